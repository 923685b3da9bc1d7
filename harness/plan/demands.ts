/** What the sweeps of an experiment ask for, source by source. */
import { STRONGEST } from '../../compressors/registry.js';
import { isRanked, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { UsageError } from '../../support/errors.js';
import { sweepsOf, type Experiment, type Sweep } from '../records/experiment.js';
import {
  BOUNDS_CONTENDER,
  contendersOf,
  defaultLabels,
  INDEX_CONTENDERS,
  type Contender,
  type Registration,
} from './roster.js';
import { BUNDLED, sourceIdentity, sourcesOf, type Source } from '../load/sources.js';

/** What one sweep wants of each of its datasets. */
export interface Demand {
  readonly contenders: readonly Contender[];
  readonly encodings?: readonly EncodingName[];
  readonly queries: boolean;
  readonly timing: boolean;
}

function demandOf(sweep: Sweep, { headline }: Experiment, roster: readonly Registration[]): Demand {
  const { compressors = defaultLabels(roster), encodings, queries = true, timing = true } = sweep;
  const { slp, tslp } = headline;
  const crossings = sweep.crossings
    ? [slp, tslp, `${tslp}+slp`, `${tslp}+slp+opt`, `${slp}+tslp`, `${slp}+tslp+opt`]
    : [];
  const hasStrongest = Object.values(STRONGEST).every((name) => compressors.includes(name));
  if (sweep.crossings && hasStrongest) {
    crossings.push(`${STRONGEST.tslp}+slp+opt`, `${STRONGEST.slp}+tslp+opt`);
  }
  const contenders = [...compressors, ...crossings].flatMap((labels) =>
    contendersOf(labels, roster),
  );
  if (
    encodings &&
    !contenders.some((c) => encodings.some((encoding) => c.encodings.includes(encoding)))
  ) {
    throw new UsageError(`none of these compressors works on ${encodings.join(' or ')}`);
  }
  const hasGrammar = contenders.some(({ family }) => family !== 'baseline');
  if (hasGrammar) contenders.push(BOUNDS_CONTENDER, ...(queries ? INDEX_CONTENDERS : []));
  return {
    contenders,
    encodings,
    queries,
    timing,
  };
}

export async function demandsBySource(
  experiment: Experiment,
  roster: readonly Registration[],
  warn: (message: string) => void,
): Promise<[Source, Demand[]][]> {
  const byWord = new Map<string, Source[]>();
  const bySource = new Map<string, [Source, Demand[]]>();
  for (const sweep of sweepsOf(experiment)) {
    const demand = demandOf(sweep, experiment, roster);
    for (const word of sweep.inputs ?? [BUNDLED]) {
      const sources = byWord.get(word) ?? (await sourcesOf(word, { ...experiment, warn }));
      byWord.set(word, sources);
      for (const source of sources) {
        const [first, demands] = bySource.get(sourceIdentity(source)) ?? [source, []];
        bySource.set(sourceIdentity(source), [first, [...demands, demand]]);
      }
    }
  }
  return [...bySource.values()];
}

export interface WantedCell extends Contender {
  readonly encoding: EncodingName;
  readonly queries: boolean;
  readonly timing: boolean;
}

function canAnswer({ family, origin }: Contender, encoding: EncodingName): boolean {
  return isRanked(encoding) && (family !== 'baseline' || origin.kind === 'index');
}

/** Each cell once, with its times and queries if any sweep wants them. */
export function wantedCells(
  demands: readonly Demand[],
  defaultEncoding: EncodingName,
): WantedCell[] {
  const wanted = new Map<string, WantedCell>();
  for (const {
    contenders,
    encodings = [defaultEncoding],
    queries: asked,
    timing: isTimed,
  } of demands) {
    for (const encoding of encodings) {
      for (const contender of contenders.filter((c) => c.encodings.includes(encoding))) {
        const key = `${encoding} ${contender.label}`;
        const queries =
          (asked && isTimed && canAnswer(contender, encoding)) || wanted.get(key)?.queries === true;
        wanted.set(key, {
          ...contender,
          encoding,
          queries,
          timing: isTimed || wanted.get(key)?.timing === true,
        });
      }
    }
  }
  return [...wanted.values()];
}
