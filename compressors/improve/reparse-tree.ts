import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import { DistinctRules } from '../../grammars/core/distinct-rules.js';
import { PARAMETER, rulesFrom, type FlatRules, type Tslp } from '../../grammars/core/grammar.js';
import { countingFor, derivedLengths } from '../../grammars/core/lengths.js';
import { unfolder, unfoldingAll } from '../../grammars/core/unfold.js';
import { writeSubtrees } from '../tslp/dag.js';
import { copyInto, Kernel } from '../../support/kernel/kernel.js';
import * as source from './reparse-tree.kernel.js';

const UNKNOWN = -1;

const kernel = new Kernel('reparse-tree', source);

/** Re-parses TSLPs of one tree. Its DAG is built once, and grows by the patterns that are tried. */
export class TreeReparser {
  /** The steps of all searches for matches so far. */
  steps = 0;
  private readonly dag: DistinctRules;
  private readonly ranks: Int32Array;
  /** One more terminal stands for a parameter. */
  private readonly hole: number;
  private readonly root: number;
  /** A trie of the right-hand sides so far, in terms of DAG nodes. Most rules outlive a round. */
  private readonly spellings = new PairTable();
  private readonly rootOfSpelling = new IntList();

  constructor({ alphabet, symbols }: RankedTree) {
    this.hole = alphabet.terminals.length;
    this.dag = new DistinctRules({ terminals: [...alphabet.terminals, { name: '', rank: 0 }] });
    this.ranks = ranksOf(this.dag.alphabet);
    this.root = writeSubtrees(symbols, this.ranks, this.dag);
  }

  /** Returns the new rules in the old order, so they may use later ones. `prices` is by symbol. */
  reparse(tslp: Tslp, prices: Int32Array): FlatRules {
    const roots = this.addPatterns(tslp);
    const isLive = this.liveNodes(roots);
    const { symbols, offsets, nextSymbol } = this.dag;
    return kernel.run((instance) => {
      const { call } = instance;
      const copy = (values: ArrayLike<number>): Int32Array => copyInto(instance, values);
      const found = call.matcher(copy(tslp.symbols), copy(tslp.offsets), copy(tslp.ranks));
      const lengths = copy(derivedLengths(tslp, countingFor(tslp)));
      const tiler = call.open(found, lengths, copy(prices), tslp.terminalCount, nextSymbol);
      const dag = copy(symbols.view());
      for (let i = 0; i < isLive.length; i++) {
        call.addNode(tiler, dag, offsets.data[i], offsets.data[i + isLive[i]]);
      }
      this.steps += call.stepsOf(found);
      for (const root of roots) call.writeRule(tiler, root);
      return rulesFrom(instance, call.writeRule(tiler, this.root));
    });
  }

  /** Each rule's pattern as a DAG node. In a pruned TSLP they add up to at most the tree. */
  private addPatterns(tslp: Tslp): Int32Array {
    const { symbols, offsets, terminalCount } = tslp;
    const unfold = unfolder(tslp, unfoldingAll(tslp));
    const pattern = new IntList();
    const roots = new Int32Array(tslp.start).map((_, symbol) => symbol);
    for (let rule = 0; rule + 1 < tslp.ruleCount; rule++) {
      let spelling = -1;
      for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
        spelling = this.spellings.intern(
          spelling,
          symbols[i] === PARAMETER ? this.hole : roots[symbols[i]],
        );
        if (spelling === this.rootOfSpelling.length) this.rootOfSpelling.push(UNKNOWN);
      }
      if (this.rootOfSpelling.data[spelling] === UNKNOWN) {
        pattern.length = 0;
        unfold(terminalCount + rule, pattern);
        const { data } = pattern;
        for (let i = 0; i < pattern.length; i++) if (data[i] === PARAMETER) data[i] = this.hole;
        this.rootOfSpelling.data[spelling] = writeSubtrees(pattern.view(), this.ranks, this.dag);
      }
      roots[terminalCount + rule] = this.rootOfSpelling.data[spelling];
    }
    return roots.subarray(terminalCount);
  }

  /** Marks the nodes of the tree and of these patterns. The others are left from earlier rounds. */
  private liveNodes(roots: Int32Array): Uint8Array {
    const { symbols, offsets, terminalCount, nextSymbol } = this.dag;
    const isLive = new Uint8Array(nextSymbol).fill(1, 0, this.root + 1);
    for (const root of roots) isLive[root] = 1;
    for (let node = nextSymbol - 1; node > this.root && node >= terminalCount; node--) {
      const end = isLive[node] * offsets.data[node - terminalCount + 1];
      for (let i = offsets.data[node - terminalCount]; i < end; i++) isLive[symbols.data[i]] = 1;
    }
    return isLive.subarray(terminalCount);
  }
}
