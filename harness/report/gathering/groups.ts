/** Documents of one schema are no independent evidence, so they count as one group. */
import picomatch from 'picomatch';
import type { Dataset } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';

/** Of the shared names, to the geometric mean of the two vocabularies' sizes. */
const SAME_SCHEMA = 0.5;

/** `NAME@N` is a prefix of the document NAME. Any other dataset is its own document. */
export const documentOf = (dataset: string): string => dataset.replace(/(?<=.)@\d+$/, '');

export const isPrefix = (dataset: string): boolean => documentOf(dataset) !== dataset;

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const name of a) shared += Number(b.has(name));
  return shared / Math.sqrt(a.size * b.size);
}

/** The key of the first list that names a dataset, outright or by a glob. */
export function listing(
  lists: Readonly<Record<string, string[]>> = {},
): (dataset: string) => string | undefined {
  const matchers = Object.entries(lists).map(([key, globs]) => ({
    key,
    globs,
    fits: picomatch(globs, { bash: true }),
  }));
  return (dataset) =>
    matchers.find(({ globs, fits }) => globs.includes(dataset) || fits(dataset))?.key;
}

/** A group that is stated stays as it is. Any other dataset joins all those that it resembles. */
function groupsOf(
  datasets: readonly Dataset[],
  { experiment }: Run,
): Map<string, string | undefined> {
  const listed = listing(experiment.groups);
  const groups = datasets.map(
    ({ dataset, group, generator }) => listed(dataset) ?? group ?? generator,
  );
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

/** A prefix takes its document's group, and has no say in the grouping of the others. */
export function withGroups(run: Run): Dataset[] {
  const groups = groupsOf(
    run.datasets.filter(({ dataset }) => !isPrefix(dataset)),
    run,
  );
  const listed = listing(run.experiment.groups);
  return run.datasets.map((record) => {
    const document = documentOf(record.dataset);
    return {
      ...record,
      group: groups.get(document) ?? listed(document) ?? record.group ?? document,
    };
  });
}
