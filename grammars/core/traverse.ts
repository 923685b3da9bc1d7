import type { Slp } from './grammar.js';
import { derivedSums } from './lengths.js';

const CHUNK_LENGTH = 4096;
/** Rules this short are spelled out once, or a walk would spend most of its steps in them. */
const SHORT = 48;

/** A depth-first walk through the derivation, which can pause after any symbol. */
class Walk {
  /** Where to go on in each rule above the current one: a cursor and an end. */
  private readonly stack: Int32Array;
  /** The strings of the short symbols, end to end. That of a long one is left empty. */
  private readonly strings: Int32Array;
  private readonly places: Int32Array;
  private top = 0;
  private cursor: number;
  private end: number;

  constructor(private readonly slp: Slp) {
    this.stack = new Int32Array(2 * slp.ruleCount);
    this.cursor = slp.offsets[slp.ruleCount - 1];
    this.end = slp.offsets[slp.ruleCount];
    const { symbols, offsets, terminalCount, symbolCount } = slp;
    const lengths = derivedSums(slp, new Float64Array(symbolCount), () => 1);
    const places = (this.places = new Int32Array(symbolCount + 1));
    for (let s = 0; s < symbolCount; s++) {
      places[s + 1] = places[s] + (lengths[s] <= SHORT ? lengths[s] : 0);
    }
    const strings = (this.strings = new Int32Array(places[symbolCount]));
    for (let terminal = 0; terminal < terminalCount; terminal++) strings[terminal] = terminal;
    for (let rule = 0, self = terminalCount; self < symbolCount; rule++, self++) {
      for (let at = places[self], i = offsets[rule]; at < places[self + 1]; i++) {
        for (let k = places[symbols[i]]; k < places[symbols[i] + 1]; k++) {
          strings[at++] = strings[k];
        }
      }
    }
  }

  /** Returns how many symbols it wrote. */
  fill(chunk: Int32Array): number {
    const { symbols, offsets, terminalCount } = this.slp;
    const { stack, strings, places } = this;
    let { top, cursor, end } = this;
    let filled = 0;
    while (filled < chunk.length) {
      if (cursor === end) {
        if (top === 0) break;
        end = stack[--top];
        cursor = stack[--top];
      }
      const symbol = symbols[cursor++];
      const from = places[symbol];
      const to = places[symbol + 1];
      if (from < to && filled + to - from <= chunk.length) {
        for (let k = from; k < to; k++) chunk[filled++] = strings[k];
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
