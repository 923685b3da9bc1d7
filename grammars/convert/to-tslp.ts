/**
 * Theorem 8. A string rule with c(A) = (k, g) becomes k tree rules of rank 0, for its whole trees,
 * and one of rank g for its fragment. In A → BC, the trees of C fill the gaps of B. A factor holds
 * at most h · r trees, so time and size are O(m · h · r) for a tree of height h and maximal rank r.
 */
import { InputError } from '../../support/errors.js';
import { PARAMETER, RuleWriter, Tslp, type Grammar, type Slp } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { binarize } from '../toolbox/normal-form.js';
import { requireTree, treesAndGapsPerSymbol } from '../toolbox/tree-check.js';

export const MAX_CONVERSION_STEPS = 10 ** 8;

/** By Theorem 7 a result can be exponentially larger, so its cost is known before it is built. */
export interface Conversion {
  readonly steps: number;
  readonly run: () => Tslp;
}

interface Parts {
  readonly trees: readonly number[];
  readonly fragment: number;
  readonly gaps: number;
}

function stepsFor(binary: Slp): number {
  const { trees, gaps } = treesAndGapsPerSymbol(binary);
  let steps = 0;
  for (let symbol = binary.terminalCount; symbol <= binary.start; symbol++) {
    steps += Number(trees[symbol]) + Number(gaps[symbol]);
  }
  return steps;
}

function join(left: Parts, right: Parts, writer: RuleWriter): Parts {
  if (left.gaps === 0) return { ...right, trees: left.trees.concat(right.trees) };
  writer.push(left.fragment);
  writer.symbols.append(right.trees.slice(0, left.gaps));
  if (left.gaps <= right.trees.length) {
    return { ...right, trees: left.trees.concat(writer.close(), right.trees.slice(left.gaps)) };
  }
  let gaps = left.gaps - right.trees.length;
  if (right.gaps > 0) {
    writer.push(right.fragment);
    gaps += right.gaps - 1;
  }
  for (let gap = 0; gap < gaps; gap++) writer.push(PARAMETER);
  return { trees: left.trees, fragment: writer.close(), gaps };
}

function convert(binary: Slp, steps: number): Tslp {
  if (binary.size === 1) return new Tslp(binary.alphabet, binary);
  if (steps > MAX_CONVERSION_STEPS) {
    throw new InputError(
      `the TSLP would take ${steps.toPrecision(2)} steps to build, over the limit of 10^8: ` +
        'its size grows with the height and the rank of the tree (Theorem 8)',
    );
  }
  const writer = new RuleWriter(binary.alphabet);
  const parts = binary.alphabet.terminals.map(({ rank }, symbol): Parts => ({
    trees: rank === 0 ? [symbol] : [],
    fragment: symbol,
    gaps: rank,
  }));
  for (let i = 0; i < binary.size; i += 2) {
    parts.push(join(parts[binary.symbols[i]], parts[binary.symbols[i + 1]], writer));
  }
  writer.rule(parts[binary.start].trees);
  return prune(new Tslp(binary.alphabet, writer.finish()));
}

/** The SLP must derive a tree. O(m) until it is run. */
export function conversionOf(slp: Slp): Conversion {
  const binary = binarize(slp);
  const steps = stepsFor(binary);
  return { steps, run: () => convert(binary, steps) };
}

/** A TSLP is returned as it is. */
export function toTslp(grammar: Grammar): Tslp {
  requireTree(grammar);
  return grammar.kind === 'tslp' ? grammar : conversionOf(grammar).run();
}
