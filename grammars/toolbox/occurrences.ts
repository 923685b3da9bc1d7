/** Lemma 4(1–3), and random access. Each takes O(m) time; positions count from 1. */
import type { Terminal } from '../../datasets/trees/ranked-tree.js';
import { EXACT, type Counts } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import type { Grammar, Slp } from '../core/grammar.js';
import { countingFor, derivedLengths, derivedSums } from '../core/lengths.js';
import { countUses } from '../core/prune.js';

/** The paper's subset Γ of the alphabet. */
export type TerminalFilter = (terminal: Terminal) => boolean;

export function occurringTerminals(grammar: Grammar): Terminal[] {
  const uses = countUses(grammar);
  return grammar.alphabet.terminals.filter((_, symbol) => uses[symbol] > 0);
}

function countsOf(grammar: Grammar, filter: TerminalFilter): Counts {
  const counting = countingFor(grammar);
  return derivedSums(grammar, counting.array(grammar.symbolCount), (symbol) =>
    filter(grammar.alphabet.terminals[symbol]) ? counting.one : counting.zero,
  );
}

export function countOccurrences(grammar: Grammar, filter: TerminalFilter): bigint {
  return BigInt(countsOf(grammar, filter)[grammar.start]);
}

interface Occurrence {
  readonly position: bigint;
  readonly terminal: Terminal;
}

function find(slp: Slp, filter: TerminalFilter, k: bigint | number): Occurrence | undefined {
  const counts = countsOf(slp, filter);
  if (k < 1 || k > counts[slp.start]) return undefined;
  const counting = countingFor(slp);
  const lengths = derivedLengths(slp, counting);
  let [symbol, rest, position] = [slp.start, counting.of(BigInt(k)), counting.one];
  while (symbol >= slp.terminalCount) {
    for (symbol of slp.rightHandSide(symbol)) {
      if (rest <= counts[symbol]) break;
      rest -= counts[symbol];
      position += lengths[symbol];
    }
  }
  return { position: BigInt(position), terminal: slp.alphabet.terminals[symbol] };
}

/** The position of the k-th symbol that passes the filter, if there is one. */
export function select(slp: Slp, filter: TerminalFilter, k: bigint | number): bigint | undefined {
  return find(slp, filter, k)?.position;
}

/** val(𝔸)[position]. For many accesses to a tree, a navigator is faster. */
export function symbolAt(slp: Slp, position: bigint | number): Terminal {
  const found = find(slp, () => true, position);
  if (found) return found.terminal;
  const length = countOccurrences(slp, () => true);
  throw new InputError(`position ${position} is out of range (positions are 1 to ${length})`);
}

/** For each terminal, the positions of its first `limit` occurrences. O(m · limit). */
export function firstOccurrences(slp: Slp, limit: number): bigint[][] {
  const counting = countingFor(slp);
  const lengths = derivedLengths(slp, counting);
  const positions = slp.alphabet.terminals.map((): bigint[] => []);
  const visits = new Int32Array(slp.symbolCount);
  const pending = [slp.start];
  let position = counting.one;
  for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
    const isEarly = visits[symbol]++ < limit;
    if (isEarly && symbol >= slp.terminalCount) {
      for (const child of slp.rightHandSide(symbol).toReversed()) pending.push(child);
      continue;
    }
    if (isEarly) positions[symbol].push(BigInt(position));
    position += lengths[symbol];
  }
  return positions;
}

/** A function from i to the sum of `weight` over val(𝔸)[1 : i], in time of the grammar's height. */
export function prefixSums(
  slp: Slp,
  weight: (terminal: Terminal) => bigint,
): (count: bigint) => bigint {
  const lengths = derivedLengths(slp, EXACT);
  const sums = derivedSums(slp, EXACT.array(slp.symbolCount), (symbol) =>
    EXACT.of(weight(slp.alphabet.terminals[symbol])),
  );
  return (count) => {
    let [symbol, rest, sum] = [slp.start, EXACT.of(count), EXACT.zero];
    while (rest > 0 && rest < lengths[symbol]) {
      for (symbol of slp.rightHandSide(symbol)) {
        if (rest <= lengths[symbol]) break;
        rest -= lengths[symbol];
        sum += sums[symbol];
      }
    }
    return BigInt(rest > 0 ? sum + sums[symbol] : sum);
  };
}
