/** Where a grammar spends its size, and which of its rules save the most. */
import { hasSiblingEdge } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, type Grammar } from '../../grammars/core/grammar.js';
import { countingFor, derivedLengths } from '../../grammars/core/lengths.js';
import { countUses } from '../../grammars/core/prune.js';
import { unfolder, unfoldingAll } from '../../grammars/core/unfold.js';
import { treesAndGapsPerSymbol } from '../../grammars/toolbox/tree-check.js';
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

export const PARTS = [
  'the start rule',
  'rules for whole subtrees',
  'rules with one gap',
  'rules with several gaps',
  'rules that span subtrees',
] as const;

export interface Rule {
  readonly symbol: number;
  readonly part: (typeof PARTS)[number];
  readonly size: number;
  /** How many nodes it derives. */
  readonly nodes: number;
  /** How often right-hand sides use it. */
  readonly uses: number;
  /** By how much the grammar would grow without it. */
  readonly saving: number;
}

function partsOf(grammar: Grammar): (symbol: number) => Rule['part'] {
  const byGaps = (gaps: number): Rule['part'] => PARTS[1 + Math.min(gaps, 2)];
  if (grammar.kind === 'tslp') return (symbol) => byGaps(grammar.ranks[symbol]);
  const { trees, gaps } = treesAndGapsPerSymbol(grammar);
  return (symbol) =>
    trees[symbol] + Math.sign(gaps[symbol]) > 1 ? PARTS[4] : byGaps(gaps[symbol]);
}

export function rulesOf(grammar: Grammar): Rule[] {
  const [uses, lengths, partOf] = [
    countUses(grammar),
    derivedLengths(grammar, countingFor(grammar)),
    partsOf(grammar),
  ];
  return Array.from({ length: grammar.ruleCount }, (_, rule) => {
    const symbol = grammar.terminalCount + rule;
    const size = grammar.rightHandSide(symbol).filter((s) => s !== PARAMETER).length;
    const part = symbol === grammar.start ? PARTS[0] : partOf(symbol);
    return {
      symbol,
      part,
      size,
      nodes: lengths[symbol],
      uses: uses[symbol],
      saving: uses[symbol] * (size - 1) - size,
    };
  });
}

/** Charges each symbol of a right-hand side to the name that it begins with. */
export function sizeByName(grammar: Grammar): Map<string, number> {
  const names = grammar.alphabet.terminals.map(({ name }) => name);
  for (let rule = 0; rule < grammar.ruleCount; rule++) {
    names.push(names[grammar.symbols[grammar.offsets[rule]]]);
  }
  const sizes = new Map<string, number>();
  for (const symbol of grammar.symbols) {
    if (symbol !== PARAMETER) sizes.set(names[symbol], 1 + (sizes.get(names[symbol]) ?? 0));
  }
  return sizes;
}
