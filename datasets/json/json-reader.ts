/**
 * JSON and JSON Lines. A node is a value. Its label is its type, and for a member of an object also
 * its key: `string`, or `string.title`. Strings are skipped, never held.
 */
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { hashStep, NameTable } from '../reading/name-table.js';
import {
  ByteReader,
  byteSet,
  decodeName,
  isBlank,
  requireFirstRoot,
  unexpected,
} from '../reading/reader.js';
import { withinLimit } from '../trees/limits.js';
import { escapeLength, isNumber, unescaped } from './tokens.js';

const TYPES = ['object', 'array', 'string', 'number', 'boolean', 'null'];
const [OBJECT, ARRAY, STRING, NUMBER, BOOLEAN, NULL] = TYPES.keys();
const WORDS = Object.entries({ true: BOOLEAN, false: BOOLEAN, null: NULL }).map(([word, type]) => ({
  word: Buffer.from(word),
  type,
}));

// What may come next.
const VALUE = 0;
const FIRST_ITEM = 1;
const FIRST_KEY = 2;
const KEY = 3;
const COLON = 4;
const SEPARATOR = 5;
const MORE_STRING = 6;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON_SIGN = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const IN_WORD = byteSet(/[\w.+-]/);
const UNFINISHED = -1;
const NO_KEY = -1;
const UNSEEN = -1;

export class JsonReader extends ByteReader {
  private readonly table = new NameTable();
  private readonly keys: string[] = [];
  /** The label for each type, first without a key and then with each. */
  private readonly labels = new IntList();
  /** The byte that will close each open value. */
  private readonly closers = new IntList();
  private state = VALUE;
  private key = NO_KEY;
  private roots = 0;

  end(): void {
    // A blank ends a last number.
    this.write(Buffer.from(' '));
    if (this.state === MORE_STRING || this.rest.length > 0) {
      throw new InputError('the JSON ends inside a string');
    }
    if (this.depth > 0) throw new InputError('the JSON ends inside an array or an object');
    if (this.roots === 0) throw new InputError('there is no JSON value');
  }

  protected read(bytes: Buffer): void {
    const end = bytes.length;
    let at = this.position;
    if (this.state === MORE_STRING) at = this.restOfString(bytes, at);
    while (at >= 0) {
      while (at < end && isBlank(bytes[at])) at++;
      this.position = at;
      at = at < end ? this.token(bytes, at) : UNFINISHED;
    }
  }

  private token(bytes: Buffer, at: number): number {
    const { state, closers } = this;
    const byte = bytes[at];
    if (state === VALUE) return this.value(bytes, at);
    if (state === COLON) {
      if (byte !== COLON_SIGN) throw unexpected(byte, '":" after a key');
      this.state = VALUE;
      return at + 1;
    }
    const closer = closers.data[closers.length - 1];
    if (byte === closer && state !== KEY) {
      closers.length--;
      this.closeValue();
      return at + 1;
    }
    if (state === FIRST_ITEM) return this.value(bytes, at);
    if (state !== SEPARATOR) return this.readKey(bytes, at);
    if (byte !== COMMA) throw unexpected(byte, `"," or "${String.fromCharCode(closer)}"`);
    this.state = closer === CLOSE_OBJECT ? KEY : VALUE;
    return at + 1;
  }

  private value(bytes: Buffer, start: number): number {
    const byte = bytes[start];
    if (byte === QUOTE) {
      this.openValue(STRING);
      return this.restOfString(bytes, start + 1);
    }
    if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      const isObject = byte === OPEN_OBJECT;
      this.openValue(isObject ? OBJECT : ARRAY);
      this.closers.push(isObject ? CLOSE_OBJECT : CLOSE_ARRAY);
      this.state = isObject ? FIRST_KEY : FIRST_ITEM;
      return start + 1;
    }
    let at = start;
    while (at < bytes.length && IN_WORD[bytes[at]] === 1) at++;
    if (at === start) throw unexpected(byte, 'a JSON value');
    if (at === bytes.length) return UNFINISHED;
    this.openValue(isNumber(bytes, start, at) ? NUMBER : this.typeOfWord(bytes, start, at));
    this.closeValue();
    return at;
  }

  private typeOfWord(bytes: Buffer, start: number, end: number): number {
    for (const { word, type } of WORDS) {
      let same = 0;
      while (same < word.length && start + same < end && word[same] === bytes[start + same]) same++;
      if (same === word.length && start + same === end) return type;
    }
    const word = bytes.toString('latin1', start, Math.min(end, start + 40));
    if (!/^(NaN|-?Infinity)$/.test(word)) throw new InputError(`"${word}" is no JSON value`);
    this.context.warn('NaN and Infinity, which JSON lacks, are counted as numbers');
    return NUMBER;
  }

  /** Where the string ends: at its closing quote, or where the chunk leaves it unfinished. */
  private stringEnd(bytes: Buffer, at: number): number {
    for (const end = bytes.length; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) break;
      if (byte === BACKSLASH) {
        const length = escapeLength(bytes, at);
        if (length === undefined) break;
        if (length === 1) this.context.warn('a string has an escape that JSON lacks');
        at += length - 1;
      } else if (byte < 0x20) {
        // A missing quote shows here first.
        if (byte === 0x0a || byte === 0x0d) {
          throw new InputError('a string is not closed on its line');
        }
        this.context.warn('a string has a control character that is not escaped');
      }
    }
    return at;
  }

  private restOfString(bytes: Buffer, start: number): number {
    const at = (this.position = this.stringEnd(bytes, start));
    this.state = MORE_STRING;
    if (at === bytes.length || bytes[at] !== QUOTE) return UNFINISHED;
    this.closeValue();
    return at + 1;
  }

  private readKey(bytes: Buffer, start: number): number {
    if (bytes[start] !== QUOTE) throw unexpected(bytes[start], 'a key in double quotes');
    const end = this.stringEnd(bytes, start + 1);
    if (end === bytes.length || bytes[end] !== QUOTE) return UNFINISHED;
    let hash = 0;
    for (let at = start + 1; at < end; at++) hash = hashStep(hash, bytes[at]);
    this.key = this.table.find(bytes, start + 1, end, hash);
    if (this.key < 0) this.key = this.learn(bytes.subarray(start + 1, end), hash);
    this.state = COLON;
    return end + 1;
  }

  private learn(written: Buffer, hash: number): number {
    const key = unescaped(decodeName(written));
    withinLimit('characters in a name', key.length);
    withinLimit('distinct names', this.keys.push(key));
    return this.table.add(written, hash);
  }

  private openValue(type: number): void {
    const { labels, key } = this;
    if (this.closers.length === 0) {
      requireFirstRoot(this.roots++, this.context.options, 'JSON value');
    }
    const slot = TYPES.length * (key + 1) + type;
    while (labels.length <= slot) labels.push(UNSEEN);
    if (labels.data[slot] === UNSEEN) {
      labels.data[slot] = this.builder.labelOf(
        key === NO_KEY ? TYPES[type] : `${TYPES[type]}.${this.keys[key]}`,
      );
    }
    this.openNode(labels.data[slot]);
    this.key = NO_KEY;
  }

  private closeValue(): void {
    this.builder.close();
    this.state = this.closers.length > 0 ? SEPARATOR : VALUE;
  }
}
