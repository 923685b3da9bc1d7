/** Membership for nondeterministic tree automata: polynomial on TSLPs, PSPACE-complete on SLPs. */
import { z } from 'zod';
import type { Grammar } from '../../core/grammar.js';
import { groupBy } from '../../../support/group-by.js';
import { check } from '../../../support/schema.js';
import type { QueryOptions } from '../../core/budget.js';
import { evaluateHard } from '../evaluation/evaluate.js';
import { isAccepted, SubsetAlgebra, type Acceptor } from './subsets.js';

const WHY_HARD = 'running a tree automaton on SLPs is PSPACE-complete (Theorem 25)';

/** A bottom-up automaton. Its states are the names that occur in it. */
export interface TreeAutomaton {
  /** `symbol(children) → state`, for each terminal of that name and with that many children. */
  readonly transitions: readonly {
    readonly symbol: string;
    readonly children: readonly string[];
    readonly state: string;
  }[];
  readonly final: readonly string[];
}

/** A nondeterministic automaton on pairs of bits. */
export interface PairAutomaton {
  readonly initial: string;
  readonly transitions: readonly (readonly [from: string, u: 0 | 1, v: 0 | 1, to: string])[];
  readonly final: readonly string[];
}

const automatonSchema = z.object({
  transitions: z.array(
    z.object({ symbol: z.string(), children: z.array(z.string()), state: z.string() }),
  ),
  final: z.array(z.string()),
});

export function checkAutomaton(value: unknown): TreeAutomaton {
  return check(automatonSchema, value);
}

function acceptorOf(automaton: TreeAutomaton): Acceptor {
  const { transitions, final } = checkAutomaton(automaton);
  const bits = new Map<string, bigint>();
  for (const { state } of transitions) {
    if (!bits.has(state)) bits.set(state, 1n << BigInt(bits.size));
  }
  const bitOf = (state: string): bigint => bits.get(state) ?? 0n;
  const bySymbol = groupBy(transitions, ({ symbol }) => symbol);
  const algebra = new SubsetAlgebra(bits.size, ({ name, rank }) => {
    const rules = (bySymbol.get(name) ?? [])
      .filter(({ children }) => children.length === rank)
      .map(({ children, state }) => ({ needs: children.map(bitOf), gives: bitOf(state) }));
    return (children) =>
      rules
        .filter(({ needs }) => needs.every((bit, k) => bit & children[k]))
        .reduce((states, { gives }) => states | gives, 0n);
  });
  return { algebra, final: final.reduce((states, state) => states | bitOf(state), 0n) };
}

export function accepts(
  grammar: Grammar,
  automaton: TreeAutomaton,
  options: QueryOptions = {},
): boolean {
  const acceptor = acceptorOf(automaton);
  return isAccepted(acceptor, evaluateHard(grammar, acceptor.algebra, options, WHY_HARD));
}

/** Theorem 25: accepts `automatonTree(u, v)` just when the given automaton accepts u ⊗ v. */
export function combAutomaton({ initial, transitions, final }: PairAutomaton): TreeAutomaton {
  return {
    transitions: [
      { symbol: '$', children: [], state: `q:${initial}` },
      ...['0', '1'].map((bit) => ({ symbol: bit, children: [], state: `p:${bit}` })),
      ...transitions.map(([from, u, v, to]) => ({
        symbol: `f${u}`,
        children: [`q:${from}`, `p:${v}`],
        state: `q:${to}`,
      })),
    ],
    final: final.map((state) => `q:${state}`),
  };
}
