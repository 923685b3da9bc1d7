/** The inner loop of the JSON parser. Strings are skipped, never held. */
import { findEither, findQuoteOrEscape } from '../../support/kernel/primitives.js';
import { hashStep } from '../reading/name-table.js';
import { OWN_REASONS, Tokenizer, UNFINISHED } from '../reading/tokenizer.js';
import { escapeLength, isNumber, isWordByte, spells } from './tokens.js';

export {
  countOf,
  depthOf,
  depthsOf,
  faultsOf,
  forgetLabel,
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
export const MORE_BLOCK_COMMENT = 8;
const MORE_LINE_COMMENT = 9;
const MORE_BAD_RECORD = 10;

/** Something else came. `subject` is what may come. */
export const UNEXPECTED = OWN_REASONS;
export const BAD_WORD = OWN_REASONS - 1;
export const OPEN_STRING = OWN_REASONS - 2;
export const CUT_RECORD = OWN_REASONS - 3;

// Harmless faults.
const NOT_FINITE = 1;
const ODD_ESCAPE = 2;
const CONTROL_CHARACTER = 4;
const COMMENT = 8;
const TRAILING_COMMA = 16;
const MAYBE_CUT = 32;

export const LINE_FEED = 0x0a;
const RETURN = 0x0d;
/** It comes before each record of a JSON sequence (RFC 7464). */
export const RECORD_SEPARATOR = 0x1e;
const QUOTE = 0x22;
const STAR = 0x2a;
const COMMA = 0x2c;
const MINUS = 0x2d;
const SLASH = 0x2f;
const COLON_SIGN = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** `open` holds, for each open value, what may come after one of its parts. */
export class JsonTokenizer extends Tokenizer {
  state: number = VALUE;
  hasKeys: boolean = true;
  /** If not 0, no value may reach past this byte. */
  separator: number = 0;
  /** The first node of the open record, or -1 if the reader knows it. */
  recordStart: number = -1;
  private keyKind: number = 0;
  private stateAfterComment: number = VALUE;

  /** Reads as far as it can. What strict JSON lacks stays out of the inner loop. */
  tokens(at: number): number {
    while (at >= 0) {
      if (this.state > MORE_STRING) at = this.skip(at);
      while (at >= 0) at = this.token(at);
      if (at === UNEXPECTED) at = this.unusualToken(this.position);
    }
    return at;
  }

  /** `tokens`, for one record at a time. */
  records(at: number): number {
    const end = this.end;
    const other = this.separator === LINE_FEED ? RETURN : this.separator;
    while (true) {
      const last = findEither(this.bytes, at, end, this.separator, other);
      this.end = Math.min(last + 1, end);
      const reason = this.tokens(at);
      this.end = end;
      if (reason !== UNFINISHED || last === end) return reason;
      if (this.state === MORE_BAD_RECORD) this.state = VALUE;
      if (this.state !== VALUE || this.open.length > 0) {
        this.position = last;
        return CUT_RECORD;
      }
      this.recordStart = this.count;
      this.position = at = last + 1;
    }
  }

  dropRecord(): void {
    this.open.length = 0;
    this.keyKind = 0;
    this.state = MORE_BAD_RECORD;
  }

  private token(at: number): number {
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

  /** A trailing comma's bracket, a comment, or a mark between records. */
  private unusualToken(at: number): number {
    const bytes = this.bytes;
    const byte = bytes[at];
    const depth = this.open.length;
    const isAfterItem =
      this.state === VALUE && depth > 0 && this.open.data[depth - 1] === MORE_ITEMS;
    if (byte === CLOSE_ARRAY ? isAfterItem : byte === CLOSE_OBJECT && this.state === KEY) {
      this.faults |= TRAILING_COMMA;
      this.open.length--;
      return this.afterValue(at + 1);
    }
    if (byte === SLASH) {
      if (at + 1 === this.end) return UNFINISHED;
      if (bytes[at + 1] !== SLASH && bytes[at + 1] !== STAR) return UNEXPECTED;
      this.faults |= COMMENT;
      this.stateAfterComment = this.state;
      return this.expect(bytes[at + 1] === STAR ? MORE_BLOCK_COMMENT : MORE_LINE_COMMENT, at + 2);
    }
    if (depth > 0) return UNEXPECTED;
    if (byte === RECORD_SEPARATOR) return at + 1;
    const mark = '\xef\xbb\xbf';
    for (let i = 0; i < mark.length; i++) {
      if (at + i === this.end) return UNFINISHED;
      if (bytes[at + i] !== mark.charCodeAt(i)) return UNEXPECTED;
    }
    return at + mark.length;
  }

  /** Passes the rest of a comment or of a bad record. */
  private skip(at: number): number {
    const bytes = this.bytes;
    const end = this.end;
    if (this.state === MORE_BAD_RECORD) at = end;
    else if (this.state === MORE_LINE_COMMENT) {
      at = findEither(bytes, at, end, LINE_FEED, RETURN);
      if (at < end) return this.expect(this.stateAfterComment, at);
    } else {
      for (; (at = findEither(bytes, at, end, STAR, STAR)) + 1 < end; at++) {
        if (bytes[at + 1] === SLASH) return this.expect(this.stateAfterComment, at + 2);
      }
    }
    this.position = at;
    return UNFINISHED;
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
      if (this.bytes[at] === RECORD_SEPARATOR && this.open.length === 0) {
        // Only a blank after it shows that it is whole (RFC 7464, 2.4).
        if (this.separator === RECORD_SEPARATOR) return CUT_RECORD;
        this.faults |= MAYBE_CUT;
      }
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
      if (byte === LINE_FEED || byte === RETURN) return OPEN_STRING;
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
    if (!this.hasKeys) return this.expect(COLON, quote + 1);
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
  return tokenizer.separator === 0 ? tokenizer.tokens(position) : tokenizer.records(position);
}

export function stateOf(tokenizer: JsonTokenizer): number {
  return tokenizer.state;
}

export function dropKeys(tokenizer: JsonTokenizer): void {
  tokenizer.hasKeys = false;
}

export function splitAt(tokenizer: JsonTokenizer, separator: number): void {
  tokenizer.separator = separator;
}

export function takeRecordStart(tokenizer: JsonTokenizer): number {
  const start = tokenizer.recordStart;
  tokenizer.recordStart = -1;
  return start;
}

/** Keeps only so many of the chunk's nodes, and goes on with the next record. */
export function dropRecord(tokenizer: JsonTokenizer, count: number): void {
  tokenizer.count = count;
  tokenizer.dropRecord();
}
