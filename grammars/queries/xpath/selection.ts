/** From the grammar of the last pass to the numbers of the nodes that it has marked. */
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import type { Count, Counting } from '../../../support/count.js';
import { toSlp } from '../../convert/to-slp.js';
import { RuleWriter, Tslp } from '../../core/grammar.js';
import { derivedSums } from '../../core/lengths.js';
import { PARAMETER } from '../../core/rule-list.js';
import { isSelected } from './automaton.js';
import { nodeOfCut, type Marked } from './marked.js';

/** One node, or all nodes of a cut. */
interface Stretch extends Terminal {
  readonly length: Count;
  readonly isSelected: boolean;
}

/** An ordinary TSLP, whose terminals are stretches. */
function asTslp(marked: Marked, one: Count, lengthOfCut: (node: number) => Count): Tslp {
  const { symbols, firsts, ends, ranks, markOf, subtrees } = marked;
  const terminals: Stretch[] = [];
  const images = new Map([[PARAMETER, PARAMETER]]);
  const add = (symbol: number, rank: number, length: Count, isSelected: boolean): unknown =>
    images.set(symbol, terminals.push({ name: '', rank, length, isSelected }) - 1);
  firsts.forEach((first, symbol) => {
    if (first === ends[symbol]) add(symbol, ranks[symbol], one, isSelected(markOf(symbol)));
  });
  for (const cut of symbols) {
    if (cut >= PARAMETER || images.has(cut)) continue;
    add(cut, subtrees.parameters(nodeOfCut(cut)), lengthOfCut(nodeOfCut(cut)), false);
  }
  const writer = new RuleWriter({ terminals });
  firsts.forEach((first, rule) => {
    for (let i = first; i < ends[rule]; i++) {
      const image = images.get(symbols[i]) as number;
      writer.push(image);
      if (symbols[i] >= PARAMETER) continue;
      for (let k = terminals[image].rank; k > 0; k--) writer.push(PARAMETER);
    }
    if (first < ends[rule]) images.set(rule, writer.close());
  });
  return new Tslp(writer.alphabet, writer.finish());
}

/** Steps over every rule that holds no selected node. */
export function* selectedNodes(
  marked: Marked,
  counting: Counting,
  lengthOfCut: (node: number) => Count,
): Generator<bigint> {
  if (isSelected(marked.documentMark)) yield 0n;
  const slp = toSlp(asTslp(marked, counting.one, lengthOfCut));
  const { symbols, offsets, terminalCount, ruleCount, symbolCount } = slp;
  const stretches = slp.alphabet.terminals as readonly Stretch[];
  const lengths = derivedSums(slp, counting.array(symbolCount), (t) => stretches[t].length);
  const selected = derivedSums(slp, new Float64Array(symbolCount), (t) => +stretches[t].isSelected);
  const suspended = [offsets[ruleCount - 1], offsets[ruleCount]];
  for (let position = counting.zero; suspended.length > 0;) {
    for (let [cursor, end] = suspended.splice(-2); cursor < end;) {
      const symbol = symbols[cursor++];
      if (symbol >= terminalCount && selected[symbol] > 0) {
        suspended.push(cursor, end);
        [cursor, end] = [offsets[symbol - terminalCount], offsets[symbol - terminalCount + 1]];
        continue;
      }
      position += lengths[symbol];
      if (selected[symbol] > 0) yield BigInt(position);
    }
  }
}
