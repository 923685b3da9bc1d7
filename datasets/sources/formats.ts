/** Tells what a file holds, from its name and its first bytes. */
import { basename } from 'node:path';
import { legible } from '../../support/paths.js';
import { HEAD_LENGTH } from './bytes.js';
import { FORMATS, type Format } from './format-names.js';

const EXTENSIONS: Record<Format, RegExp> = {
  xml: /\.xml$/i,
  json: /\.((geo|topo|nd|ld)?json|json[lc]|geojson[ls]|json-?seq)$/i,
  ptb: /\.(ptb|mrg|psd|penn)$/i,
  newick: /\.(nwk|newick|nhx?|nex|nexus|nxs)$/i,
};

/** Treebanks have such names too, so the content comes first. */
const LIKELY_NEWICK = /\.(tre|trees?|treefile|contree|dnd)$/i;

const C_COMMENT = /\/\/.*|\/\*[^]*?\*\/|\/~\*[^]*?\*~\//.source;

/** The first that fits counts. Each has what may come before its first tree, and how that begins. */
const BEGINNINGS: readonly [Format, preamble: string, RegExp][] = [
  // The second is "<?xm" in EBCDIC.
  ['xml', '', /^(<|Lo\xa7\x94)/],
  ['newick', /\[[^\]]*\]/.source, /^(#nexus|begin\s+(taxa|trees|data|characters)\s*;)/i],
  // A category, and then a bracket or a last word. A name in Newick is followed by "," or ":".
  [
    'ptb',
    `(\\*x\\*|[#;%]).*|${C_COMMENT}`,
    /^\([\s(]*[^\s(),:;'"[]+(\s*\(|\s+[^\s(),:]+(\s*\)|\([^\s,]*\)))/,
  ],
  // A bracket, but not that of "(c) 2020".
  [
    'newick',
    /\[[^\]"]*\]|\[[&!][^\]]*\]|(#|\/\/).*|\d+(?=[\s(])/.source,
    /^(\((?!\w+\)\s+\w)|\[[&!])/,
  ],
  [
    'json',
    `\x1e|${C_COMMENT}`,
    /^(\{\s*(["}]|\/[/*]|$)|\[\s*([[\]{"\d-]|\/[/*]|true|false|null|$))/,
  ],
];

const SNIFFERS = BEGINNINGS.map(
  ([format, preamble, tree]) => [format, new RegExp(`^(\\s+|${preamble})*`), tree] as const,
);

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

export function formatByContent(head: Buffer, length = HEAD_LENGTH): Format | undefined {
  const text = asciiOf(head.subarray(0, length));
  return SNIFFERS.find(([, preamble, tree]) => tree.test(text.replace(preamble, '')))?.[0];
}

/** A tag means XML under any name. Otherwise the name comes first, if it leaves no doubt. */
export function formatOf(name: string, head: Buffer, length?: number): Format | undefined {
  const byContent = formatByContent(head, length);
  if (byContent === 'xml') return byContent;
  const isLikelyNewick = LIKELY_NEWICK.test(withoutCompression(name));
  return formatByName(name) ?? byContent ?? (isLikelyNewick ? 'newick' : undefined);
}

export const isTar = (head: Buffer): boolean =>
  /^ustar[\0 ]/.test(head.toString('latin1', 257, 263)) && head.includes(0);

/** The last two markers begin an archive that was meant to be split. */
export const isZip = (head: Buffer): boolean =>
  /^504b(0304|0506|0708|3030)/.test(head.toString('hex', 0, 4));
