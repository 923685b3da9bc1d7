import { IntList } from '../../support/int-list.js';
import { makeGrammar, RuleWriter, type Family, type Grammar } from '../../grammars/core/grammar.js';
import { PARAMETER } from '../../grammars/core/rule-list.js';
import { prune } from '../../grammars/core/prune.js';

/** The pruned grammar of rules that may use later ones, as long as there is no cycle. */
export function reorderAndPrune(kind: Family, unordered: RuleWriter, start: number): Grammar {
  const { alphabet, terminalCount } = unordered;
  const [symbols, offsets] = [unordered.symbols.data, unordered.offsets.data];
  const writer = new RuleWriter(alphabet);
  const images = new Int32Array(unordered.nextSymbol).map((_, s) =>
    s < terminalCount ? s : PARAMETER,
  );
  const cursors = offsets.slice();
  const pending = new IntList();
  pending.push(start - terminalCount);
  while (pending.length > 0) {
    const rule = pending.data[pending.length - 1];
    if (cursors[rule] < offsets[rule + 1]) {
      const symbol = symbols[cursors[rule]++];
      if (symbol !== PARAMETER && images[symbol] === PARAMETER) {
        pending.push(symbol - terminalCount);
      }
      continue;
    }
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      writer.push(symbols[i] === PARAMETER ? PARAMETER : images[symbols[i]]);
    }
    images[terminalCount + pending.pop()] = writer.close();
  }
  return prune(makeGrammar(kind, alphabet, writer.finish()));
}
