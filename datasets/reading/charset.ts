import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { InputError, UsageError } from '../../support/errors.js';
import onDemand from '../../support/on-demand.cjs';
import { HEAD_LENGTH, UnsupportedError, type Bytes } from '../sources/bytes.js';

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

const EBCDIC = '4c6fa794';

const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']/;

/** Lower case and without punctuation: `utf8`, `iso88591`. */
export const canonical = (charset: string): string =>
  charset.toLowerCase().replace(/[^a-z\d]/g, '');

export function detectCharset(head: Buffer): string {
  const signature = head.toString('hex', 0, 4);
  if (signature === EBCDIC) {
    throw new UnsupportedError('the charset EBCDIC is not supported; convert the file with iconv');
  }
  const signed = SIGNATURES.find(([pattern]) => pattern.test(signature));
  if (signed) return signed[1];
  const declared = DECLARATION.exec(head.toString('latin1', 0, HEAD_LENGTH))?.[1];
  // A declaration that could be read as ASCII is not in a wide charset, whatever it says.
  if (!declared || /^(utf16|utf32|ucs|unicode|iso10646)/.test(canonical(declared))) return 'utf-8';
  if (openDecoder(declared)) return declared;
  throw new UnsupportedError(
    `the declared charset "${declared}" is unknown or not supported; name one with --charset, or convert the file with iconv`,
  );
}

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

function openDecoder(charset: string): Decoder | undefined {
  if (canonical(charset) === 'utf8') return new StringDecoder();
  // Its tables are slow to load, and few documents need them.
  const iconv = onDemand.iconv();
  return iconv.encodingExists(charset) ? iconv.getDecoder(charset) : undefined;
}

/** Decodes a stream, keeping characters whole across chunks. */
export function decoderFor(charset: string): Decoder {
  const decoder = openDecoder(charset);
  if (decoder) return decoder;
  throw new UsageError(`unknown charset "${charset}"`);
}

/** Returns a function that watches UTF-8 go by, and warns if some is invalid. */
export function utf8Watcher(warn: () => void): (chunk: Buffer) => void {
  const strict = new TextDecoder('utf-8', { fatal: true });
  let isBetweenCharacters = true;
  return (chunk) => {
    // Decoding is slow, and needed only where a chunk ends within a character.
    if (isBetweenCharacters && isUtf8(chunk)) return;
    try {
      strict.decode(chunk, { stream: true });
      isBetweenCharacters = chunk[chunk.length - 1] < 0x80;
    } catch {
      warn();
    }
  };
}

/** UTF-8 for any charset. What was invalid before stays so. */
export async function* asUtf8(bytes: Bytes, charset: string): Bytes {
  const decoder = decoderFor(charset);
  const encoded = (text: string): Buffer => {
    const utf8 = Buffer.from(text);
    for (let at = 0; (at = utf8.indexOf(REPLACEMENT, at)) >= 0;) utf8[at] = 0xff;
    return utf8;
  };
  for await (const chunk of bytes) yield encoded(decoder.write(chunk));
  yield encoded(decoder.end() ?? '');
}

export function invalidName(name: string): InputError {
  return new InputError(
    `the name "${name}" has invalid bytes; name the right charset with --charset`,
  );
}

export const invalidText = (charset: string): string =>
  `some text is not valid ${charset}; the tree is not affected`;
