import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { bytesOf } from '../../../support/count.js';
import type { Slp } from '../../core/grammar.js';
import { derivedSums } from '../../core/lengths.js';
import { Walk } from '../../core/traverse.js';
import { balance, isTall } from '../../toolbox/balance.js';
import { lastAtMost } from '../navigation/rule-offsets.js';

/** Unpacks an SLP from any position on, in O(log N · log m) and then O(1) a symbol. */
export class TraversalReader extends Walk {
  /** For each symbol of a right-hand side, the length of those before it. */
  private readonly starts: Float64Array;

  /** The SLP is pruned, and derives fewer than 2^53 symbols. */
  constructor(pruned: Slp) {
    super(isTall(pruned) ? balance(pruned) : pruned);
    const { symbols, offsets, ruleCount, symbolCount } = this.slp;
    const lengths = derivedSums(this.slp, new Float64Array(symbolCount), () => 1);
    const starts = (this.starts = new Float64Array(symbols.length));
    for (let rule = 0; rule < ruleCount; rule++) {
      for (let i = offsets[rule] + 1; i < offsets[rule + 1]; i++) {
        starts[i] = starts[i - 1] + lengths[symbols[i - 1]];
      }
    }
  }

  get terminals(): readonly Terminal[] {
    return this.slp.alphabet.terminals;
  }

  override get bytes(): number {
    return super.bytes + bytesOf(this.starts);
  }

  /** Positions count from 1. Returns the part of the buffer that it has filled. */
  read(position: number, buffer: Int32Array): Int32Array {
    const { symbols, offsets, terminalCount, ruleCount } = this.slp;
    const { starts, stack } = this;
    this.top = 0;
    for (let rule = ruleCount - 1, offset = position - 1; ;) {
      const end = offsets[rule + 1];
      const at = lastAtMost(starts, offsets[rule], end - 1, offset);
      offset -= starts[at];
      if (offset === 0) {
        this.cursor = at;
        this.end = end;
        return buffer.subarray(0, this.fill(buffer));
      }
      if (at + 1 < end) {
        stack[this.top++] = at + 1;
        stack[this.top++] = end;
      }
      rule = symbols[at] - terminalCount;
    }
  }
}
