/** From the bytes of one file to nodes, in whichever format. */
import { causeOf, InputError, UsageError } from '../support/errors.js';
import { asUtf8, canonical, detectCharset, invalidText, utf8Watcher } from './reading/charset.js';
import type { ReadOptions } from './reading/options.js';
import { SMALL_DOCUMENT, type Context, type Reader } from './reading/reader.js';
import { discard, HEAD_LENGTH, peek, type Member, type Warn } from './sources/bytes.js';
import type { Format } from './sources/format-names.js';
import { formatOf } from './sources/formats.js';
import type { TreeBuilder } from './trees/tree-builder.js';

const READERS: Record<Format, (context: Context, head: Buffer) => Promise<Reader>> = {
  xml: async (context, head) => (await import('./xml/xml-reader.js')).xmlReader(context, head),
  json: async (context) => new (await import('./json/json-reader.js')).JsonReader(context),
  ptb: async (context) =>
    new (await import('./treebank/treebank-reader.js')).TreebankReader(context),
  newick: async (context) => new (await import('./newick/newick-reader.js')).NewickReader(context),
};

/** Says where an error arose. The error itself stays as the cause. */
export function locate(error: unknown, place: string): Error {
  if (error instanceof UsageError) return error;
  return new InputError(`${place}: ${causeOf(error)}`, { cause: (error as Error).cause ?? error });
}

/** Streams one file into the builder, and returns its format. Each warning is given once. */
export async function parseInto(
  builder: TreeBuilder,
  { name, bytes: source }: Member,
  options: ReadOptions,
  onWarning: Warn,
): Promise<Format> {
  try {
    const [head, bytes] = await peek(
      source,
      (options.parser ?? 'auto') === 'auto' ? SMALL_DOCUMENT : HEAD_LENGTH,
    );
    const format = options.format ?? formatOf(name, head) ?? 'xml';
    const charset = options.charset ?? detectCharset(head);
    const warnings = new Set<string>();
    const warn = (message: string): void => void warnings.add(message);
    const reader = await READERS[format]({ builder, charset, options, warn }, head);
    const atLine = (step: () => void): void => {
      try {
        step();
      } catch (error) {
        throw locate(error, `line ${reader.line}`);
      }
    };
    // Only the XML parsers decode other charsets themselves.
    const isUtf8 = canonical(charset) === 'utf8';
    const isRecoded = !isUtf8 && format !== 'xml';
    const watch = isUtf8 || isRecoded ? utf8Watcher(() => warn(invalidText(charset))) : undefined;
    for await (const chunk of isRecoded ? asUtf8(bytes, charset) : bytes) {
      watch?.(chunk);
      atLine(() => reader.write(chunk));
    }
    atLine(() => reader.end());
    for (const warning of [...warnings].sort()) onWarning(warning);
    return format;
  } catch (error) {
    await discard(source);
    throw error;
  }
}
