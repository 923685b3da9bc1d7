import { bytesOf } from '../../support/count.js';
import type { Slp } from './grammar.js';

const CHUNK_LENGTH = 4096;
/** Rules this short are spelled out once, or a walk would spend most of its steps in them. */
const SHORT = 8;

/** A depth-first walk through the derivation, which can pause after any symbol. */
export class Walk {
  /** Where to go on in each rule above the current one: a cursor and an end. */
  protected readonly stack: Int32Array;
  /** Of each symbol's string; more than `SHORT` for a long one. */
  private readonly lengths: Uint8Array;
  private readonly strings: Int32Array;
  protected top = 0;
  protected cursor: number;
  protected end: number;

  constructor(protected readonly slp: Slp) {
    this.stack = new Int32Array(2 * slp.ruleCount);
    this.cursor = slp.offsets[slp.ruleCount - 1];
    this.end = slp.offsets[slp.ruleCount];
    this.lengths = new Uint8Array(slp.symbolCount).fill(1, 0, slp.terminalCount);
    this.strings = new Int32Array(SHORT * (slp.symbolCount + 2));
    for (let terminal = 0; terminal < slp.terminalCount; terminal++) {
      this.strings[SHORT * terminal] = terminal;
    }
    for (let rule = 0; rule < slp.ruleCount; rule++) this.spell(rule);
  }

  get bytes(): number {
    return bytesOf(this.slp.symbols, this.slp.offsets, this.stack, this.lengths, this.strings);
  }

  private spell(rule: number): void {
    const { symbols, offsets, terminalCount } = this.slp;
    const { lengths, strings } = this;
    let length = 0;
    for (
      let i = offsets[rule];
      i < offsets[rule + 1] && length <= SHORT;
      length += lengths[symbols[i++]]
    ) {
      this.copy(symbols[i], strings, SHORT * (terminalCount + rule) + length);
    }
    lengths[terminalCount + rule] = Math.min(length, SHORT + 1);
  }

  /** Always `SHORT` symbols: what is too much gets overwritten. */
  private copy(symbol: number, target: Int32Array, at: number): void {
    const { strings } = this;
    for (let k = 0; k < SHORT; k++) target[at + k] = strings[SHORT * symbol + k];
  }

  /** Returns how many symbols it wrote. */
  fill(chunk: Int32Array): number {
    const { symbols, offsets, terminalCount } = this.slp;
    const { stack, lengths } = this;
    let { top, cursor, end } = this;
    let filled = 0;
    while (filled + SHORT <= chunk.length) {
      if (cursor === end) {
        if (top === 0) break;
        end = stack[--top];
        cursor = stack[--top];
      }
      const symbol = symbols[cursor++];
      if (symbol < terminalCount) {
        chunk[filled++] = symbol;
        continue;
      }
      if (lengths[symbol] <= SHORT) {
        this.copy(symbol, chunk, filled);
        filled += lengths[symbol];
        continue;
      }
      if (cursor < end) {
        stack[top++] = cursor;
        stack[top++] = end;
      }
      cursor = offsets[symbol - terminalCount];
      end = offsets[symbol - terminalCount + 1];
    }
    [this.top, this.cursor, this.end] = [top, cursor, end];
    return filled;
  }
}

/** Streams a pruned SLP's value in O(N) time and O(m) memory. Each chunk overwrites the last. */
export function* traverse(pruned: Slp): Generator<Int32Array> {
  const walk = new Walk(pruned);
  const chunk = new Int32Array(CHUNK_LENGTH);
  for (let filled = walk.fill(chunk); filled > 0; filled = walk.fill(chunk)) {
    yield chunk.subarray(0, filled);
  }
}
