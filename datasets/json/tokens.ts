/** The spelling of JSON's words and escapes (RFC 8259). */

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LETTER_A = 0x61;
const LETTER_E = 0x65;
const LETTER_U = 0x75;

const SHORT_ESCAPES = '"\\/bfnrt';

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Among the first so many of the alphabet, in either case. */
function isLetter(byte: number, letters: number): boolean {
  return (byte | 0x20) >= LETTER_A && (byte | 0x20) < LETTER_A + letters;
}

export function isWordByte(byte: number): boolean {
  return isDigit(byte) || isLetter(byte, 26) || byte === POINT || byte === MINUS || byte === PLUS;
}

export function spells(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if (bytes[start + i] !== word.charCodeAt(i)) return false;
  return true;
}

/** The position after one digit or more, or -1. */
function afterDigits(bytes: Uint8Array, start: number): number {
  let at = start;
  while (isDigit(bytes[at])) at++;
  return at > start ? at : -1;
}

/** A byte that belongs to no word must follow at `end`. */
export function isNumber(bytes: Uint8Array, start: number, end: number): boolean {
  let at = bytes[start] === MINUS ? start + 1 : start;
  at = bytes[at] === ZERO ? at + 1 : afterDigits(bytes, at);
  if (at >= 0 && bytes[at] === POINT) at = afterDigits(bytes, at + 1);
  if (at >= 0 && (bytes[at] | 0x20) === LETTER_E) {
    at = afterDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
  }
  return at === end;
}

/** Of the escape at a backslash: 1 if it is none, and 0 if the bytes end too soon to tell. */
export function escapeLength(bytes: Uint8Array, start: number, end: number): number {
  if (start + 1 === end) return 0;
  for (let i = 0; i < SHORT_ESCAPES.length; i++) {
    if (bytes[start + 1] === SHORT_ESCAPES.charCodeAt(i)) return 2;
  }
  if (bytes[start + 1] !== LETTER_U) return 1;
  for (let at = start + 2; at < start + 6; at++) {
    if (at === end) return 0;
    if (!isDigit(bytes[at]) && !isLetter(bytes[at], 6)) return 1;
  }
  return 6;
}
