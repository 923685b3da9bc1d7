import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import type { Grammar, Slp } from './grammar.js';
import { countingFor, derivedLengths, describeLength, placesOf, roughLength } from './lengths.js';
import { prune } from './prune.js';
import { unfolder, unfoldingAll } from './unfold.js';

export const MAX_EXPANDED_LENGTH = 2 ** 28;

/** Each rule is spelled out at one of its places, and copied from there to all others. */
function expandString(slp: Slp): Int32Array {
  const { symbols, offsets, terminalCount, ruleCount } = slp;
  const lengths = derivedLengths(slp, countingFor(slp));
  const places = placesOf(slp);
  const text = new Int32Array(lengths[slp.start]);
  for (let rule = 0; rule < ruleCount; rule++) {
    for (let i = offsets[rule], at = places[terminalCount + rule]; i < offsets[rule + 1]; i++) {
      const symbol = symbols[i];
      if (symbol < terminalCount) text[at] = symbol;
      else text.copyWithin(at, places[symbol], places[symbol] + lengths[symbol]);
      at += lengths[symbol];
    }
  }
  return text;
}

/** val(𝔸): the string or tree that the grammar derives. */
export function expand(grammar: Grammar): RankedTree {
  const length = roughLength(grammar);
  if (length > MAX_EXPANDED_LENGTH) {
    throw new InputError(
      `the grammar derives ${describeLength(grammar)} symbols; at most 2^28 can be expanded`,
    );
  }
  // Without empty and unit rules, the derivation is no larger than its result.
  const pruned = prune(grammar);
  if (pruned.kind === 'slp') return { alphabet: grammar.alphabet, symbols: expandString(pruned) };
  const out = new IntList(length);
  unfolder(pruned, unfoldingAll(pruned))(pruned.start, out);
  return { alphabet: grammar.alphabet, symbols: out.view() };
}
