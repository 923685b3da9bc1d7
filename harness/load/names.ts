/** The names of datasets. One that a result folder has given stays with its document. */
import { resolve } from 'node:path';
import { stemOf } from '../../datasets/sources/formats.js';
import type { Source } from './sources.js';
import type { Dataset } from '../records/records.js';

/** Adds -2, -3, … to a name that is taken. `kept` has the names of those who had one before. */
function uniqueNames(kept: Map<string, string>): (owner: string, wish: string) => string {
  const taken = new Set(kept.values());
  return (owner, wish) => {
    let name = kept.get(owner) ?? wish;
    const isKept = kept.delete(owner);
    for (let k = 2; !isKept && taken.has(name); k++) name = `${wish}-${k}`;
    taken.add(name);
    return name;
  };
}

export function sourceNames(sources: readonly Source[], earlier: readonly Dataset[]): string[] {
  const present = new Set(sources.map(({ word }) => resolve(word)));
  const kept = earlier
    .map(({ source, dataset }) => [resolve(source), dataset.split('/')[0]] as const)
    .filter(([source]) => present.has(source));
  const unique = uniqueNames(new Map(kept));
  return sources.map(({ word, name }) => unique(resolve(word), name));
}

/** Names the members of the archive called `archive`, given their paths in it. */
export function memberNames(
  archive: string,
  earlier: readonly Dataset[],
): (member: string) => string {
  const kept = earlier.flatMap(({ dataset, member }) =>
    member !== undefined && dataset.startsWith(`${archive}/`) ? [[member, dataset] as const] : [],
  );
  const unique = uniqueNames(new Map(kept.toReversed()));
  return (member) => unique(member, `${archive}/${stemOf(member)}`);
}
