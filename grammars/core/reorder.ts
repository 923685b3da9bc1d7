import { IntList } from '../../support/int-list.js';
import { makeGrammar, PARAMETER, RuleWriter, type FlatRules, type Grammar } from './grammar.js';

/** A grammar with the kind, alphabet and start of another, from rules that may use later ones. */
export function reorder(grammar: Grammar, { symbols, offsets }: FlatRules): Grammar {
  const { kind, alphabet, terminalCount, start } = grammar;
  const writer = RuleWriter.withRoomFor(grammar);
  const images = new Int32Array(terminalCount + offsets.length - 1).fill(PARAMETER);
  for (let terminal = 0; terminal < terminalCount; terminal++) images[terminal] = terminal;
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
  return makeGrammar(kind, alphabet, writer.finish());
}
