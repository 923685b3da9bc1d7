/**
 * What the kernels of the parsers share. A tokenizer turns the bytes of a chunk into nodes until it
 * needs its reader, and then stops with a reason. It asks once for the label of each kind of node.
 */
import { IntList } from '../../support/int-list.js';
import { countByte } from '../../support/kernel/primitives.js';
import { NameTable } from './name-table.js';

// Reasons to stop. A token's method returns one in place of the position after the token.
export const UNFINISHED = -1;
export const UNLABELLED = -2;
export const SECOND_ROOT = -3;
export const TOO_DEEP = -4;
/** From here down, each format has its own. */
export const OWN_REASONS = -5;

const NO_LABEL = -1;

export function isBlank(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 9 || byte === 0x0d;
}

export class Tokenizer {
  bytes: Uint8Array = new Uint8Array(0);
  end: number = 0;
  /** Where the token being read begins. */
  position: number = 0;
  readonly names: NameTable = new NameTable();
  /** An integer of the format's choice for each open node. */
  readonly open: IntList = new IntList();
  roots: number = 0;
  /** The kind of node, or whatever else the last stop was about. */
  subject: number = 0;
  /** A bit for each harmless fault that it has seen. */
  faults: number = 0;
  readonly labelOfKind: IntList = new IntList();

  // The nodes of this chunk.
  labels: Int32Array = new Int32Array(0);
  depths: Int32Array = new Int32Array(0);
  count: number = 0;

  /** Nodes at the top of the file lie at `topDepth`, which is 1 in a forest. */
  constructor(
    private readonly topDepth: number,
    private readonly maxDepth: number,
  ) {}

  afterBlanks(at: number): number {
    const bytes = this.bytes;
    const end = this.end;
    while (at < end && bytes[at] <= 0x20 && isBlank(bytes[at])) at++;
    return at;
  }

  /** Negative if the reader has yet to give one. The kind becomes the subject, so that it can. */
  labelOf(kind: number): number {
    this.subject = kind;
    return kind < this.labelOfKind.length ? this.labelOfKind.data[kind] : NO_LABEL;
  }

  /** Adds a child to the innermost open node, with no checks. */
  addLabel(label: number): void {
    this.labels[this.count] = label;
    this.depths[this.count++] = this.topDepth + this.open.length;
  }

  /** Returns 0, or why it cannot. */
  addNode(kind: number): number {
    const depth = this.open.length;
    const label = this.labelOf(kind);
    if (depth === 0 && this.roots > 0 && this.topDepth === 0) return SECOND_ROOT;
    if (depth === this.maxDepth) return TOO_DEEP;
    if (label === NO_LABEL) return UNLABELLED;
    this.roots += Number(depth === 0);
    this.addLabel(label);
    return 0;
  }
}

/** Returns the array for the reader to put the chunk into. */
export function nextChunk(tokenizer: Tokenizer, length: number): Uint8Array {
  if (length > tokenizer.bytes.length) {
    const room = length + (length >> 2);
    tokenizer.bytes = new Uint8Array(room);
    tokenizer.labels = new Int32Array(room);
    tokenizer.depths = new Int32Array(room);
  }
  tokenizer.end = length;
  tokenizer.count = 0;
  return tokenizer.bytes;
}

/** Answers `UNLABELLED`. */
export function setLabel(tokenizer: Tokenizer, label: number): void {
  const labels = tokenizer.labelOfKind;
  while (labels.length <= tokenizer.subject) labels.push(NO_LABEL);
  labels.data[tokenizer.subject] = label;
}

export function forgetLabel(tokenizer: Tokenizer, kind: number): void {
  if (kind < tokenizer.labelOfKind.length) tokenizer.labelOfKind.data[kind] = NO_LABEL;
}

export function lineFeedsOf(tokenizer: Tokenizer, end: number): number {
  return countByte(tokenizer.bytes, end, 0x0a);
}

export function positionOf(tokenizer: Tokenizer): number {
  return tokenizer.position;
}

export function subjectOf(tokenizer: Tokenizer): number {
  return tokenizer.subject;
}

export function faultsOf(tokenizer: Tokenizer): number {
  return tokenizer.faults;
}

export function rootsOf(tokenizer: Tokenizer): number {
  return tokenizer.roots;
}

export function depthOf(tokenizer: Tokenizer): number {
  return tokenizer.open.length;
}

export function openNodesOf(tokenizer: Tokenizer): Int32Array {
  return tokenizer.open.data;
}

export function countOf(tokenizer: Tokenizer): number {
  return tokenizer.count;
}

export function labelsOf(tokenizer: Tokenizer): Int32Array {
  return tokenizer.labels;
}

export function depthsOf(tokenizer: Tokenizer): Int32Array {
  return tokenizer.depths;
}

export function nameBytesOf(tokenizer: Tokenizer): Uint8Array {
  return tokenizer.names.bytes;
}

export function nameStartOf(tokenizer: Tokenizer, name: number): number {
  return tokenizer.names.starts.data[name];
}
