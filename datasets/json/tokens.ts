/** The spelling of JSON's numbers and escapes (RFC 8259). */
import { byteSet } from '../reading/reader.js';

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LETTER_E = 0x65;
const LETTER_U = 0x75;

const SHORT_ESCAPE = byteSet(/["\\/bfnrt]/);
const HEX_DIGIT = byteSet(/[\da-f]/i);

/** The position after one digit or more, or -1. */
function afterDigits(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) at++;
  return at > start ? at : -1;
}

/** A byte that belongs to no number must follow at `end`. */
export function isNumber(bytes: Buffer, start: number, end: number): boolean {
  let at = bytes[start] === MINUS ? start + 1 : start;
  at = bytes[at] === ZERO ? at + 1 : afterDigits(bytes, at);
  if (at >= 0 && bytes[at] === POINT) at = afterDigits(bytes, at + 1);
  if (at >= 0 && (bytes[at] | 0x20) === LETTER_E) {
    at = afterDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
  }
  return at === end;
}

/** Of the escape at a backslash: 1 if it is none, and undefined if the bytes end too soon to tell. */
export function escapeLength(bytes: Buffer, start: number): number | undefined {
  if (start + 1 === bytes.length) return undefined;
  if (bytes[start + 1] !== LETTER_U) return 1 + SHORT_ESCAPE[bytes[start + 1]];
  for (let at = start + 2; at < start + 6; at++) {
    if (at === bytes.length) return undefined;
    if (HEX_DIGIT[bytes[at]] === 0) return 1;
  }
  return 6;
}

/** A lone surrogate stays escaped, since files hold names in UTF-8. */
export function unescaped(written: string): string {
  return written
    .replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, (escape) => JSON.parse(`"${escape}"`) as string)
    .replace(/\p{Surrogate}/gu, (lone) => JSON.stringify(lone).slice(1, -1));
}
