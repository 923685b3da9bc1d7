/** From a path, bytes or a stream to element trees. */
import { causeOf, InputError, UsageError } from '../support/errors.js';
import { locate, parseInto } from './parse.js';
import { FOREST, type ReadOptions } from './reading/options.js';
import { discard, STANDARD_INPUT, type Member } from './sources/bytes.js';
import { byName } from './sources/folder.js';
import type { Format } from './sources/format-names.js';
import { membersOf } from './sources/members.js';
import { Notes } from './sources/notes.js';
import { originOf, type Origin } from './sources/origin.js';
import { Selection } from './sources/selection.js';
import type { ElementTree } from './trees/element-tree.js';
import { TreeLimitError } from './trees/limits.js';
import { TreeBuilder } from './trees/tree-builder.js';

/**
 * A path, a `file:` URL, the bytes of a file, or a stream of them, be it Node's or the web's. They are
 * given by their shapes, so that neither Node's typings nor the DOM's are needed.
 */
export type TreeSource =
  | string
  | { readonly href: string; readonly protocol: string }
  | Uint8Array
  | ArrayBuffer
  | AsyncIterable<Uint8Array | string>
  | { getReader(): unknown };

export interface Reading {
  readonly tree: ElementTree;
  /** With commas, if the members of a forest differ. */
  readonly format: string;
  /** How many ill-formed members and records were left out. */
  readonly skipped: number;
}

export interface Document {
  /** The path within the folder or archive, or empty. */
  readonly name: string;
  /** To be called, if at all, before the next document is asked for. */
  read(): Promise<Reading>;
}

export const placeOf = (path: string, member = ''): string =>
  [path === STANDARD_INPUT ? 'standard input' : path.replace(/(?<=.)\/$/, ''), member]
    .filter(Boolean)
    .join('/');

/** An input, which gathers the warnings about its members. */
class Input {
  readonly notes = new Notes();
  /** What messages call it. */
  readonly path: string;
  private readonly origin: Origin;

  constructor(
    source: TreeSource,
    readonly options: ReadOptions,
  ) {
    this.origin = originOf(source);
    this.path = typeof this.origin === 'string' ? this.origin : 'the input';
  }

  async *members(): AsyncGenerator<Member> {
    let count = 0;
    try {
      for await (const member of membersOf(this.origin, new Selection(this.options, this.notes))) {
        count++;
        yield member;
      }
    } catch (error) {
      throw locate(error, placeOf(this.path));
    }
    if (count === 0) throw this.nothingToRead();
  }

  /** Why the members were passed over is the cause, if some were. */
  nothingToRead(): InputError {
    const { format, include } = this.options;
    const what = include?.length
      ? 'document that --include names'
      : `${format?.toUpperCase() ?? ''} document`.trim();
    const causes = this.notes.take().join('; ') || '--format and --include choose others';
    return new InputError(`${placeOf(this.path)}: it holds no ${what} to read (${causes})`);
  }

  parse(builder: TreeBuilder, { name, bytes }: Member): ReturnType<typeof parseInto> {
    const warn = (warning: string): void => this.notes.add(name, warning);
    return parseInto(builder, { name: name || this.path, bytes }, this.options, warn).catch(
      (error) => {
        throw locate(error, placeOf(this.path, name));
      },
    );
  }

  warn(): void {
    for (const line of this.notes.take()) {
      this.options.onWarning?.(`${placeOf(this.path)}: ${line}`);
    }
  }
}

interface Part {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** The documents are ordered by name, so a folder and its archives give the same tree. */
function sortParts(tree: ElementTree, parts: readonly Part[]): void {
  const sorted = parts.toSorted((a, b) => byName(a.name, b.name));
  if (sorted.every((part, i) => part === parts[i])) return;
  for (const column of [tree.labels, tree.depths]) {
    const unsorted = column.slice();
    let position = 1;
    for (const { from, to } of sorted) {
      column.set(unsorted.subarray(from, to), position);
      position += to - from;
    }
  }
}

async function readForest(input: Input): Promise<Reading> {
  const { path, options } = input;
  const builder = new TreeBuilder(options.maxNodes);
  builder.open(builder.labelOf(FOREST));
  const [parts, formats]: [Part[], Set<Format>] = [[], new Set()];
  let [skipped, skippedRecords] = [0, 0];
  for await (const member of input.members()) {
    const [from, takeBack] = [builder.nodeCount, builder.checkpoint()];
    try {
      const parsed = await input.parse(builder, member);
      formats.add(parsed.format);
      skippedRecords += parsed.skipped;
      parts.push({ name: member.name, from, to: builder.nodeCount });
    } catch (error) {
      if (
        !options.skipBad ||
        !(error instanceof InputError) ||
        error.cause instanceof TreeLimitError
      ) {
        throw error;
      }
      takeBack();
      skipped++;
      input.notes.add(
        member.name,
        `left out${causeOf(error).slice(placeOf(path, member.name).length)}`,
      );
    }
  }
  if (builder.nodeCount === 1) throw input.nothingToRead();
  input.warn();
  if (skipped > 0) {
    options.onWarning?.(
      `${placeOf(path)}: left out ${skipped} of ${skipped + parts.length} members`,
    );
  }
  const tree = builder.finish();
  sortParts(tree, parts);
  return { tree, format: [...formats].sort().join(), skipped: skipped + skippedRecords };
}

async function* documentsOf(input: Input): AsyncGenerator<Document> {
  const { options } = input;
  if (options.forest) {
    yield { name: '', read: () => readForest(input) };
    return;
  }
  if (options.skipBad) {
    throw new UsageError('--skip-bad leaves members out of a forest, and needs --forest');
  }
  for await (const member of input.members()) {
    const read = async (): Promise<Reading> => {
      const builder = new TreeBuilder(options.maxNodes);
      const { format } = await input.parse(builder, member);
      input.warn();
      return { tree: builder.finish(), format, skipped: 0 };
    };
    try {
      yield { name: member.name, read };
    } finally {
      await discard(member.bytes);
    }
  }
  input.warn();
}

/** The documents behind a path: several only for a folder or an archive, without `forest`. */
export function documentsAt(path: string, options: ReadOptions): AsyncGenerator<Document> {
  return documentsOf(new Input(path, options));
}

/**
 * Streams a document into its element tree. A path is a file, compressed or not, an archive, a
 * folder, or `-` for standard input.
 */
export async function readTree(
  source: TreeSource,
  options: ReadOptions = {},
): Promise<ElementTree> {
  const input = new Input(source, options);
  let tree: ElementTree | undefined;
  for await (const document of documentsOf(input)) {
    if (tree) {
      throw new InputError(
        `${placeOf(input.path)}: it holds several documents; --forest joins them into one tree`,
      );
    }
    ({ tree } = await document.read());
  }
  return tree as ElementTree;
}

/** `readTree`, for XML alone. */
export function readXml(source: TreeSource, options: ReadOptions = {}): Promise<ElementTree> {
  return readTree(source, { ...options, format: options.format ?? 'xml' });
}
