/** From the symbols of a growing grammar to those of an `Slp` or a `Tslp`. */
import { BINARY_SHAPES } from '../../datasets/trees/encodings.js';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import {
  makeGrammar,
  PARAMETER,
  type Family,
  type FlatRules,
  type Grammar,
} from '../../grammars/core/grammar.js';
import { derivedSums } from '../../grammars/core/lengths.js';
import { prune } from '../../grammars/core/prune.js';
import { FIRST_RULE, labelOf, shapeBitsOf } from './symbols.js';

function renamed(
  family: Family,
  alphabet: Alphabet,
  { symbols, offsets }: FlatRules,
  firstRule: number,
  terminalOf: (terminal: number) => number,
): Grammar {
  const shift = firstRule - alphabet.terminals.length;
  for (let i = 0; i < symbols.length; i++) {
    if (symbols[i] >= firstRule) symbols[i] -= shift;
    else if (symbols[i] !== PARAMETER) symbols[i] = terminalOf(symbols[i]);
  }
  return makeGrammar(family, alphabet, { symbols, offsets });
}

/** Where the labels were the terminals of this alphabet. The rules are used up. */
export function overAlphabet(family: Family, rules: FlatRules, alphabet: Alphabet): Grammar {
  return renamed(family, alphabet, rules, FIRST_RULE, labelOf);
}

/** Numbers the terminals as `encode` does. */
function inOrderOfAppearance(grammar: Grammar): Grammar {
  const slp = toSlp(grammar);
  const { symbols, offsets, terminalCount } = slp;
  const lengths = derivedSums(slp, new Float64Array(slp.symbolCount), () => 1);
  const firstPlaces = new Float64Array(slp.symbolCount).fill(Infinity, 0, slp.start);
  for (let rule = slp.ruleCount - 1; rule >= 0; rule--) {
    for (
      let i = offsets[rule], at = firstPlaces[terminalCount + rule];
      i < offsets[rule + 1];
      i++
    ) {
      firstPlaces[symbols[i]] = Math.min(firstPlaces[symbols[i]], at);
      at += lengths[symbols[i]];
    }
  }
  const old = grammar.alphabet.terminals;
  const order = [...old.keys()].sort((a, b) => firstPlaces[a] - firstPlaces[b]);
  const numbers = new Int32Array(terminalCount);
  order.forEach((terminal, i) => (numbers[terminal] = i));
  const alphabet = { ...grammar.alphabet, terminals: order.map((terminal) => old[terminal]) };
  return renamed(grammar.kind, alphabet, grammar, terminalCount, (terminal) => numbers[terminal]);
}

/** Where the labels stood for these names. The result is pruned, and the rules are used up. */
export function overNames(family: Family, rules: FlatRules, names: readonly string[]): Grammar {
  const numbers = new Map<number, number>();
  for (let i = 0; i < rules.symbols.length; i++) {
    const symbol = rules.symbols[i];
    if (symbol !== PARAMETER && symbol < FIRST_RULE && !numbers.has(symbol)) {
      numbers.set(symbol, numbers.size);
    }
  }
  const terminals = Array.from(numbers.keys(), (terminal) => ({
    name: names[labelOf(terminal)],
    ...BINARY_SHAPES[shapeBitsOf(terminal)],
  }));
  const numberOf = (terminal: number): number => numbers.get(terminal) as number;
  const grammar = renamed(family, { terminals, encoding: 'fcns' }, rules, FIRST_RULE, numberOf);
  return inOrderOfAppearance(prune(grammar));
}
