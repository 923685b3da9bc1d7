import { causeOf, InputError, UsageError } from '../../support/errors.js';
import { discard, peek, type Bytes } from '../sources/bytes.js';
import type { TreeBuilder } from '../trees/tree-builder.js';
import { detectCharset, HEAD_LENGTH } from './charset.js';
import type { XmlOptions } from './options.js';
import { SaxReader, type Reader } from './sax-reader.js';
import { canScan, ScanReader } from './scan-reader.js';

/** A fault in a document, whose message says where. */
class LocatedError extends InputError {}

export function locate(error: unknown, place: string): Error {
  if (error instanceof LocatedError || error instanceof UsageError) return error;
  return new LocatedError(`${place}: ${causeOf(error)}`);
}

/** Streams one document's bytes into the builder. */
export async function parseInto(
  builder: TreeBuilder,
  source: Bytes,
  place: string,
  options: XmlOptions,
): Promise<void> {
  try {
    const [head, bytes] = await peek(source, HEAD_LENGTH);
    const charset = options.charset ?? detectCharset(head);
    const Parser = options.parser === 'scan' && canScan(charset, options) ? ScanReader : SaxReader;
    const reader: Reader = new Parser(builder, charset, options);
    const atLine = <T>(step: () => T): T => {
      try {
        return step();
      } catch (error) {
        throw locate(error, `${place}: line ${reader.line}`);
      }
    };
    for await (const chunk of bytes) atLine(() => reader.write(chunk));
    for (const warning of atLine(() => reader.end())) options.onWarning?.(`${place}: ${warning}`);
  } catch (error) {
    await discard(source);
    throw locate(error, place);
  }
}
