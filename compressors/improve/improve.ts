/**
 * One local search for both families. A round re-parses everything with the rules at hand, prunes
 * those that no longer pay, and names the repeats that the new parse has made.
 *
 * The prices of the symbols are random, with a fixed seed. Small differences choose among the many
 * parses that are equally short. Large ones tear down some of the rarely used rules, so that RePair
 * can build others in their place. That happens less and less, as in annealing.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { FlatRules, Grammar } from '../../grammars/core/grammar.js';
import { countUses, prune, pruneLightly } from '../../grammars/core/prune.js';
import { seededRandom, type Random } from '../../support/random.js';
import { reorder } from '../../grammars/core/reorder.js';
import { repairRules } from './repair-rules.js';
import { reparseString } from './reparse-string.js';
import { TreeReparser } from './reparse-tree.js';
import { cheapenRuns } from './runs.js';

// The effort multiplies these three.
const ROUNDS = 22;
/** The search ends early once so many rounds in a row have left the size as it was. */
const PATIENCE = 3;
/** In long lists many patterns match at each node, which is slow. The search then cools faster. */
const MAX_STEPS_PER_NODE = 200;

const SYMBOL_PRICE = 256;
const NOISE = 32;
const RARE_USES = 3;
/** The share of the rare rules that the first round makes two to four times as dear. */
const FIRST_HEAT = 0.7;

function pricesOf(grammar: Grammar, heat: number, random: Random): Int32Array {
  return countUses(grammar).map((uses, symbol) => {
    const isRare = symbol >= grammar.terminalCount && uses <= RARE_USES;
    if (isRare && random(1024) < 1024 * heat) return 2 * SYMBOL_PRICE + random(2 * SYMBOL_PRICE);
    return SYMBOL_PRICE + random(NOISE);
  });
}

/** A grammar of the same kind for the same tree, and never a larger one. */
export function improve(grammar: Grammar, tree: RankedTree, effort = 1): Grammar {
  const random = seededRandom(1);
  let trees: TreeReparser | undefined;
  const reparse = (current: Grammar, prices: Int32Array): FlatRules =>
    current.kind === 'slp'
      ? reparseString(current, tree.symbols, prices)
      : (trees ??= new TreeReparser(tree)).reparse(current, prices);
  let current = pruneLightly(grammar);
  let best = current;
  for (let round = 1, progress = 0, idle = 0; progress < 1 && idle < effort * PATIENCE; round++) {
    const matching = (trees?.steps ?? 0) / (MAX_STEPS_PER_NODE * tree.symbols.length);
    progress = Math.max(round / ROUNDS, matching) / effort;
    const prices = pricesOf(current, FIRST_HEAT * (1 - progress), random);
    const next = pruneLightly(repairRules(prune(reorder(current, reparse(current, prices)))));
    idle = next.size === current.size ? idle + 1 : 0;
    current = next;
    if (current.size < best.size) best = current;
  }
  return cheapenRuns(prune(smallestOf([best, grammar])));
}

/** The one that is smallest when pruned. It is returned with its rules that break even. */
export function smallestOf(candidates: readonly Grammar[]): Grammar {
  const sizes = candidates.map((candidate) => prune(candidate).size);
  return candidates[sizes.indexOf(Math.min(...sizes))];
}
