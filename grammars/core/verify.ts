/** Whether a grammar derives a tree, and where it goes astray if not. */
import {
  hasChildEdge,
  hasSiblingEdge,
  hasSiblingEdges,
  type Alphabet,
  type RankedTree,
} from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { expand } from './expand.js';
import { PARAMETER, type Grammar } from './grammar.js';
import { describeLength, roughLength } from './lengths.js';

export const NOT_DERIVED = 'the grammar does not derive its input';

/** Rules that derive nothing can make a derivation exponentially longer than its result. */
const MOST_STEPS = { least: 1e6, perNode: 20 };
const SHOWN_RULES = 6;

/** A use of a rule, with the place of its next symbol. */
interface Use {
  readonly rule: number;
  next: number;
  /** The use that it stands in, with its place there. */
  readonly caller?: Use;
  readonly place?: number;
}

/** A symbol as the README writes it, such as `book↓→`, or else with its rank. */
function spell({ terminals, encoding }: Alphabet, symbol: number): string {
  const terminal = terminals[symbol];
  const { name, rank, role } = terminal;
  if (!hasSiblingEdges(encoding)) return `${name}/${role ?? rank}`;
  const arrow = encoding === 'lcps' ? '←' : '→';
  return name + (hasChildEdge(terminal) ? '↓' : '') + (hasSiblingEdge(terminal) ? arrow : '');
}

/** The way from the start rule down to the symbol that a use has just read. */
function derivationOf({ offsets }: Grammar, last: Use): string {
  const steps: string[] = [];
  let place: number | undefined = last.next - 1;
  for (let use: Use | undefined = last; use; [place, use] = [use.place, use.caller]) {
    steps.push(`rules[${use.rule}][${(place as number) - offsets[use.rule]}]`);
  }
  steps.reverse();
  if (steps.length > SHOWN_RULES) steps.splice(2, steps.length - SHOWN_RULES, '…');
  return steps.join(' > ');
}

/** Derives one symbol after another, up to the first that is not the tree's. */
function firstDifference(grammar: Grammar, { alphabet, symbols: wanted }: RankedTree): string {
  const { symbols, offsets, terminalCount, ruleCount, kind } = grammar;
  // Each entry is a use from which one symbol is read next: in a TSLP, the root of a subtree.
  const pending: Use[] = [{ rule: ruleCount - 1, next: offsets[ruleCount - 1] }];
  let [node, steps] = [0, MOST_STEPS.least + MOST_STEPS.perNode * wanted.length];
  for (let use; (use = pending.pop()); steps--) {
    if (steps === 0) {
      return `it has ${describeLength(grammar)} nodes, and differs after node ${node}`;
    }
    if (use.next === offsets[use.rule + 1]) continue;
    if (kind === 'slp') pending.push(use);
    const symbol = symbols[use.next++];
    const rule = symbol - terminalCount;
    if (symbol === PARAMETER) pending.push(use.caller as Use);
    else if (rule >= 0) {
      pending.push({ rule, next: offsets[rule], caller: use, place: use.next - 1 });
    } else if (symbol === wanted[node++]) {
      for (let k = kind === 'tslp' ? alphabet.terminals[symbol].rank : 0; k > 0; k--) {
        pending.push(use);
      }
    } else {
      const due =
        node > wanted.length
          ? 'the tree has ended'
          : `${spell(alphabet, wanted[node - 1])} belongs`;
      return `node ${node} is ${spell(alphabet, symbol)} where ${due}, by ${derivationOf(grammar, use)}`;
    }
  }
  return `it ends before node ${node + 1} of ${wanted.length}, where ${spell(alphabet, wanted[node])} belongs`;
}

/** Expands the grammar and compares it with the tree. Throws with the first difference. */
export function verify(grammar: Grammar, tree: RankedTree): void {
  const namesOf = ({ alphabet }: Grammar | RankedTree): string =>
    JSON.stringify(alphabet.terminals.map(({ name, rank, role }) => [name, rank, role]));
  if (namesOf(grammar) !== namesOf(tree)) {
    throw new InputError(`${NOT_DERIVED}: it has another alphabet`);
  }
  const { length } = tree.symbols;
  if (roughLength(grammar) === length) {
    const { symbols } = expand(grammar);
    let same = 0;
    while (same < length && symbols[same] === tree.symbols[same]) same++;
    if (same === length) return;
  }
  throw new InputError(`${NOT_DERIVED}: ${firstDifference(grammar, tree)}`);
}
