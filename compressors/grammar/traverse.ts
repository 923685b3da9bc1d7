import type { Slp } from './grammar.js';

const CHUNK_LENGTH = 4096;

/** A depth-first walk through the derivation, which can pause after any symbol. */
class Walk {
  private readonly stack: Int32Array;
  private top = 0;
  private cursor: number;
  private end: number;

  constructor(private readonly slp: Slp) {
    this.stack = new Int32Array(2 * slp.ruleCount);
    this.cursor = slp.offsets[slp.ruleCount - 1];
    this.end = slp.offsets[slp.ruleCount];
  }

  /** Returns how many symbols it wrote. */
  fill(chunk: Int32Array): number {
    const { symbols, offsets, terminalCount } = this.slp;
    const { stack } = this;
    let { top, cursor, end } = this;
    let filled = 0;
    while (filled < chunk.length) {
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

/**
 * Streams the value of a pruned SLP in O(N) time and O(m) memory. Each chunk is overwritten by
 * the next.
 */
export function* traverse(pruned: Slp): Generator<Int32Array> {
  const walk = new Walk(pruned);
  const chunk = new Int32Array(CHUNK_LENGTH);
  for (let filled = walk.fill(chunk); filled > 0; filled = walk.fill(chunk)) {
    yield chunk.subarray(0, filled);
  }
}
