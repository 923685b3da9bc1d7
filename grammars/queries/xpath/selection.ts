/** From the visits of a descent to the numbers of the nodes that they select. */
import { toSlp } from '../../convert/to-slp.js';
import { RuleWriter, Tslp, type Slp } from '../../core/grammar.js';
import { countingFor, derivedLengths, derivedSums } from '../../core/lengths.js';
import type { Descent } from './descent.js';

/** The document's traversal, in which the selected nodes have the terminals of a second alphabet. */
function marked(tslp: Tslp, descent: Descent): Slp {
  const { terminalCount, alphabet } = tslp;
  const writer = new RuleWriter({
    terminals: [...alphabet.terminals, ...alphabet.terminals.map((terminal) => ({ ...terminal }))],
  });
  const unmarked = (symbol: number): number =>
    symbol < terminalCount ? symbol : symbol + terminalCount;
  for (let symbol = terminalCount; symbol <= tslp.start; symbol++) {
    writer.rule(tslp.rightHandSide(symbol).map(unmarked));
  }
  const images = new Map<number, number>();
  descent.replay((visit, symbol, inside) => {
    const image =
      symbol < terminalCount
        ? symbol + terminalCount
        : writer.rule(
            tslp.rightHandSide(symbol).map((s, i) => images.get(inside[i]) ?? unmarked(s)),
          );
    images.set(visit, image);
  });
  return toSlp(new Tslp(writer.alphabet, writer.finish()));
}

/** Steps over every rule that holds no selected node. */
export function* selectedNodes(tslp: Tslp, descent: Descent): Generator<bigint> {
  const slp = marked(tslp, descent);
  const { symbols, offsets, terminalCount, ruleCount } = slp;
  const counting = countingFor(slp);
  const lengths = derivedLengths(slp, counting);
  const selected = derivedSums(slp, new Float64Array(slp.symbolCount), (terminal) =>
    Number(terminal >= tslp.terminalCount),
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
