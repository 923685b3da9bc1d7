import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import iconv from 'iconv-lite';
import { InputError, UsageError } from '../../support/errors.js';

/** How many bytes `detectCharset` wants to see. */
export const HEAD_LENGTH = 1024;

/** What a decoder puts in place of bytes that it cannot read. */
export const REPLACEMENT = '\uFFFD';

/** The first bytes, in hexadecimal: a byte-order mark, or the zeros around one ASCII character. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^efbbbf/, 'utf-8'],
  [/^(fffe0000|..000000)/, 'utf-32le'],
  [/^(0000feff|000000)/, 'utf-32be'],
  [/^(fffe|..00)/, 'utf-16le'],
  [/^(feff|00)/, 'utf-16be'],
];

const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']/;

/** Lower case and without punctuation: `utf8`, `iso88591`. */
export const canonical = (charset: string): string =>
  charset.toLowerCase().replace(/[^a-z\d]/g, '');

export function detectCharset(head: Buffer): string {
  const signature = head.toString('hex', 0, 4);
  const signed = SIGNATURES.find(([pattern]) => pattern.test(signature));
  if (signed) return signed[1];
  const declared = DECLARATION.exec(head.toString('latin1', 0, HEAD_LENGTH))?.[1];
  // A declaration that could be read as ASCII is not in a wide charset, whatever it says.
  if (!declared || /^(utf16|utf32|ucs|unicode|iso10646)/.test(canonical(declared))) return 'utf-8';
  if (openDecoder(declared)) return declared;
  throw new InputError(`the declared charset "${declared}" is unknown; name one with --charset`);
}

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

function openDecoder(charset: string): Decoder | undefined {
  if (canonical(charset) === 'utf8') return new StringDecoder();
  if (iconv.encodingExists(charset)) return iconv.getDecoder(charset);
  try {
    // ICU knows a few that iconv-lite does not, such as ISO-2022-JP.
    const decoder = new TextDecoder(charset);
    return {
      write: (bytes) => decoder.decode(bytes, { stream: true }),
      end: () => decoder.decode(),
    };
  } catch {
    return undefined;
  }
}

/** Decodes a stream, keeping characters whole across chunks. */
export function decoderFor(charset: string): Decoder {
  const decoder = openDecoder(charset);
  if (decoder) return decoder;
  throw new UsageError(`unknown charset "${charset}"`);
}

/** Tells invalid UTF-8 from a replacement character that the document really holds. */
export class Utf8Check {
  private unfinished: Buffer = Buffer.alloc(0);

  isValid(chunk: Buffer): boolean {
    const bytes = this.unfinished.length > 0 ? Buffer.concat([this.unfinished, chunk]) : chunk;
    let end = bytes.length;
    for (let back = 1; back <= 3 && bytes[bytes.length - back] >= 0x80; back++) {
      const leadingOnes = Math.clz32(~(bytes[bytes.length - back] << 24));
      if (leadingOnes > back) end = bytes.length - back;
      if (leadingOnes > 1) break;
    }
    this.unfinished = bytes.subarray(end);
    return isUtf8(bytes.subarray(0, end));
  }
}
