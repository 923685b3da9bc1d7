import { readGrammar } from '../../grammars/codec/files.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { length } from '../../grammars/core/lengths.js';
import { symbolAt } from '../../grammars/toolbox/occurrences.js';
import { isTree } from '../../grammars/toolbox/tree-check.js';
import { choose, InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { parseJson } from '../../support/schema.js';
import { BudgetError, DEFAULT_BUDGET } from '../../grammars/queries/evaluation/budget.js';
import { METHODS, type EvaluationOptions } from '../../grammars/queries/evaluation/evaluate.js';
import { navigateExactly } from '../../grammars/queries/navigation/navigate.js';
import type { Navigator } from '../../grammars/queries/navigation/navigator.js';
import { accepts, checkAutomaton } from '../../grammars/queries/problems/automaton.js';
import { evaluateBoolean } from '../../grammars/queries/problems/boolean.js';
import { height } from '../../grammars/queries/problems/height.js';
import { checkLattice, evaluateLattice } from '../../grammars/queries/problems/lattice.js';
import { maxPlus } from '../../grammars/queries/problems/max-plus.js';
import { matches } from '../../grammars/queries/problems/pattern.js';
import {
  plusTimes,
  plusTimesBit,
  plusTimesSign,
} from '../../grammars/queries/problems/plus-times.js';
import { strahler } from '../../grammars/queries/problems/strahler.js';
import { command } from './command.js';
import { argument, bigNumber, flag, oneOf, wholeNumber } from './flags.js';
import { grammarArgument } from './options.js';

type Answer = bigint | number | boolean | string | undefined;

interface Query {
  readonly parameters: readonly string[];
  answer(grammar: Grammar, options: EvaluationOptions, ...args: string[]): Answer | Promise<Answer>;
}

const query = (answer: Query['answer'], ...parameters: string[]): Query => ({ parameters, answer });

function navigation(
  answer: (tree: Navigator<bigint>, ...numbers: bigint[]) => Answer,
  ...parameters: string[]
): Query {
  return query(
    (grammar, _, ...args) => {
      const numbers = args.map((arg, i) => bigNumber(parameters[i], arg));
      return answer(navigateExactly(grammar), ...numbers);
    },
    ...parameters,
  );
}

const readJson = <T>(path: string, check: (value: unknown) => T): Promise<T> =>
  readAs(path, (bytes) => check(parseJson(bytes)));

const QUERIES: Record<string, Query> = {
  'is-tree': query(isTree),
  length: query(length),
  label: query((grammar, _, i) => symbolAt(toSlp(grammar), bigNumber('I', i)).name, 'I'),
  parent: navigation((tree, i) => tree.parent(i), 'I'),
  child: navigation((tree, i, k) => tree.child(i, k), 'I', 'K'),
  'child-rank': navigation((tree, i) => tree.childRank(i), 'I'),
  'subtree-size': navigation((tree, i) => tree.subtreeSize(i), 'I'),
  lca: navigation((tree, i, j) => tree.lca(i, j), 'I', 'J'),
  depth: navigation((tree, i) => tree.depth(i), 'I'),
  height: query(height),
  strahler: query(strahler),
  boolean: query((grammar, options) => Number(evaluateBoolean(grammar, options))),
  lattice: query(
    async (grammar, options, file) =>
      evaluateLattice(grammar, await readJson(file, checkLattice), options),
    'FILE',
  ),
  'max-plus': query(maxPlus),
  'plus-times': query(plusTimes),
  bit: query((grammar, options, k) => plusTimesBit(grammar, bigNumber('K', k), options), 'K'),
  sign: query(plusTimesSign),
  match: query((grammar, options, pattern) => matches(grammar, pattern, options), 'PATTERN'),
  automaton: query(
    async (grammar, options, file) =>
      accepts(grammar, await readJson(file, checkAutomaton), options),
    'FILE',
  ),
};

const usageOf = (name: string): string => [name, ...QUERIES[name].parameters].join(' ');

export const queryCommand = command({
  command: 'query <grammar> <name> [args..]',
  describe: 'Answer a question about a tree, without expanding its grammar',
  builder: (yargs) =>
    yargs
      .positional('grammar', grammarArgument)
      .positional('name', argument(Object.keys(QUERIES).map(usageOf).join(', ')))
      .positional('args', {
        describe: 'Nodes count from 1, in preorder',
        type: 'string',
        array: true,
      })
      .option('method', flag(`How to evaluate: ${METHODS.join(' or ')}`, oneOf('method', METHODS)))
      .option(
        'budget',
        flag(
          'The most steps to spend on a hard problem',
          wholeNumber('budget', 1),
          `${DEFAULT_BUDGET}`,
        ),
      )
      .example('$0 query my.json lca 17 42', '')
      .example("$0 query my.json match 'f(_,a)'", ''),
  handler: async ({ grammar, name, args = [], method, budget }) => {
    const chosen = choose('query', name, QUERIES);
    if (args.length !== chosen.parameters.length) {
      throw new UsageError(`the query is "${usageOf(name)}"`);
    }
    try {
      const answer = await chosen.answer(await readGrammar(grammar), { method, budget }, ...args);
      console.log(String(answer ?? 'none'));
    } catch (error) {
      throw error instanceof BudgetError
        ? new InputError(`${error.message}; --budget allows more`)
        : error;
    }
  },
});
