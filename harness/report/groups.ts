/** Documents of one schema are no independent evidence, so they count as one group. */
import picomatch from 'picomatch';
import type { Dataset, Run } from '../store/result-folder.js';

/** Of the shared names, to the geometric mean of the two vocabularies' sizes. */
const SAME_SCHEMA = 0.5;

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
export function withGroups({ datasets, experiment }: Run): Dataset[] {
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
  return datasets.map((dataset, i) => ({ ...dataset, group: groups[i] }));
}
