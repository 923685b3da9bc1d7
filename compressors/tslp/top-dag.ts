/**
 * The top DAG as a TSLP. A cluster is a row of patterns, at most one of which still lacks the
 * children of its bottom node. A merge side by side only joins two rows. A merge from above puts
 * the lower row into that open pattern, which makes a rule. Rows are no trees, so a TSLP cannot
 * share them as the DAG does.
 */
import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, RuleWriter, Tslp } from '../../grammars/core/grammar.js';
import { Numbering } from '../../support/numbering.js';
import { TopDag } from './top-tree.js';

const NONE = -1;

export function topDag(tree: RankedTree): Tslp {
  const dag = new TopDag(tree);
  const writer = new RuleWriter(tree.alphabet);
  /** The open pattern of each cluster, and its rank. */
  const open = new Int32Array(dag.clusterCount);
  const ranks = new Int32Array(dag.clusterCount);
  const rules = new Int32Array(dag.clusterCount);
  ranks.set(ranksOf(tree.alphabet));
  for (let terminal = 0; terminal < dag.terminalCount; terminal++) open[terminal] = terminal;

  // Writes a row, with a later and larger pattern in place of its open one. O(log n) deep.
  const writeRow = (cluster: number, grown: number, grownRank: number): void => {
    if (grown === NONE || ranks[cluster] === 0) {
      [grown, grownRank] = [cluster < dag.terminalCount ? cluster : rules[cluster], ranks[cluster]];
    }
    if (cluster < dag.terminalCount) {
      writer.push(grown);
      for (let k = 0; k < grownRank; k++) writer.push(PARAMETER);
      return;
    }
    writeRow(dag.first(cluster), grown, grownRank);
    if (!dag.isVertical(cluster)) writeRow(dag.second(cluster), grown, grownRank);
  };

  for (let merge = dag.terminalCount; merge < dag.clusterCount; merge++) {
    const [first, second] = [dag.first(merge), dag.second(merge)];
    if (dag.isVertical(merge)) {
      writer.push(open[first]);
      writeRow(second, NONE, 0);
      rules[merge] = open[merge] = writer.close();
      ranks[merge] = ranks[second];
    } else {
      rules[merge] = NONE;
      open[merge] = open[ranks[first] > 0 ? first : second];
      ranks[merge] = ranks[first] + ranks[second];
    }
  }
  writeRow(dag.root, NONE, 0);
  writer.close();
  return new Tslp(tree.alphabet, writer.finish());
}

/** The literature's measure: the distinct clusters, where an edge does not tell its node's rank. */
export function topDagNodes(tree: RankedTree): number {
  const names = new Numbering<string>();
  const nameOf = tree.alphabet.terminals.map(({ name, role }) => names.numberOf(`${role} ${name}`));
  const edges = tree.symbols.map((symbol) => nameOf[symbol]);
  const dag = new TopDag(tree, edges);
  return new Set(edges).size + dag.clusterCount - dag.terminalCount;
}
