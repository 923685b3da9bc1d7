/** What the sweeps of an experiment ask for, source by source. */
import { STRONGEST } from '../../compressors/registry.js';
import { type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { among, UsageError } from '../../support/errors.js';
import type { Contender, Entrant } from '../contenders/contender.js';
import { CONTENDERS } from '../contenders/contenders.js';
import { BUNDLED, sourceIdentity, sourcesOf, type Source } from '../load/sources.js';
import { sweepsOf, type Experiment, type Sweep } from '../records/experiment.js';
import { COMPRESS } from '../records/records.js';
import { QUERY_NAMES } from '../workload/queries.js';
import { defaultLabels, encodingsOf, entrantsOf, lacksProgram, warningsAbout } from './roster.js';

/** What one sweep wants of each of its datasets. */
export interface ResolvedSweep {
  readonly entrants: readonly Entrant[];
  readonly encodings?: readonly EncodingName[];
  /** The steps that it wants timed. */
  readonly steps: readonly string[];
}

const INDEXES = CONTENDERS.flatMap(({ name, Index }) =>
  Index ? entrantsOf(name, CONTENDERS) : [],
);

function resolveSweep(
  sweep: Sweep,
  { headline }: Experiment,
  roster: readonly Contender[],
): ResolvedSweep {
  const { compressors = defaultLabels(roster), encodings, queries = true, timing = true } = sweep;
  const { slp, tslp } = headline;
  const crossings = sweep.crossings
    ? [slp, tslp, `${tslp}+slp`, `${tslp}+slp+opt`, `${slp}+tslp`, `${slp}+tslp+opt`]
    : [];
  const hasStrongest = Object.values(STRONGEST).every((name) => compressors.includes(name));
  if (sweep.crossings && hasStrongest) {
    crossings.push(`${STRONGEST.tslp}+slp+opt`, `${STRONGEST.slp}+tslp+opt`);
  }
  const entrants = [...compressors, ...crossings].flatMap((labels) => entrantsOf(labels, roster));
  if (encodings && !entrants.flatMap(encodingsOf).some((one) => encodings.includes(one))) {
    throw new UsageError(`none of these compressors works on ${encodings.join(' or ')}`);
  }
  const asked = queries === true ? QUERY_NAMES : queries || [];
  for (const name of asked) among('query', name, QUERY_NAMES);
  const hasGrammar = entrants.some(({ compressor }) => !compressor.isBaseline);
  if (hasGrammar && queries) entrants.push(...INDEXES);
  return { entrants, encodings, steps: timing ? [COMPRESS, ...asked] : [] };
}

/** The experiment with its reference as the tables spell it, which must be one of its labels. */
export function withReference(experiment: Experiment, roster: readonly Contender[]): Experiment {
  if (!experiment.reference) return experiment;
  const entrants = sweepsOf(experiment).flatMap(
    (sweep) => resolveSweep(sweep, experiment, roster).entrants,
  );
  const labels = entrants.map(({ label }) => label);
  const [{ label }] = entrantsOf(experiment.reference, roster);
  return { ...experiment, reference: among('reference', label, labels) };
}

export async function sweepsBySource(
  experiment: Experiment,
  roster: readonly Contender[],
  warn: (message: string) => void,
): Promise<[Source, ResolvedSweep[]][]> {
  const byWord = new Map<string, Source[]>();
  const bySource = new Map<string, [Source, ResolvedSweep[]]>();
  const warnings = new Set<string>();
  for (const sweep of sweepsOf(experiment)) {
    const resolved = resolveSweep(sweep, experiment, roster);
    for (const warning of resolved.entrants.flatMap(warningsAbout)) warnings.add(warning);
    const lacking = sweep.compressors ? [] : roster.filter(lacksProgram).map(({ name }) => name);
    if (lacking.length > 0) warnings.add(`left out for want of a program: ${lacking.join(', ')}`);
    for (const word of sweep.inputs ?? [BUNDLED]) {
      const sources = byWord.get(word) ?? (await sourcesOf(word, { ...experiment, warn }));
      byWord.set(word, sources);
      for (const source of sources) {
        const [first, sweeps] = bySource.get(sourceIdentity(source)) ?? [source, []];
        bySource.set(sourceIdentity(source), [first, [...sweeps, resolved]]);
      }
    }
  }
  for (const warning of warnings) warn(warning);
  return [...bySource.values()];
}

/** The steps that are in any of these lists, in the order in which they are taken. */
export const unionOfSteps = (...lists: (readonly string[])[]): string[] =>
  [COMPRESS, ...QUERY_NAMES].filter((step) => lists.some((list) => list.includes(step)));
