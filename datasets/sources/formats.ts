/** Tells what a file holds, from its name and its first bytes. */
import { basename } from 'node:path';
import { legible } from '../../support/paths.js';
import { HEAD_LENGTH } from './bytes.js';
import { FORMATS, type Format } from './format-names.js';

const EXTENSIONS: Record<Format, RegExp> = {
  xml: /\.xml$/i,
  json: /\.((geo|topo|nd)?json|jsonl)$/i,
  ptb: /\.(ptb|mrg|psd|penn)$/i,
  newick: /\.(nwk|newick|nhx?)$/i,
};

/** The first that fits counts. */
const BEGINNINGS: readonly [Format, RegExp][] = [
  // The second is "<?xm" in EBCDIC.
  ['xml', /^(\s*<|Lo\xa7\x94)/],
  // A category, and then a bracket or a last word. A name in Newick is followed by "," or ":".
  ['ptb', /^(\s*(\*x\*|[#;%]).*[\r\n])*\s*\([\s(]*[^\s(),:;'[]+(\s*\(|\s+[^\s(),:]+\s*\))/],
  ['newick', /^\s*(\[[^\]"]*\]\s*)*\(/],
  ['json', /^\s*(\{\s*(["}]|$)|\[\s*([[\]{"\d-]|true|false|null|$))/],
];

const COMPRESSION = /(\.(gz|bz2|xz|zst|zip|tar))+$/i;

export const withoutCompression = (name: string): string => name.replace(COMPRESSION, '');

/** The file's name less its extensions: `factor0.2` for `factor0.2.xml.gz`. */
export function stemOf(path: string): string {
  return legible(withoutCompression(basename(path)).replace(/(?<=.)\.[a-z]\w*$/i, ''));
}

export function formatByName(name: string): Format | undefined {
  return FORMATS.find((format) => EXTENSIONS[format].test(withoutCompression(name)));
}

/** The first bytes as ASCII: without a byte-order mark, and the zeros of a wide charset. */
export function asciiOf(head: Buffer): string {
  return head
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xfe\xff|\xff\xfe)/, '');
}

export function formatByContent(head: Buffer): Format | undefined {
  const text = asciiOf(head.subarray(0, HEAD_LENGTH));
  return BEGINNINGS.find(([, beginning]) => beginning.test(text))?.[0];
}

/** A tag means XML under any name. Otherwise the name comes first. */
export function formatOf(name: string, head: Buffer): Format | undefined {
  const byContent = formatByContent(head);
  return byContent === 'xml' ? byContent : (formatByName(name) ?? byContent);
}

export const isTar = (head: Buffer): boolean =>
  /^ustar[\0 ]/.test(head.toString('latin1', 257, 263)) && head.includes(0);

/** The last two markers begin an archive that was meant to be split. */
export const isZip = (head: Buffer): boolean =>
  /^504b(0304|0506|0708|3030)/.test(head.toString('hex', 0, 4));
