/** The inner loop of `scan`: text, tags and the references that it has seen before. */
import { IntList } from '../../support/int-list.js';
import { findEither } from '../../support/kernel/primitives.js';
import { hashStep, NameTable } from '../reading/name-table.js';
import { isBlank, OWN_REASONS, Tokenizer, UNFINISHED, UNLABELLED } from '../reading/tokenizer.js';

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

/** The kinds of node are this, and then for each name an element and an attribute. */
export const TEXT_KIND = 0;

const STRAY_AMPERSAND = 1;
const MOST_REFERENCES = 1 << 20;
// Past these, sax applies the limits.
const MOST_ATTRIBUTES = 100_000;
const LONGEST_NAME = 1000;
/** A tag is read again for each new label in it, so sax takes one that would give more nodes. */
const MOST_ATTRIBUTE_NODES = 500;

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

function isXmlns(bytes: Uint8Array, from: number, to: number): boolean {
  if (to - from !== 5 || bytes[from] !== 0x78) return false;
  const rest = (bytes[to - 4] << 24) | (bytes[to - 3] << 16) | (bytes[to - 2] << 8) | bytes[to - 1];
  return rest === 0x6d6c6e73;
}

/** `open` holds the names of the open elements. */
export class Scanner extends Tokenizer {
  private readonly inName: Uint8Array = nameBytes();
  private readonly references: NameTable = new NameTable();
  /** By reference: 1 if it stands in a text, for more than blanks. */
  readonly isWordy: IntList = new IntList();
  /** The kinds of the attributes in the tag being read. */
  private readonly attributes: IntList = new IntList();
  readsAttributes: boolean = false;
  readsText: boolean = false;
  /** Whether a text that is not blank has begun, and has no node yet. */
  hasWords: boolean = false;
  hasXmlns: boolean = false;

  token(at: number): number {
    const bytes = this.bytes;
    const isInside = this.open.length > 0;
    if (this.readsText && isInside && (at = this.afterBlanks(at)) < this.end) {
      if (bytes[at] !== LESS && bytes[at] !== AMPERSAND) this.hasWords = true;
    }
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
    this.attributes.length = 0;
    for (let count = 0; at >= 0 && at < end && isBlank(bytes[at]); count++) {
      at = count < MOST_ATTRIBUTES ? this.attribute(this.afterBlanks(at)) : UNCOVERED;
    }
    if (at < 0) return at;
    const isEmpty = at < end && bytes[at] === SLASH;
    at += Number(isEmpty);
    if (at === end) return UNFINISHED;
    if (bytes[at] !== GREATER) return UNCOVERED;
    if (this.hasWords && !this.endText()) return UNLABELLED;
    const name = this.names.intern(bytes, start + 1, nameEnd, hash);
    const reason = this.addElement(name);
    if (reason < 0) return reason;
    this.open.length -= Number(isEmpty);
    return at + 1;
  }

  /** Opens an element and adds its attributes, or else adds nothing and returns why. */
  private addElement(name: number): number {
    const attributes = this.attributes;
    if (attributes.length > 0 && this.labelOf(2 * name + 1) < 0) return UNLABELLED;
    for (let i = 0; i < attributes.length; i++) {
      if (this.labelOf(attributes.data[i]) < 0) return UNLABELLED;
    }
    const reason = this.addNode(2 * name + 1);
    if (reason < 0) return reason;
    this.open.push(name);
    for (let i = 0; i < attributes.length; i++) this.addLabel(this.labelOf(attributes.data[i]));
    return 0;
  }

  /** False if texts have no label yet. */
  private endText(): boolean {
    const label = this.labelOf(TEXT_KIND);
    if (label < 0) return false;
    this.addLabel(label);
    this.hasWords = false;
    return true;
  }

  /** A repeated attribute counts once, as in sax. */
  private keepAttribute(from: number, to: number): void {
    const attributes = this.attributes;
    let hash = 0;
    for (let at = from; at < to; at++) hash = hashStep(hash, this.bytes[at]);
    const kind = 2 * this.names.intern(this.bytes, from, to, hash) + 2;
    for (let i = 0; i < attributes.length; i++) if (attributes.data[i] === kind) return;
    attributes.push(kind);
  }

  /** Reads an attribute, if one begins here. A stray quote could hide tags, so its form is checked. */
  private attribute(start: number): number {
    const bytes = this.bytes;
    const end = this.end;
    let at = start;
    while (at < end && this.inName[bytes[at]] === 1) at++;
    if (at === start) return at;
    if (at - start > LONGEST_NAME || bytes[start] < COLON) return UNCOVERED;
    if (this.attributes.length === MOST_ATTRIBUTE_NODES) return UNCOVERED;
    const nameEnd = at;
    if ((at = this.afterBlanks(at)) === end) return UNFINISHED;
    if (bytes[at] !== EQUALS) return UNCOVERED;
    if (isXmlns(bytes, start, nameEnd)) this.hasXmlns = true;
    if (this.readsAttributes) this.keepAttribute(start, nameEnd);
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
    if (this.hasWords && !this.endText()) return UNLABELLED;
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
      if (ifNew === NEW_IN_TEXT) addWords(this);
      return at;
    }
    if (at - start > LONGEST_NAME) return UNCOVERED;
    const reference = this.references.intern(bytes, start + 1, at, hash);
    if (reference < known) {
      if (this.isWordy.data[reference] === 1) addWords(this);
      return at + 1;
    }
    this.subject = start + 1;
    return known < MOST_REFERENCES ? ifNew : UNCOVERED;
  }
}

export function open(topDepth: number, maxDepth: number): Scanner {
  return new Scanner(topDepth, maxDepth);
}

export function readLeaves(scanner: Scanner, attributes: boolean, text: boolean): void {
  scanner.readsAttributes = attributes;
  scanner.readsText = text;
}

/** Answers `NEW_IN_TEXT` and `NEW_IN_ATTRIBUTE`. */
export function setWordy(scanner: Scanner, isWordy: boolean): void {
  scanner.isWordy.push(Number(isWordy));
}

export function addWords(scanner: Scanner): void {
  scanner.hasWords = scanner.readsText;
}

export function hasWords(scanner: Scanner): boolean {
  return scanner.hasWords;
}

export function hasXmlns(scanner: Scanner): boolean {
  return scanner.hasXmlns;
}

export function read(scanner: Scanner, position: number): number {
  while (position >= 0) position = scanner.token(position);
  return position;
}
