import type { Count } from '../../../support/count.js';
import type { FlatSlp } from './flat-slp.js';

export type Stretch = Uint16Array | Int32Array;

// Scratch space of one call, which all grammars share.
const SLOTS = 256;
/** Some rules that have been spelled out, by their low bits, and where they were put. */
const [spelled, places] = [0, 1].map(() => new Int32Array(SLOTS));
const ends: number[] = [];

/** Unpacks so many symbols from a position on. O(log N), and then O(1) a symbol. */
export function spell(flat: FlatSlp, position: Count, into: Stretch, count: number): void {
  const { symbols, lengths, path, terminalCount } = flat;
  flat.locate(position);
  // The path becomes a stack of what is left to read in each rule.
  for (let step = 0; step <= flat.lastStep; step++) {
    ends[step] = step === 0 ? flat.entryCount : flat.endAt(step);
    if (step > 0) path[step - 1]++;
  }
  spelled.fill(0);
  for (let filled = 0, top = flat.lastStep; filled < count; top--) {
    for (let entry = path[top], end = ends[top]; entry < end && filled < count;) {
      const symbol = symbols.get(entry++);
      const slot = symbol & (SLOTS - 1);
      if (symbol < terminalCount) {
        into[filled++] = symbol;
      } else if (spelled[slot] === symbol) {
        const full = Math.min(count, filled + Number(lengths[symbol]));
        for (let from = places[slot]; filled < full;) into[filled++] = into[from++];
      } else {
        spelled[slot] = symbol;
        places[slot] = filled;
        path[top] = entry;
        ends[top] = end;
        top += Number(entry < end);
        entry = flat.firstOf(symbol);
        end = flat.firstOf(symbol + 1);
      }
    }
  }
}
