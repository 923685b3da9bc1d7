/** The inner loop of the JSON parser. Strings are skipped, never held. */
import { findQuoteOrEscape } from '../../support/kernel/primitives.js';
import { hashStep } from '../reading/name-table.js';
import { OWN_REASONS, Tokenizer, UNFINISHED } from '../reading/tokenizer.js';
import { escapeLength, isNumber, isWordByte, spells } from './tokens.js';

export {
  countOf,
  depthOf,
  depthsOf,
  faultsOf,
  labelsOf,
  lineFeedsOf,
  nameBytesOf,
  nameStartOf,
  nextChunk,
  openNodesOf,
  positionOf,
  rootsOf,
  setLabel,
  subjectOf,
} from '../reading/tokenizer.js';

// A kind of node is a type, plus `TYPE_COUNT` times one more than the index of its key.
export const TYPE_COUNT = 6;
const OBJECT = 0;
const ARRAY = 1;
const STRING = 2;
const NUMBER = 3;
const BOOLEAN = 4;
const NULL = 5;

// What may come next.
export const VALUE = 0;
export const FIRST_ITEM = 1;
export const FIRST_KEY = 2;
export const KEY = 3;
export const COLON = 4;
export const MORE_ITEMS = 5;
export const MORE_MEMBERS = 6;
export const MORE_STRING = 7;

/** Something else came. `subject` is what may come. */
export const UNEXPECTED = OWN_REASONS;
export const BAD_WORD = OWN_REASONS - 1;
export const OPEN_STRING = OWN_REASONS - 2;

// Harmless faults.
const NOT_FINITE = 1;
const ODD_ESCAPE = 2;
const CONTROL_CHARACTER = 4;

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const COLON_SIGN = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** `open` holds, for each open value, what may come after one of its parts. */
export class JsonTokenizer extends Tokenizer {
  state: number = VALUE;
  private keyKind: number = 0;

  token(at: number): number {
    const state = this.state;
    if (state === MORE_STRING) return this.restOfString(at);
    this.position = at = this.afterBlanks(at);
    if (at === this.end) return UNFINISHED;
    const byte = this.bytes[at];
    if (state === VALUE) return this.value(at);
    if (state === COLON) {
      return byte === COLON_SIGN ? this.expect(VALUE, at + 1) : this.unexpected();
    }
    const isInArray = state === FIRST_ITEM || state === MORE_ITEMS;
    if (byte === (isInArray ? CLOSE_ARRAY : CLOSE_OBJECT) && state !== KEY) {
      this.open.length--;
      return this.afterValue(at + 1);
    }
    if (state === FIRST_ITEM) return this.value(at);
    if (state <= KEY) return byte === QUOTE ? this.key(at + 1) : this.unexpected();
    return byte === COMMA ? this.expect(isInArray ? VALUE : KEY, at + 1) : this.unexpected();
  }

  private expect(state: number, at: number): number {
    this.state = state;
    return at;
  }

  private afterValue(at: number): number {
    return this.expect(this.open.length > 0 ? this.open.data[this.open.length - 1] : VALUE, at);
  }

  private unexpected(): number {
    this.subject = this.state;
    return UNEXPECTED;
  }

  private value(start: number): number {
    const byte = this.bytes[start];
    let at = start + 1;
    let type = byte === QUOTE ? STRING : byte === OPEN_OBJECT ? OBJECT : ARRAY;
    if (type === ARRAY && byte !== OPEN_ARRAY) {
      if (!isWordByte(byte)) return this.unexpected();
      while (at < this.end && isWordByte(this.bytes[at])) at++;
      if (at === this.end) return UNFINISHED;
      if ((type = this.typeOfWord(start, at)) < 0) return BAD_WORD;
    }
    const reason = this.addNode(this.keyKind + type);
    if (reason < 0) return reason;
    this.keyKind = 0;
    if (type === STRING) return this.restOfString(at);
    if (type > STRING) return this.afterValue(at);
    this.open.push(type === OBJECT ? MORE_MEMBERS : MORE_ITEMS);
    return this.expect(type === OBJECT ? FIRST_KEY : FIRST_ITEM, at);
  }

  private typeOfWord(start: number, end: number): number {
    const bytes = this.bytes;
    if (isNumber(bytes, start, end)) return NUMBER;
    if (spells(bytes, start, end, 'true') || spells(bytes, start, end, 'false')) return BOOLEAN;
    if (spells(bytes, start, end, 'null')) return NULL;
    const unsigned = start + Number(bytes[start] === MINUS);
    if (!spells(bytes, start, end, 'NaN') && !spells(bytes, unsigned, end, 'Infinity')) return -1;
    this.faults |= NOT_FINITE;
    return NUMBER;
  }

  /** The position of the closing quote. Without one, `subject` is how far it has come. */
  private closingQuote(at: number): number {
    const bytes = this.bytes;
    while ((at = findQuoteOrEscape(bytes, at, this.end)) < this.end) {
      const byte = bytes[at];
      if (byte === QUOTE) return at;
      // A missing quote shows here first.
      if (byte === 0x0a || byte === 0x0d) return OPEN_STRING;
      const length = byte === BACKSLASH ? escapeLength(bytes, at, this.end) : 1;
      if (length === 0) break;
      if (length === 1) this.faults |= byte === BACKSLASH ? ODD_ESCAPE : CONTROL_CHARACTER;
      at += length;
    }
    this.subject = at;
    return UNFINISHED;
  }

  private restOfString(start: number): number {
    const quote = this.closingQuote(start);
    if (quote >= 0) return this.afterValue(quote + 1);
    if (quote === UNFINISHED) this.position = this.subject;
    return this.expect(MORE_STRING, quote);
  }

  private key(start: number): number {
    const bytes = this.bytes;
    const quote = this.closingQuote(start);
    if (quote < 0) return quote;
    let hash = 0;
    for (let at = start; at < quote; at++) hash = hashStep(hash, bytes[at]);
    this.keyKind = TYPE_COUNT * (1 + this.names.intern(bytes, start, quote, hash));
    return this.expect(COLON, quote + 1);
  }
}

export function open(topDepth: number, maxDepth: number): JsonTokenizer {
  return new JsonTokenizer(topDepth, maxDepth);
}

export function read(tokenizer: JsonTokenizer, position: number): number {
  tokenizer.position = position;
  while (position >= 0) position = tokenizer.token(position);
  return position;
}

export function isInString(tokenizer: JsonTokenizer): boolean {
  return tokenizer.state === MORE_STRING;
}
