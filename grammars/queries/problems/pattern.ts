/**
 * Pattern matching: polynomial on TSLPs, NP-complete on SLPs (Theorem 11). It runs as an automaton
 * with a state "matches here" for each node of the pattern, and the root's state is passed up once
 * reached.
 */
import type { Grammar } from '../../core/grammar.js';
import { childCounts } from '../../../datasets/trees/element-tree.js';
import { ATTRIBUTE_MARK, FOREST, requireKept, TEXT } from '../../../datasets/trees/provenance.js';
import type { Alphabet } from '../../../datasets/trees/ranked-tree.js';
import { parseTerm } from '../../../datasets/term.js';
import { InputError } from '../../../support/errors.js';
import type { QueryOptions } from '../../core/budget.js';
import { evaluateHard } from '../evaluation/evaluate.js';
import { isAccepted, SubsetAlgebra, type Acceptor } from './subsets.js';

const WHY_HARD = 'pattern matching on SLPs is NP-complete (Theorem 11)';

/** No term can spell this name. */
const PARAMETER = '"';
const FOUND = 1n;

interface PatternNode {
  readonly name: string;
  readonly state: bigint;
  /** The state that each child must have, or none for a parameter. */
  readonly needs: bigint[];
}

function parsePattern(text: string, { terminals, provenance }: Alphabet): PatternNode[] {
  const seen = new Set<string>();
  const term = parseTerm(text, (name, isQuoted) => {
    const isNamed = /^x\d*$/.test(name) && !terminals.some((terminal) => terminal.name === name);
    if (isQuoted || !(isNamed || name === '_')) return name;
    if (isNamed && seen.has(name)) throw new InputError(`the parameter ${name} occurs twice`);
    seen.add(name);
    return PARAMETER;
  });
  const attributes = term.names.some((name) => name.startsWith(ATTRIBUTE_MARK));
  const isForest = terminals.some(({ name }) => name === FOREST);
  requireKept(provenance, { attributes, text: term.names.includes(TEXT) }, { isForest });
  const path: PatternNode[] = [];
  return Array.from(childCounts(term), (rank, i) => {
    const name = term.names[term.labels[i]];
    if (name === PARAMETER && rank > 0) throw new InputError('a parameter cannot have children');
    const node = { name, state: name === PARAMETER ? 0n : 1n << BigInt(i), needs: [] };
    path[term.depths[i]] = node;
    if (i > 0) path[term.depths[i] - 1].needs.push(node.state);
    return node;
  });
}

export function patternAcceptor(pattern: string, alphabet: Alphabet): Acceptor {
  const nodes = parsePattern(pattern, alphabet);
  const always = nodes[0].name === PARAMETER ? FOUND : 0n;
  const algebra = new SubsetAlgebra(nodes.length, ({ name, rank }) => {
    const candidates = nodes.filter((node) => node.name === name && node.needs.length === rank);
    return (children) =>
      candidates
        .filter(({ needs }) => needs.every((state, k) => (children[k] & state) === state))
        .reduce(
          (states, { state }) => states | state,
          children.reduce((found, states) => found | (states & FOUND), always),
        );
  });
  return { algebra, final: FOUND };
}

/**
 * Whether some subtree is an instance of a term such as `f(_,a)`. `_` is a parameter, and so are
 * `x`, `x1`, `x2`, … unless a terminal has that name. A name in double quotes is never one.
 */
export function matches(grammar: Grammar, pattern: string, options: QueryOptions = {}): boolean {
  const acceptor = patternAcceptor(pattern, grammar.alphabet);
  return isAccepted(acceptor, evaluateHard(grammar, acceptor.algebra, options, WHY_HARD));
}
