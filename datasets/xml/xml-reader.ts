import { canonical } from '../reading/charset.js';
import { SMALL_DOCUMENT, type Context, type Reader } from '../reading/reader.js';
import { asciiOf } from '../sources/formats.js';
import { SaxReader } from './sax-reader.js';
import { ScanReader } from './scan-reader.js';
import { CONTROL_REFERENCE } from './warnings.js';

/** The charsets in which a byte below 128 is always that ASCII character. */
const ASCII_BASED = /^(utf8|(us)?ascii|latin\d|iso8859\d+|(windows|cp)125\d)$/;
const VERSION_1_1 = /^\s*<\?xml\s+version\s*=\s*["']1\.1["']/;

/** The parser for a document that begins with `head`, which is all of it if it is small. */
export function xmlReader(context: Context, head: Buffer): Reader {
  const { charset, options } = context;
  if (VERSION_1_1.test(asciiOf(head.subarray(0, 256)))) {
    const warn = (message: string): void => {
      if (message !== CONTROL_REFERENCE) context.warn(message);
    };
    return new SaxReader({ ...context, warn }, { isVersion11: true });
  }
  const canScan = ASCII_BASED.test(canonical(charset));
  const { parser = 'auto' } = options;
  const wantsScan = parser === 'auto' ? head.length >= SMALL_DOCUMENT : parser === 'scan';
  return canScan && wantsScan ? new ScanReader(context) : new SaxReader(context);
}
