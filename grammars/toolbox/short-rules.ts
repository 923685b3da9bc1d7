import { RuleWriter, Slp } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { balance, grammarHeight, isTall } from './balance.js';

function cut(slp: Slp, longest: number): Slp {
  const { symbols, offsets, terminalCount, ruleCount } = slp;
  const writer = RuleWriter.withRoomFor(slp);
  const images = new Int32Array(slp.symbolCount).map((_, symbol) => symbol);
  for (let rule = 0; rule < ruleCount; rule++) {
    let end = offsets[rule + 1];
    const first = offsets[rule];
    for (let i = first; i < end; i++) symbols[i] = images[symbols[i]];
    while (end - first > longest && rule < ruleCount - 1) {
      const groups = Math.ceil((end - first) / longest);
      const edge = (group: number): number => first + Math.floor((group * (end - first)) / groups);
      for (let group = 0; group < groups; group++) {
        symbols[first + group] = writer.rule(symbols.subarray(edge(group), edge(group + 1)));
      }
      end = first + groups;
    }
    for (let i = first; i < end; i++) writer.push(symbols[i]);
    images[terminalCount + rule] = writer.close();
  }
  return new Slp(slp.alphabet, writer.finish());
}

/**
 * An equivalent SLP of size O(m) and height O(log N), in which only the start rule has more than
 * `longest` symbols. All its rules are used, and none is empty.
 */
export function withShortRules(slp: Slp, longest: number): Slp {
  // `cut` overwrites its input, which `prune` has just made.
  const shortened = (some: Slp): Slp => cut(prune(some), longest);
  const plain = shortened(slp);
  if (!isTall(plain)) return plain;
  const binary = balance(slp);
  const smaller = shortened(binary);
  return grammarHeight(smaller) <= grammarHeight(binary) ? smaller : binary;
}
