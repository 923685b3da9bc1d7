/**
 * Tells the brackets that are words, as in `(L \()`, `(R ))` or `(NN cat(s))`, from those that are
 * nodes. The spelling only makes one likely: `(NP (SYM \))` has a backslash for its word. So such
 * brackets are words only as far as that makes their sentence balance.
 */
import { InputError } from '../../support/errors.js';
import type { Warn } from '../sources/bytes.js';

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'g');

/** Every match of the two below has one of these, which is much faster to look for. */
const SUSPECT = /[^\s()]\(|\(\s*\)|[\s\\]\)\s*\)|\)[^\s()]/;

const OPENING = anyOf(
  /\((?<=\\.)/,
  // (L () and both in (( ()
  /\((?=\s*\))(?<=(?:[^\s()]\s*|\(\(\s+).)/,
  /\((?=\s+\(\))(?<=\(.)/,
  // (NN cat(s)) and (NN (s)he)
  /\((?=[^\s(]*\))(?<=[^\s(]\s+[^\s()]+(?:\([^\s()]+\)[^\s()]+)*.)/,
  /\((?=[^\s()]+\)[^\s()])(?<=[^\s()]\s+.)/,
);

const CLOSING = anyOf(
  /\)(?=\s*\)|[^\s(])(?<=\\.)|\)(?<=\(\\.)/,
  // (R )) and both in () ))
  /\)(?=\s*\))(?<=\((?:[^\s()]+|\))\s+.)/,
  /\)(?=\s+\)\))(?<=\(.)/,
  // (NN cat(s)) and (NN (s)he)
  /\)(?=\s*\))(?<=[^\s(]\s+(?:\S*[^\s()])\([^\s()]+.)/,
  /\)(?=[^\s()])(?<=\([^\s()]+.)/,
);

const placesOf = (pattern: RegExp, text: string): number[] =>
  Array.from(text.matchAll(pattern), ({ index }) => index);

/** Their positions in a text that begins within `depth` brackets and should close them all. */
export function bracketsInWords(text: string, depth: number, warn: Warn): number[] {
  if (!SUSPECT.test(text)) return [];
  const [opening, closing] = [placesOf(OPENING, text), placesOf(CLOSING, text)];
  const surplus = text.split(')').length - text.split('(').length - depth + opening.length;
  if (surplus < 0 || surplus > closing.length) {
    if (opening.length > 0) warn('a bracket that looks like a word is counted as a node');
    return [];
  }
  const places = [...opening, ...closing.slice(0, surplus)];
  if (surplus > 0 && surplus < closing.length) {
    throw new InputError(
      'it is open which bracket of a sentence is a word; write -LRB- or -RRB- for that one',
    );
  }
  if (places.some((at) => text[at - 1] !== '\\')) {
    warn('a bracket is taken for a word or part of one; -LRB- and -RRB- leave no doubt');
  }
  return places;
}
