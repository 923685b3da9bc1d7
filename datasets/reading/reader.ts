import { isUtf8 } from 'node:buffer';
import { InputError } from '../../support/errors.js';
import type { Warn } from '../sources/bytes.js';
import { LIMITS, overLimit, withinLimit } from '../trees/limits.js';
import type { TreeBuilder } from '../trees/tree-builder.js';
import { invalidName } from './charset.js';
import { countByte } from '../../support/kernel/primitives.js';
import { LineCounter } from './lines.js';
import type { ReadOptions } from './options.js';

/** Reads the bytes of one file into a builder. */
export interface Reader {
  /** The line that it has reached. */
  readonly line: number;
  /** How many bad records it has left out. */
  readonly skipped?: number;
  write(bytes: Buffer): void;
  end(): void;
}

export interface Context {
  readonly builder: TreeBuilder;
  readonly charset: string;
  readonly options: ReadOptions;
  readonly warn: Warn;
}

/** In bytes. Below this, the choice of a parser makes no difference in time that one would notice. */
export const SMALL_DOCUMENT = 1 << 15;

/** An unfinished token is read again with each chunk, so it must not grow for ever. */
const LONGEST_TOKEN = 1 << 20;
export const BYTE_ORDER_MARK = Buffer.from('\uFEFF');

/** A table with a one for each byte that fits. */
export function byteSet(pattern: RegExp): Uint8Array {
  return new Uint8Array(256).map((_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  throw invalidName(bytes.toString('utf8', 0, LIMITS['characters in a name']));
}

export function secondRoot(noun: string): InputError {
  return new InputError(`a second ${noun}; --forest joins several roots into one tree`);
}

export function requireFirstRoot(roots: number, { forest }: ReadOptions, noun: string): void {
  if (roots > 0 && !forest) throw secondRoot(noun);
}

export function unexpected(byte: number, expected: string): InputError {
  const found =
    byte > 0x20 && byte < 0x7f
      ? `"${String.fromCharCode(byte)}"`
      : `the byte 0x${byte.toString(16)}`;
  return new InputError(`expected ${expected}, but found ${found}`);
}

/** A reader of raw bytes, which sees the unfinished token of one chunk again before the next. */
export abstract class ByteReader implements Reader {
  protected readonly builder: TreeBuilder;
  /** Where the token being read begins. */
  protected position = 0;
  private readonly lines = new LineCounter();
  private bytes: Buffer = Buffer.alloc(0);
  /** One buffer serves all chunks, since fresh memory costs more than the copying. */
  private buffer = Buffer.alloc(0);
  private isAtStart = true;
  private readonly topDepth: number;

  constructor(protected readonly context: Context) {
    this.builder = context.builder;
    this.topDepth = context.builder.depth;
  }

  get line(): number {
    return this.lines.lineAfter(this.bytes.subarray(0, this.position), this.lineFeedsRead());
  }

  /** The first chunk must hold the whole byte-order mark, if there is one. */
  write(chunk: Buffer): void {
    this.lines.pass(this.bytes.subarray(0, this.position), this.lineFeedsRead());
    const { rest } = this;
    const length = rest.length + chunk.length;
    if (length > this.buffer.length) this.buffer = Buffer.allocUnsafe(length + (length >> 2));
    chunk.copy(this.buffer, rest.copy(this.buffer));
    this.bytes = this.buffer.subarray(0, length);
    this.position = this.isAtStart && BYTE_ORDER_MARK.equals(chunk.subarray(0, 3)) ? 3 : 0;
    this.isAtStart = false;
    this.read(this.bytes);
    if (length - this.position > LONGEST_TOKEN) this.onLongToken();
  }

  abstract end(): void;

  /** Reads whole tokens from `position` for as long as it can, and moves `position` past them. */
  protected abstract read(bytes: Buffer): void;

  /** In this chunk, before `position`. */
  protected lineFeedsRead(): number {
    return countByte(this.bytes, this.position, 0x0a);
  }

  protected get rest(): Buffer {
    return this.bytes.subarray(this.position);
  }

  /** How many of this file's nodes are open. */
  protected get depth(): number {
    return this.builder.depth - this.topDepth;
  }

  protected openNode(label: number): void {
    if (this.depth === LIMITS['levels of nesting']) throw overLimit('levels of nesting');
    this.builder.open(label);
  }

  protected onLongToken(): void {
    withinLimit('characters in a name', this.rest.length);
  }
}
