/**
 * Theorem 5. Every string is some whole trees followed by one fragment, a tree with gaps. The pair
 * c(w) = (trees, gaps) of a concatenation follows from the pairs of its parts. O(m).
 */
import { isRanked, maxRankOf } from '../../datasets/trees/ranked-tree.js';
import { countingUpTo, max, min, type Counts } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import type { Grammar, Slp } from '../core/grammar.js';
import { countingFor, length, roughLength } from '../core/lengths.js';
import { prune } from '../core/prune.js';

/** c(A) for every symbol. */
export function treesAndGapsPerSymbol(slp: Slp): { trees: Counts; gaps: Counts } {
  const { symbols, offsets, terminalCount, ruleCount, alphabet } = slp;
  const counting = countingUpTo(Math.max(roughLength(slp), 1) * Math.max(maxRankOf(alphabet), 1));
  const { zero, one } = counting;
  const [trees, gaps] = [counting.array(slp.symbolCount), counting.array(slp.symbolCount)];
  alphabet.terminals.forEach(({ rank }, terminal) => {
    trees[terminal] = rank === 0 ? one : zero;
    gaps[terminal] = counting.of(rank);
  });
  for (let rule = 0; rule < ruleCount; rule++) {
    let [whole, open] = [zero, zero];
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      const [nextWhole, nextOpen] = [trees[symbols[i]], gaps[symbols[i]]];
      if (open <= nextWhole) {
        whole += open > 0 ? nextWhole - open + one : nextWhole;
        open = nextOpen;
      } else {
        open += nextOpen - nextWhole - (nextOpen > 0 ? one : zero);
      }
    }
    trees[terminalCount + rule] = whole;
    gaps[terminalCount + rule] = open;
  }
  return { trees, gaps };
}

/** The paper's c(val(𝔸)): the whole trees at the front, and the gaps of the fragment after them. */
export function treesAndGaps(slp: Slp): { trees: bigint; gaps: bigint } {
  const { trees, gaps } = treesAndGapsPerSymbol(slp);
  return { trees: BigInt(trees[slp.start]), gaps: BigInt(gaps[slp.start]) };
}

function whyNoTree(grammar: Grammar): string | undefined {
  if (!isRanked(grammar.alphabet.encoding)) return 'balanced parentheses are no ranked traversal';
  if (grammar.kind === 'tslp') return undefined;
  const { trees, gaps } = treesAndGaps(grammar);
  if (trees === 1n && gaps === 0n) return undefined;
  return `its string is ${trees} whole tree(s), and then a fragment with ${gaps} gap(s)`;
}

export function isTree(grammar: Grammar): boolean {
  return whyNoTree(grammar) === undefined;
}

export function requireTree(grammar: Grammar): void {
  const cause = whyNoTree(grammar);
  if (cause) throw new InputError(`the grammar derives no tree: ${cause}`);
}

/** The height of the tree that an SLP spells under `bp`, or undefined if it spells none. O(m). */
export function heightByParentheses(slp: Slp): bigint | undefined {
  const { symbols, offsets, terminalCount, ruleCount, start, alphabet } = prune(slp);
  const counting = countingFor(slp);
  // By symbol: the depth at its end, the greatest depth in it, and the least before its end.
  const totals = alphabet.terminals.map(({ role }) => counting.of(role === 'open' ? 1 : -1));
  const mosts = [...totals];
  const unreached = counting.of(length(slp));
  const leasts = totals.map(() => unreached);
  for (let rule = 0, self = terminalCount; rule < ruleCount; rule++, self++) {
    [totals[self], mosts[self], leasts[self]] = [counting.zero, counting.zero, unreached];
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      if (i > offsets[rule]) leasts[self] = min(leasts[self], totals[self]);
      leasts[self] = min(leasts[self], totals[self] + leasts[symbols[i]]);
      mosts[self] = max(mosts[self], totals[self] + mosts[symbols[i]]);
      totals[self] += totals[symbols[i]];
    }
  }
  const isOneTree = totals[start] === counting.zero && leasts[start] > 0;
  return isOneTree ? BigInt(mosts[start]) - 1n : undefined;
}
