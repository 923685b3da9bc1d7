/** From the bytes of one file to nodes, in whichever format. */
import { causeOf, InputError, UsageError } from '../support/errors.js';
import { asUtf8, canonical, detectCharset, invalidText, utf8Watcher } from './reading/charset.js';
import type { ReadOptions } from './reading/options.js';
import { SMALL_DOCUMENT, type Context, type Reader } from './reading/reader.js';
import { discard, HEAD_LENGTH, peek, type Member, type Warn } from './sources/bytes.js';
import { FORMATS, type Format } from './sources/format-names.js';
import { asciiOf, formatByContent, formatOf } from './sources/formats.js';
import type { Provenance } from './trees/provenance.js';
import type { TreeBuilder } from './trees/tree-builder.js';

/** Enough to see a few long lines of JSON Lines. */
const HEAD_OF_RECORDS = 1 << 20;

type OpenReader = (context: Context, head: Buffer, name: string) => Promise<Reader>;

const READERS: Record<Format, OpenReader> = {
  xml: async (context, head) => (await import('./xml/xml-reader.js')).xmlReader(context, head),
  json: async (context, head, name) =>
    context.options.skipBad
      ? (await import('./json/records-reader.js')).skippingReader(context, head, name)
      : new (await import('./json/json-reader.js')).JsonReader(context),
  ptb: async (context) =>
    new (await import('./treebank/treebank-reader.js')).TreebankReader(context),
  newick: async (context) => new (await import('./newick/newick-reader.js')).NewickReader(context),
};

/** Says where an error arose. The error itself stays as the cause. */
export function locate(error: unknown, place: string): Error {
  if (error instanceof UsageError) return error;
  return new InputError(`${place}: ${causeOf(error)}`, { cause: (error as Error).cause ?? error });
}

function detectFormat(name: string, head: Buffer): Format {
  const format = formatOf(name, head) ?? formatOf(name, head, SMALL_DOCUMENT);
  if (format && format !== 'xml') return format;
  // The XML parsers get a blank head too, since a tag may follow it.
  if (formatByContent(head, SMALL_DOCUMENT) || !asciiOf(head).trim()) return 'xml';
  throw new InputError(
    'it does not begin like any format that can be read: XML, JSON, a bracketed treebank, Newick ' +
      `or NEXUS; --format names one (${FORMATS.join(', ')})`,
  );
}

function provenanceOf(format: Format, options: ReadOptions): Partial<Provenance> {
  if (format === 'json') return { naming: 'json' };
  return { lacksAttributes: format === 'xml' && !options.attributes, lacksText: !options.text };
}

/** Streams one file into the builder. Each warning is given once. */
export async function parseInto(
  builder: TreeBuilder,
  { name, bytes: source }: Member,
  options: ReadOptions,
  onWarning: Warn,
): Promise<{ format: Format; skipped: number }> {
  try {
    let [head, bytes] = await peek(
      source,
      (options.parser ?? 'auto') === 'auto' ? SMALL_DOCUMENT : HEAD_LENGTH,
    );
    const format = options.format ?? detectFormat(name, head);
    if (format === 'json' && options.skipBad) [head, bytes] = await peek(bytes, HEAD_OF_RECORDS);
    const charset = options.charset ?? detectCharset(head);
    const warnings = new Set<string>();
    const warn = (message: string): void => void warnings.add(message);
    const reader = await READERS[format]({ builder, charset, options, warn }, head, name);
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
      await builder.ready();
    }
    atLine(() => reader.end());
    builder.note(provenanceOf(format, options));
    for (const warning of [...warnings].sort()) onWarning(warning);
    return { format, skipped: reader.skipped ?? 0 };
  } catch (error) {
    await discard(source);
    throw error;
  }
}
