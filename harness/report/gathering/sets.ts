/** Which datasets count where: the sets of an experiment, prefixes, and copies of one tree. */
import { groupBy } from '../../../support/group-by.js';
import type { Dataset } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { documentOf, isPrefix, listing } from './groups.js';

/** A glob for a document tends to fit its prefixes too, so they pass over its set. */
export function withSets({ datasets, experiment: { sets = {} } }: Run): Dataset[] {
  const setOf = listing(sets);
  const setOfPrefix = (name: string): string | undefined => {
    const taken = setOf(documentOf(name));
    return listing(Object.fromEntries(Object.entries(sets).filter(([set]) => set !== taken)))(name);
  };
  return datasets.map((record) => {
    const { dataset, generator } = record;
    const find = isPrefix(dataset) ? setOfPrefix : setOf;
    return { ...record, set: generator ? undefined : find(dataset) };
  });
}

export const setsOf = ({ experiment }: Run): string[] => Object.keys(experiment.sets ?? {});

/** The first set, unless the run has none of its datasets, as a shard may not. */
export function leadingSet(run: Run): string | undefined {
  const [first] = setsOf(run);
  return run.datasets.find(({ set, status }) => set === first && status === 'ok')?.set;
}

/** Words to end a title with. */
export function inLeadingSet(run: Run): string {
  const set = leadingSet(run);
  return set ? ` in the ${set} set` : '';
}

/**
 * For each dataset that leaves its tree to an equal one, the name of that one. A tree that another
 * set has is no fresh evidence for the first, but a prefix never displaces a document.
 */
export function copiesIn(run: Run): Map<string, string> {
  const [first] = setsOf(run);
  const rank = ({ dataset, set }: Dataset): number =>
    isPrefix(dataset) ? 3 : !set ? 2 : Number(set === first);
  const real = run.datasets
    .filter(({ tree_sha256, generator }) => tree_sha256 && !generator)
    .sort((a, b) => rank(a) - rank(b));
  const groups = [...groupBy(real, ({ tree_sha256 }) => tree_sha256).values()];
  return new Map(
    groups.flatMap(([kept, ...others]) => others.map(({ dataset }) => [dataset, kept.dataset])),
  );
}

/** The names of those that summaries are about: the leading set, or else all real documents. */
export function leadingDatasets(run: Run): Set<string> {
  const [lead, copies] = [leadingSet(run), copiesIn(run)];
  const leads = ({ dataset, kind, set }: Dataset): boolean =>
    lead ? set === lead && !copies.has(dataset) : kind !== 'family' && !isPrefix(dataset);
  return new Set(run.datasets.filter(leads).map(({ dataset }) => dataset));
}
