import { InputError } from '../../support/errors.js';
import { RuleWriter, Slp } from '../core/grammar.js';
import { prune } from '../core/prune.js';

/** Joins the symbols pairwise, level by level, and returns the top one. Overwrites them. */
function joinAll(symbols: Int32Array, writer: RuleWriter): number {
  for (let count = symbols.length; count > 1; count = (count + 1) >> 1) {
    for (let i = 0; i < count; i += 2) {
      symbols[i >> 1] = i + 1 < count ? writer.pair(symbols[i], symbols[i + 1]) : symbols[i];
    }
  }
  return symbols[0];
}

function rewriteInPairs(slp: Slp, wrapTerminals: boolean): Slp {
  const pruned = prune(slp);
  const writer = new RuleWriter(slp.alphabet);
  const images = new Int32Array(pruned.symbolCount).fill(-1);
  const imageOf = (symbol: number): number => {
    if (images[symbol] < 0) images[symbol] = wrapTerminals ? writer.rule([symbol]) : symbol;
    return images[symbol];
  };
  if (pruned.size < 2) return pruned;
  for (let symbol = pruned.terminalCount; symbol <= pruned.start; symbol++) {
    images[symbol] = joinAll(pruned.rightHandSide(symbol).map(imageOf), writer);
  }
  return new Slp(slp.alphabet, writer.finish());
}

/**
 * Every rule is reachable and has two symbols, so rule `r` is `symbols[2r]`, `symbols[2r + 1]`.
 * The exception is a string of fewer than two symbols, which is its own start rule. O(m).
 */
export function binarize(slp: Slp): Slp {
  return rewriteInPairs(slp, false);
}

/** The symbol that derives a non-empty binary SLP's value: the start, or the only terminal. */
export function rootOf(binary: Slp): number {
  return binary.size === 1 ? binary.symbols[0] : binary.start;
}

/** Every rule is A → a or A → BC. O(m). */
export function chomskyNormalForm(slp: Slp): Slp {
  const normal = rewriteInPairs(slp, true);
  if (normal.size === 0) throw new InputError('the empty string has no Chomsky normal form');
  return normal;
}
