/** What a rule derives, written as the document has it. */
import { hasSiblingEdge } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { PARAMETER } from '../../grammars/core/rule-list.js';
import { unfolder, unfoldingAll } from '../../grammars/core/unfold.js';
import { IntList } from '../../support/int-list.js';

/** No line has room for more. */
const MOST_SYMBOLS = 50;

export const LEGEND = '_ is a gap, a(b c) an a with children, and ‖ goes on in a gap further up.';

export function patternOf(grammar: Grammar, symbol: number, width: number): string {
  const { terminals, encoding } = grammar.alphabet;
  const derived = new IntList();
  unfolder(grammar, unfoldingAll(grammar))(symbol, derived);
  const pending = [...derived.view().subarray(0, MOST_SYMBOLS)].reverse();
  const read = (): string => {
    const next = pending.pop() ?? PARAMETER;
    if (next === PARAMETER) return '_';
    const terminal = terminals[next];
    const hasSibling = encoding === 'fcns' && hasSiblingEdge(terminal);
    const children = Array.from(
      { length: Math.min(terminal.rank - Number(hasSibling), MOST_SYMBOLS) },
      read,
    );
    return (
      terminal.name +
      (children.length > 0 ? `(${children.join(' ')})` : '') +
      (hasSibling ? ` ${read()}` : '')
    );
  };
  const trees: string[] = [];
  while (pending.length > 0) trees.push(read());
  const text = trees.join(' ‖ ');
  return text.length > width || derived.length > MOST_SYMBOLS
    ? `${text.slice(0, width - 1)}…`
    : text;
}
