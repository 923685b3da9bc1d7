import type { Terminal } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { PARAMETER, RuleWriter, type Grammar } from '../../grammars/core/grammar.js';
import { repair } from '../slp/repair.js';
import { treeRepair } from '../tslp/treerepair.js';
import { reorder } from '../../grammars/core/reorder.js';

const MAX_RANK = 16;

/**
 * Runs RePair or TreeRePair on all right-hand sides at once, to name what they have come to repeat.
 * They are joined into one input by marks, and each mark and parameter is a letter of its own,
 * which occurs once and so is in no new rule.
 */
export function repairRules(grammar: Grammar): Grammar {
  const { kind, symbols, offsets, ruleCount, symbolCount } = grammar;
  const byRank: Terminal[] = [];
  const terminals: Terminal[] = [];
  const letter = (rank: number): number =>
    terminals.push((byRank[rank] ??= { name: '', rank })) - 1;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    letter(kind === 'tslp' ? grammar.ranks[symbol] : 0);
  }
  const joined = new IntList(symbols.length + ruleCount);
  for (let rule = 0; rule < ruleCount; rule++) {
    joined.push(letter(rule + 1 < ruleCount ? 2 : 1));
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      joined.push(symbols[i] === PARAMETER ? letter(0) : symbols[i]);
    }
  }
  const input = { alphabet: { terminals }, symbols: joined.view() };
  const repaired = kind === 'slp' ? repair(input) : treeRepair(input, MAX_RANK);

  const writer = RuleWriter.withRoomFor(grammar);
  const write = (symbol: number): void => {
    if (symbol < symbolCount) writer.push(symbol);
    else if (symbol >= terminals.length) writer.push(symbol - terminals.length + symbolCount);
    else if (terminals[symbol].rank === 0) writer.push(PARAMETER);
    else writer.close();
  };
  repaired.rightHandSide(repaired.start).subarray(1).forEach(write);
  writer.close();
  for (let symbol = terminals.length; symbol < repaired.start; symbol++) {
    repaired.rightHandSide(symbol).forEach(write);
    writer.close();
  }
  return reorder(grammar, writer.finish());
}
