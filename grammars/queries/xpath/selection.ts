/** From the grammar of the last pass to the numbers of the nodes that it has marked. */
import type { Counting } from '../../../support/count.js';
import { toSlp } from '../../convert/to-slp.js';
import { PARAMETER, RuleWriter, Tslp } from '../../core/grammar.js';
import { derivedLengths, derivedSums } from '../../core/lengths.js';
import { isSelected } from './automaton.js';
import type { Marked } from './marked.js';

const SELECTED = 'selected';

/** An ordinary TSLP, with its terminals before its rules. */
function asTslp({ symbols, firsts, ends, ranks, markOf }: Marked): Tslp {
  const images = new Int32Array(firsts.length);
  const terminals: { name: string; rank: number }[] = [];
  firsts.forEach((first, symbol) => {
    if (first < ends[symbol]) return;
    const name = isSelected(markOf(symbol)) ? SELECTED : '';
    images[symbol] = terminals.push({ name, rank: ranks[symbol] }) - 1;
  });
  const writer = new RuleWriter({ terminals });
  firsts.forEach((first, rule) => {
    for (let i = first; i < ends[rule]; i++) {
      writer.push(symbols[i] === PARAMETER ? PARAMETER : images[symbols[i]]);
    }
    if (first < ends[rule]) images[rule] = writer.close();
  });
  return new Tslp(writer.alphabet, writer.finish());
}

/** Steps over every rule that holds no selected node. Nothing may have been cut from the tree. */
export function* selectedNodes(marked: Marked, counting: Counting): Generator<bigint> {
  if (isSelected(marked.documentMark)) yield 0n;
  const slp = toSlp(asTslp(marked));
  const { symbols, offsets, terminalCount, ruleCount, symbolCount, alphabet } = slp;
  const lengths = derivedLengths(slp, counting);
  const selected = derivedSums(slp, new Float64Array(symbolCount), (terminal) =>
    Number(alphabet.terminals[terminal].name === SELECTED),
  );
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
