/**
 * Minimal grammar parsing for trees. Keep the patterns of a TSLP's rules, and tile each of them,
 * and the tree, with the cheapest set of the others. The best tiling of a subtree is one match at
 * its root and the best tilings below that, so it is computed bottom-up, once for each distinct
 * subtree.
 */
import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { DistinctRules } from '../../grammars/core/distinct-rules.js';
import { PARAMETER } from '../../grammars/core/rule-list.js';
import { RuleWriter, type Tslp } from '../../grammars/core/grammar.js';
import { countingFor, derivedLengths } from '../../grammars/core/lengths.js';
import { unfolder, unfoldingAll } from '../../grammars/core/unfold.js';
import { writeSubtrees } from '../tslp/dag.js';
import { PatternMatches } from './pattern-matches.js';

const NONE = -1;

/** Re-parses TSLPs of one tree. Its DAG is built once, and grows by the patterns that are tried. */
export class TreeReparser {
  /** The steps of all searches for matches so far. */
  effort = 0;
  private readonly dag: DistinctRules;
  private readonly ranks: Int32Array;
  /** One more terminal stands for a parameter. */
  private readonly hole: number;
  private readonly root: number;

  constructor({ alphabet, symbols }: RankedTree) {
    this.hole = alphabet.terminals.length;
    this.dag = new DistinctRules({ terminals: [...alphabet.terminals, { name: '', rank: 0 }] });
    this.ranks = ranksOf(this.dag.alphabet);
    this.root = writeSubtrees(symbols, this.ranks, this.dag);
  }

  /** Returns the new rules in the old order, so they may use later ones. `prices` is by symbol. */
  reparse(tslp: Tslp, prices: Float64Array): RuleWriter {
    const roots = this.addPatterns(tslp);
    const found = this.findMatches(tslp);
    this.effort += found.effort;
    const [matches, starts] = [found.matches.data, found.starts.data];
    const lengths = derivedLengths(tslp, countingFor(tslp));
    const costs = new Float64Array(this.dag.nextSymbol);
    const best = new Int32Array(this.dag.nextSymbol);
    // A rule's own pattern takes only smaller patterns and earlier equal ones, so no cycle arises.
    const choose = (node: number, rule: number): number => {
      let [least, chosen] = [Infinity, NONE];
      for (let match = starts[node], end: number; match < starts[node + 1]; match = end) {
        end = found.after(match);
        const symbol = matches[match];
        if (rule !== NONE && symbol >= rule && lengths[symbol] === lengths[rule]) continue;
        let cost = prices[symbol];
        for (let i = match + 1; i < end; i++) cost += costs[matches[i]];
        if (cost > least) continue;
        least = cost;
        chosen = match;
      }
      if (rule === NONE && chosen !== NONE) costs[node] = least;
      return chosen;
    };
    for (let node = 0; node < best.length; node++) best[node] = choose(node, NONE);

    const writer = new RuleWriter(tslp.alphabet);
    const pending = new IntList();
    for (const root of roots) {
      pending.push(choose(root, writer.nextSymbol));
      while (pending.length > 0) {
        const match = pending.pop();
        writer.push(match === NONE ? PARAMETER : matches[match]);
        if (match === NONE) continue;
        for (let i = found.after(match) - 1; i > match; i--) pending.push(best[matches[i]]);
      }
      writer.close();
    }
    return writer;
  }

  /** Each rule's pattern as a DAG node. In a pruned TSLP they add up to at most the tree. */
  private addPatterns(tslp: Tslp): number[] {
    const unfold = unfolder(tslp, unfoldingAll(tslp));
    const pattern = new IntList();
    const roots: number[] = [];
    for (let symbol = tslp.terminalCount; symbol < tslp.start; symbol++) {
      pattern.length = 0;
      unfold(symbol, pattern);
      const { data } = pattern;
      for (let i = 0; i < pattern.length; i++) if (data[i] === PARAMETER) data[i] = this.hole;
      roots.push(writeSubtrees(pattern.view(), this.ranks, this.dag));
    }
    return [...roots, this.root];
  }

  private findMatches(tslp: Tslp): PatternMatches {
    const { symbols, offsets } = this.dag;
    const found = new PatternMatches(tslp);
    for (let terminal = 0; terminal <= this.hole; terminal++) {
      const isLeaf = terminal < this.hole && this.ranks[terminal] === 0;
      found.add(Int32Array.of(terminal), 0, Number(isLeaf));
    }
    for (let rule = 0; rule + 1 < offsets.length; rule++) {
      found.add(symbols.data, offsets.data[rule], offsets.data[rule + 1]);
    }
    return found;
  }
}
