/** The inner loop of `scan`: text, tags and the references that it has seen before. */
import { findEither } from '../../support/kernel/primitives.js';
import { hashStep, NameTable } from '../reading/name-table.js';
import { isBlank, OWN_REASONS, Tokenizer, UNFINISHED } from '../reading/tokenizer.js';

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

/** A fault, or something that only sax can judge. */
export const UNCOVERED = OWN_REASONS;
/** A comment, CDATA, an instruction or the DOCTYPE. */
export const OTHER_MARKUP = OWN_REASONS - 1;
/** A reference that has not been seen there yet. Its name begins at `subject`, and ends at a ";". */
export const NEW_IN_TEXT = OWN_REASONS - 2;
export const NEW_IN_ATTRIBUTE = OWN_REASONS - 3;

const STRAY_AMPERSAND = 1;
const MOST_REFERENCES = 1 << 20;
// Past these, sax applies the limits.
const MOST_ATTRIBUTES = 100_000;
const LONGEST_NAME = 1000;

const BANG = 0x21;
const QUOTE = 0x22;
const HASH = 0x23;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
/** The least byte that may begin a name. */
const COLON = 0x3a;
const SEMICOLON = 0x3b;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;

/** Letters, digits, - . : _ and all past ASCII. */
function nameBytes(): Uint8Array {
  const table = new Uint8Array(256);
  for (let byte = 0x2d; byte < 256; byte++) {
    const isLetter = (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
    table[byte] = Number(
      isLetter || (byte <= 0x3a && byte !== SLASH) || byte === 0x5f || byte >= 0x80,
    );
  }
  return table;
}

/** `open` holds the names of the open elements, and a name is a kind of node. */
export class Scanner extends Tokenizer {
  private readonly inName: Uint8Array = nameBytes();
  private readonly references: NameTable = new NameTable();

  token(at: number): number {
    const bytes = this.bytes;
    const isInside = this.open.length > 0;
    at = isInside ? findEither(bytes, at, this.end, LESS, AMPERSAND) : this.afterBlanks(at);
    this.position = at;
    if (at + 1 >= this.end) return UNFINISHED;
    if (bytes[at] !== LESS) return isInside ? this.reference(at, NEW_IN_TEXT) : UNCOVERED;
    const second = bytes[at + 1];
    if (second === SLASH) return isInside ? this.endTag(at) : UNCOVERED;
    return second === BANG || second === QUESTION ? OTHER_MARKUP : this.startTag(at);
  }

  private startTag(start: number): number {
    const bytes = this.bytes;
    const inName = this.inName;
    const end = this.end;
    let at = start + 1;
    let hash = 0;
    while (at < end && inName[bytes[at]] === 1) hash = hashStep(hash, bytes[at++]);
    const nameEnd = at;
    for (let count = 0; at >= 0 && at < end && isBlank(bytes[at]); count++) {
      at = count < MOST_ATTRIBUTES ? this.attribute(this.afterBlanks(at)) : UNCOVERED;
    }
    if (at < 0) return at;
    const isEmpty = at < end && bytes[at] === SLASH;
    at += Number(isEmpty);
    if (at === end) return UNFINISHED;
    if (bytes[at] !== GREATER) return UNCOVERED;
    const name = this.names.intern(bytes, start + 1, nameEnd, hash);
    const reason = this.addNode(name);
    if (reason < 0) return reason;
    if (!isEmpty) this.open.push(name);
    return at + 1;
  }

  /** Skips an attribute, if one begins here. A stray quote could hide tags, so its form is checked. */
  private attribute(start: number): number {
    const bytes = this.bytes;
    const end = this.end;
    let at = start;
    while (at < end && this.inName[bytes[at]] === 1) at++;
    if (at === start) return at;
    if (at - start > LONGEST_NAME || bytes[start] < COLON) return UNCOVERED;
    if ((at = this.afterBlanks(at)) === end) return UNFINISHED;
    if (bytes[at] !== EQUALS) return UNCOVERED;
    if ((at = this.afterBlanks(at + 1)) === end) return UNFINISHED;
    const quote = bytes[at++];
    if (quote !== QUOTE && quote !== APOSTROPHE) return UNCOVERED;
    while ((at = findEither(bytes, at, end, quote, AMPERSAND)) < end) {
      if (bytes[at] === quote) return at + 1;
      if ((at = this.reference(at, NEW_IN_ATTRIBUTE)) < 0) return at;
    }
    return UNFINISHED;
  }

  private endTag(start: number): number {
    const bytes = this.bytes;
    const end = this.end;
    let at = this.names.endOf(this.open.data[this.open.length - 1], bytes, start + 2, end);
    if (at < 0) {
      return findEither(bytes, start, end, GREATER, GREATER) < end ? UNCOVERED : UNFINISHED;
    }
    if ((at = this.afterBlanks(at)) === end) return UNFINISHED;
    if (bytes[at] !== GREATER) return UNCOVERED;
    this.open.length--;
    return at + 1;
  }

  private reference(start: number, ifNew: number): number {
    const bytes = this.bytes;
    const known = this.references.size;
    let at = start + 1;
    let hash = ifNew;
    while (at < this.end && (this.inName[bytes[at]] === 1 || bytes[at] === HASH)) {
      hash = hashStep(hash, bytes[at++]);
    }
    if (at === this.end) return UNFINISHED;
    if (bytes[at] !== SEMICOLON) {
      this.faults |= STRAY_AMPERSAND;
      return at;
    }
    if (at - start > LONGEST_NAME) return UNCOVERED;
    if (this.references.intern(bytes, start + 1, at, hash) < known) return at + 1;
    this.subject = start + 1;
    return known < MOST_REFERENCES ? ifNew : UNCOVERED;
  }
}

export function open(topDepth: number, maxDepth: number): Scanner {
  return new Scanner(topDepth, maxDepth);
}

export function read(scanner: Scanner, position: number): number {
  while (position >= 0) position = scanner.token(position);
  return position;
}
