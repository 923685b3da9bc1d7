/** What the sweeps of an experiment ask for, source by source. */
import { STRONGEST } from '../../compressors/registry.js';
import { isRanked, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { UsageError } from '../../support/errors.js';
import { sweepsOf, type Experiment, type Sweep } from '../records/experiment.js';
import {
  BOUNDS_CONTESTANT,
  contestantsOf,
  defaultChoices,
  INDEX_CONTESTANTS,
  type Contestant,
  type Entrant,
} from './roster.js';
import { BUNDLED, sourceIdentity, sourcesOf, type Source } from '../load/sources.js';

/** What one sweep wants of each of its datasets. */
export interface Demand {
  readonly contestants: readonly Contestant[];
  readonly encodings?: readonly EncodingName[];
  readonly queries: boolean;
  readonly timing: boolean;
}

function demandOf(sweep: Sweep, { headline }: Experiment, roster: readonly Entrant[]): Demand {
  const { compressors = defaultChoices(roster), encodings, queries = true, timing = true } = sweep;
  const { slp, tslp } = headline;
  const crossings = sweep.crossings
    ? [slp, tslp, `${tslp}+slp`, `${tslp}+slp+opt`, `${slp}+tslp`, `${slp}+tslp+opt`]
    : [];
  const hasStrongest = Object.values(STRONGEST).every((name) => compressors.includes(name));
  if (sweep.crossings && hasStrongest) {
    crossings.push(`${STRONGEST.tslp}+slp+opt`, `${STRONGEST.slp}+tslp+opt`);
  }
  const contestants = [...compressors, ...crossings].flatMap((choice) =>
    contestantsOf(choice, roster),
  );
  if (
    encodings &&
    !contestants.some((c) => encodings.some((encoding) => c.encodings.includes(encoding)))
  ) {
    throw new UsageError(`none of these compressors works on ${encodings.join(' or ')}`);
  }
  const hasGrammar = contestants.some(({ family }) => family !== 'baseline');
  if (hasGrammar) contestants.push(BOUNDS_CONTESTANT, ...(queries ? INDEX_CONTESTANTS : []));
  return {
    contestants,
    encodings,
    queries,
    timing,
  };
}

export async function demandsBySource(
  experiment: Experiment,
  roster: readonly Entrant[],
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

export interface WantedCell extends Contestant {
  readonly encoding: EncodingName;
  readonly queries: boolean;
  readonly timing: boolean;
}

function canAnswer({ family, tool }: Contestant, encoding: EncodingName): boolean {
  return isRanked(encoding) && (family !== 'baseline' || tool.kind === 'index');
}

/** Each cell once, with its times and queries if any sweep wants them. */
export function wantedCells(
  demands: readonly Demand[],
  defaultEncoding: EncodingName,
): WantedCell[] {
  const wanted = new Map<string, WantedCell>();
  for (const {
    contestants,
    encodings = [defaultEncoding],
    queries: asked,
    timing: isTimed,
  } of demands) {
    for (const encoding of encodings) {
      for (const contestant of contestants.filter((c) => c.encodings.includes(encoding))) {
        const key = `${encoding} ${contestant.label}`;
        const queries =
          (asked && isTimed && canAnswer(contestant, encoding)) ||
          wanted.get(key)?.queries === true;
        wanted.set(key, {
          ...contestant,
          encoding,
          queries,
          timing: isTimed || wanted.get(key)?.timing === true,
        });
      }
    }
  }
  return [...wanted.values()];
}
