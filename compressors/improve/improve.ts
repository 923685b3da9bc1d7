/**
 * One local search for both families. A round re-parses everything with the rules at hand, prunes
 * those that no longer pay, and names the repeats that the new parse has made. Many parses are
 * equally short; choosing among them at random, with a fixed seed, lets the next round find more.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { seededRandom, type Random } from '../../support/random.js';
import type { Grammar, RuleWriter } from '../../grammars/core/grammar.js';
import { countUses, prune } from '../../grammars/core/prune.js';
import { reorderAndPrune } from './reorder.js';
import { repairRules } from './repair-rules.js';
import { reparseString } from './reparse-string.js';
import { TreeReparser } from './reparse-tree.js';
import { cheapenRuns } from './runs.js';

const MAX_ROUNDS = 4;
/** About eight TreeRePairs. In long lists many patterns match at each node, which is slow. */
const MAX_EFFORT_PER_NODE = 100;
/** A rule with few uses costs a little more, so that it tends to lose them and drop out. */
const RARITY_PRICE = 0.2;
const NOISE = 0.3;

function pricesOf(grammar: Grammar, random: Random): Float64Array {
  const uses = countUses(grammar);
  const prices = new Float64Array(grammar.symbolCount);
  for (let symbol = 0; symbol < prices.length; symbol++) {
    const rarity = symbol < grammar.terminalCount ? 0 : RARITY_PRICE / uses[symbol];
    prices[symbol] = 1 + rarity + (NOISE * random(1024)) / 1024;
  }
  return prices;
}

/** A grammar of the same kind for the same tree, and never a larger one. */
export function improve(grammar: Grammar, tree: RankedTree): Grammar {
  const random = seededRandom(1);
  let trees: TreeReparser | undefined;
  const reparse = (current: Grammar, prices: Float64Array): RuleWriter =>
    current.kind === 'slp'
      ? reparseString(current, tree.symbols, prices)
      : (trees ??= new TreeReparser(tree)).reparse(current, prices);
  let best = prune(grammar);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = repairRules(
      reorderAndPrune(best.kind, reparse(best, pricesOf(best, random)), best.start),
    );
    if (next.size >= best.size) break;
    best = next;
    if (trees && trees.effort > MAX_EFFORT_PER_NODE * tree.symbols.length) break;
  }
  return cheapenRuns(best);
}
