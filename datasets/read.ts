/** From a path, bytes or a stream to element trees. */
import { causeOf, InputError, UsageError } from '../support/errors.js';
import { emitWarning } from '../support/warnings.js';
import { locate, parseInto } from './parse.js';
import { type ReadOptions } from './reading/options.js';
import { FOREST } from './trees/provenance.js';
import { discard, STANDARD_INPUT, type Member } from './sources/bytes.js';
import { byName } from './sources/folder.js';
import type { Format } from './sources/format-names.js';
import { membersOf } from './sources/members.js';
import { Notes } from './sources/notes.js';
import { originOf, type Origin } from './sources/origin.js';
import { Selection } from './sources/selection.js';
import type { ElementTree } from './trees/element-tree.js';
import { TreeLimitError } from './trees/limits.js';
import type { Overflow } from './trees/node-stream.js';
import { TreeBuilder, type Built } from './trees/tree-builder.js';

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

export interface Reading extends Built {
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
    private readonly overflow?: Overflow,
  ) {
    this.origin = originOf(source);
    this.path = typeof this.origin === 'string' ? this.origin : 'the input';
  }

  async *members(): AsyncGenerator<Member> {
    let count = 0;
    const selection = new Selection(this.options, this.notes);
    try {
      for await (const member of membersOf(this.origin, selection)) {
        count++;
        yield member;
      }
      const doubt =
        (count === 1 || (count > 1 && this.options.forest)) && selection.doubtAbout(count);
      if (doubt) throw new InputError(doubt);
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

  newBuilder(): TreeBuilder {
    return new TreeBuilder(this.options.maxNodes, this.overflow);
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
    const { onWarning = emitWarning } = this.options;
    for (const line of this.notes.take()) onWarning(`${placeOf(this.path)}: ${line}`);
  }
}

async function readForest(input: Input): Promise<Reading> {
  const { path, options } = input;
  const builder = input.newBuilder();
  builder.open(builder.labelOf(FOREST));
  const [parts, formats]: [string[], Set<Format>] = [[], new Set()];
  let [read, skipped, skippedRecords] = [0, 0, 0];
  for await (const member of input.members()) {
    // A file on its own has no other members to be put in order with, or to go on with if it is bad.
    const takeBack = options.skipBad && member.name ? builder.checkpoint('part') : undefined;
    try {
      const parsed = await input.parse(builder, member);
      formats.add(parsed.format);
      skippedRecords += parsed.skipped;
      read++;
      if (member.name && builder.endPart()) parts.push(member.name);
    } catch (error) {
      if (
        !options.skipBad ||
        !(error instanceof InputError) ||
        error.cause instanceof TreeLimitError
      ) {
        throw error;
      }
      takeBack?.();
      skipped++;
      input.notes.add(
        member.name,
        `left out${causeOf(error).slice(placeOf(path, member.name).length)}`,
      );
    }
  }
  if (read === 0 || builder.nodeCount === 1) throw input.nothingToRead();
  input.warn();
  if (skipped > 0) input.notes.add('', `left out ${skipped} of ${skipped + read} members`);
  input.warn();
  // The documents are ordered by name, so a folder and its archives give the same tree.
  const order = [...parts.keys()].sort((a, b) => byName(parts[a], parts[b]));
  return {
    ...builder.end(order),
    format: [...formats].sort().join(),
    skipped: skipped + skippedRecords,
  };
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
      const builder = input.newBuilder();
      const { format } = await input.parse(builder, member);
      input.warn();
      return { ...builder.end(), format, skipped: 0 };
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
export function documentsAt(
  path: string,
  options: ReadOptions,
  overflow?: Overflow,
): AsyncGenerator<Document> {
  return documentsOf(new Input(path, options, overflow));
}

/** The document behind a source that must hold just one. */
export async function readOne(
  source: TreeSource,
  options: ReadOptions,
  overflow?: Overflow,
): Promise<Reading> {
  const input = new Input(source, options, overflow);
  let only: Reading | undefined;
  for await (const document of documentsOf(input)) {
    if (only) {
      throw new InputError(
        `${placeOf(input.path)}: it holds several documents; --forest joins them into one tree`,
      );
    }
    only = await document.read();
  }
  return only as Reading;
}

/**
 * Streams a document into its element tree. A path is a file, compressed or not, an archive, a
 * folder, or `-` for standard input.
 */
export async function readTree(
  source: TreeSource,
  options: ReadOptions = {},
): Promise<ElementTree> {
  return (await readOne(source, options)).tree as ElementTree;
}

/** `readTree`, for XML alone. */
export function readXml(source: TreeSource, options: ReadOptions = {}): Promise<ElementTree> {
  return readTree(source, { ...options, format: options.format ?? 'xml' });
}
