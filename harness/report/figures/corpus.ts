/** The datasets of a run as evidence: which are of one schema, which are copies, and which lead. */
import picomatch from 'picomatch';
import { groupBy } from '../../../support/group-by.js';
import { documentOf, isPrefix, type Dataset } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';

export interface Corpus {
  /** The datasets by name, each with its group and its set. */
  readonly datasets: ReadonlyMap<string, Dataset>;
  readonly sets: readonly string[];
  /** The first set, unless the run has none of its datasets, as a shard may not. */
  readonly leadingSet?: string;
  readonly copies: ReadonlyMap<string, string>;
}

/** The least overlap of two vocabularies of one schema, over the geometric mean of their sizes. */
const SAME_SCHEMA = 0.5;

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const name of a) shared += Number(b.has(name));
  return shared / Math.sqrt(a.size * b.size);
}

/** The keys of the lists that name a dataset, outright or by a glob. */
function listing(lists: Readonly<Record<string, string[]>> = {}): (dataset: string) => string[] {
  const matchers = Object.entries(lists).map(([key, globs]) => {
    const fits = picomatch(globs, { bash: true });
    return (dataset: string) => (globs.includes(dataset) || fits(dataset) ? key : []);
  });
  return (dataset) => matchers.flatMap((keyFor) => keyFor(dataset));
}

/** The group of each dataset: the one that is stated, or else that of all those that it resembles. */
function groupsOf(
  datasets: readonly Dataset[],
  statedFor: (dataset: Dataset) => string | undefined,
): Map<string, string | undefined> {
  const groups = datasets.map((dataset) => statedFor(dataset) ?? dataset.generator);
  const vocabularies = datasets.map(({ vocabulary }) => new Set(vocabulary?.split(' ')));
  const loose = new Set([...datasets.keys()].filter((i) => groups[i] === undefined));
  const spreadFrom = (members: number[]): void => {
    for (const member of members) {
      for (const other of loose) {
        if (!(overlap(vocabularies[member], vocabularies[other]) >= SAME_SCHEMA)) continue;
        groups[other] = groups[member];
        loose.delete(other);
        members.push(other);
      }
    }
  };
  spreadFrom([...datasets.keys()].filter((i) => !loose.has(i) && !datasets[i].generator));
  for (const first of loose) {
    groups[first] = datasets[first].dataset;
    loose.delete(first);
    spreadFrom([first]);
  }
  return new Map(datasets.map(({ dataset }, i) => [dataset, groups[i]]));
}

/**
 * The datasets that leave their tree to an equal one, each with the name of that one. A tree that
 * another set has is no fresh evidence for the first, but a prefix never displaces a document.
 */
export function copiesAmong(datasets: readonly Dataset[], firstSet?: string): Map<string, string> {
  const rank = ({ dataset, set }: Dataset): number =>
    isPrefix(dataset) ? 3 : !set ? 2 : Number(set === firstSet);
  const real = datasets
    .filter(({ tree_sha256, generator }) => tree_sha256 && !generator)
    .sort((a, b) => rank(a) - rank(b));
  const equals = [...groupBy(real, ({ tree_sha256 }) => tree_sha256).values()];
  return new Map(
    equals.flatMap(([kept, ...others]) => others.map(({ dataset }) => [dataset, kept.dataset])),
  );
}

export function corpusOf({ datasets: stored, experiment }: Run): Corpus {
  const [groupsWith, setsWith] = [experiment.groups, experiment.sets].map(listing);
  const statedFor = ({ dataset, group }: Dataset): string | undefined =>
    groupsWith(documentOf(dataset)).at(0) ?? group;
  // A prefix takes its document's group, and has no say in the grouping of the others.
  const groups = groupsOf(
    stored.filter(({ dataset }) => !isPrefix(dataset)),
    statedFor,
  );
  const datasets = stored.map((record) => {
    const { dataset, generator } = record;
    const document = documentOf(dataset);
    // A glob for a document tends to fit its prefixes too, so they pass over its set.
    const taken = isPrefix(dataset) ? setsWith(document).at(0) : undefined;
    const set = generator ? undefined : setsWith(dataset).find((one) => one !== taken);
    return { ...record, group: groups.get(document) ?? statedFor(record) ?? document, set };
  });
  const sets = Object.keys(experiment.sets ?? {});
  return {
    datasets: new Map(datasets.map((record) => [record.dataset, record])),
    sets,
    leadingSet: datasets.find(({ set, status }) => set === sets[0] && status === 'ok')?.set,
    copies: copiesAmong(datasets, sets[0]),
  };
}
