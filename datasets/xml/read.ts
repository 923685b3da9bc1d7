/** From a path to element trees. */
import { InputError } from '../../support/errors.js';
import type { ElementTree } from '../trees/element-tree.js';
import { discard, type Member } from '../sources/bytes.js';
import { byName, membersOf, STANDARD_INPUT } from '../sources/members.js';
import { TreeBuilder } from '../trees/tree-builder.js';
import { FOREST, type XmlOptions } from './options.js';
import { locate, parseInto } from './parse.js';

export const placeOf = (path: string, member = ''): string =>
  [path === STANDARD_INPUT ? 'standard input' : path.replace(/(?<=.)\/$/, ''), member]
    .filter(Boolean)
    .join('/');

async function* locatedMembers(path: string): AsyncGenerator<Member> {
  let count = 0;
  try {
    for await (const member of membersOf(path)) {
      count++;
      yield member;
    }
    if (count === 0) throw new InputError('it holds no XML document');
  } catch (error) {
    throw locate(error, placeOf(path));
  }
}

/** The documents are ordered by name, so a folder and its archives give the same tree. */
async function readForest(path: string, options: XmlOptions): Promise<ElementTree> {
  const builder = new TreeBuilder(options.maxNodes);
  builder.open(builder.labelOf(FOREST));
  const parts: { name: string; from: number; to: number }[] = [];
  for await (const { name, bytes } of locatedMembers(path)) {
    const from = builder.nodeCount;
    await parseInto(builder, bytes, placeOf(path, name), options);
    parts.push({ name, from, to: builder.nodeCount });
  }
  const tree = builder.finish();
  const sorted = parts.toSorted((a, b) => byName(a.name, b.name));
  if (sorted.every((part, i) => part === parts[i])) return tree;
  for (const column of [tree.labels, tree.depths]) {
    const unsorted = column.slice();
    let position = 1;
    for (const { from, to } of sorted) {
      column.set(unsorted.subarray(from, to), position);
      position += to - from;
    }
  }
  return tree;
}

export interface Document {
  /** The path within the folder or archive, or empty. */
  readonly name: string;
  /** To be called, if at all, before the next document is asked for. */
  read(): Promise<ElementTree>;
}

/** The documents behind a path: several only for a folder or an archive, without `forest`. */
export async function* documentsAt(path: string, options: XmlOptions): AsyncGenerator<Document> {
  if (options.forest) {
    yield { name: '', read: () => readForest(path, options) };
    return;
  }
  for await (const { name, bytes } of locatedMembers(path)) {
    const read = async (): Promise<ElementTree> => {
      const builder = new TreeBuilder(options.maxNodes);
      await parseInto(builder, bytes, placeOf(path, name), options);
      return builder.finish();
    };
    try {
      yield { name, read };
    } finally {
      await discard(bytes);
    }
  }
}

/**
 * Streams a document into its element tree. The path is a file, compressed or not, an archive, a
 * folder, or `-` for standard input.
 */
export async function readXml(path: string, options: XmlOptions = {}): Promise<ElementTree> {
  let tree: ElementTree | undefined;
  for await (const document of documentsAt(path, options)) {
    if (tree) {
      throw new InputError(
        `${placeOf(path)}: it holds several documents; --forest joins them into one tree`,
      );
    }
    tree = await document.read();
  }
  return tree as ElementTree;
}
