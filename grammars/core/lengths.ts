import {
  countingUpTo,
  describeCount,
  type Count,
  type Counting,
  type Counts,
} from '../../support/count.js';
import { PARAMETER, type Grammar, type Slp } from './grammar.js';

/** For each symbol, the sum of `weight` over the terminals that it derives. */
export function derivedSums(
  grammar: Grammar,
  sums: Counts,
  weight: (terminal: number) => Count,
): Counts {
  const { symbols, offsets, terminalCount, ruleCount } = grammar;
  for (let terminal = 0; terminal < terminalCount; terminal++) sums[terminal] = weight(terminal);
  for (let rule = 0; rule < ruleCount; rule++) {
    let sum = sums[terminalCount + rule];
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      if (symbols[i] !== PARAMETER) sum += sums[symbols[i]];
    }
    sums[terminalCount + rule] = sum;
  }
  return sums;
}

export function derivedLengths(grammar: Grammar, counting: Counting): Counts {
  return derivedSums(grammar, counting.array(grammar.symbolCount), () => counting.one);
}

/** The length of val(𝔸), rounded past 2^53 and infinite past 2^1024. */
export function roughLength(grammar: Grammar): number {
  return derivedSums(grammar, new Float64Array(grammar.symbolCount), () => 1)[grammar.start];
}

/** A representation that holds every position of val(𝔸). */
export function countingFor(grammar: Grammar): Counting {
  return countingUpTo(roughLength(grammar));
}

/** The length of val(𝔸): the symbols of the string, or the nodes of the tree. O(m). */
export function length(grammar: Grammar): bigint {
  return BigInt(derivedLengths(grammar, countingFor(grammar))[grammar.start]);
}

/** For each symbol, the position of one of its occurrences. The SLP must be pruned, and expandable. */
export function placesOf(slp: Slp): Int32Array {
  const lengths = derivedLengths(slp, countingFor(slp));
  const places = new Int32Array(slp.symbolCount);
  for (let rule = slp.ruleCount - 1; rule >= 0; rule--) {
    let position = places[slp.terminalCount + rule];
    for (let i = slp.offsets[rule]; i < slp.offsets[rule + 1]; i++) {
      places[slp.symbols[i]] = position;
      position += lengths[slp.symbols[i]];
    }
  }
  return places;
}

export const describeLength = (grammar: Grammar): string => describeCount(length(grammar));
