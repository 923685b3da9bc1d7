import { pipeline } from 'node:stream/promises';
import { readGrammar } from '../../grammars/codec/files.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { length } from '../../grammars/core/lengths.js';
import { symbolAt } from '../../grammars/toolbox/occurrences.js';
import { isTree } from '../../grammars/toolbox/tree-check.js';
import { choose, InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { BudgetError, DEFAULT_BUDGET } from '../../grammars/queries/evaluation/budget.js';
import { METHODS, type EvaluationOptions } from '../../grammars/queries/evaluation/evaluate.js';
import { navigateExactly } from '../../grammars/queries/navigation/navigate.js';
import type { Navigator } from '../../grammars/queries/navigation/navigator.js';
import { evaluateBoolean } from '../../grammars/queries/problems/boolean.js';
import { height } from '../../grammars/queries/problems/height.js';
import { maxPlus } from '../../grammars/queries/problems/max-plus.js';
import { matches } from '../../grammars/queries/problems/pattern.js';
import {
  plusTimes,
  plusTimesBit,
  plusTimesSign,
} from '../../grammars/queries/problems/plus-times.js';
import { strahler } from '../../grammars/queries/problems/strahler.js';
import { countXPath, selectXPath } from '../../grammars/queries/xpath/xpath.js';
import { command } from './command.js';
import { argument, bigNumber, flag, oneOf, wholeNumber } from './flags.js';
import { grammarArgument } from './options.js';

type Answer = bigint | number | boolean | string | undefined | Generator<bigint>;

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

// The checks of JSON files are slow to load, so only the two queries that read one import them.
const readJson = <T>(path: string, check: (value: unknown) => T): Promise<T> =>
  readAs(path, async (bytes) => check((await import('../../support/schema.js')).parseJson(bytes)));

const QUERIES: Record<string, Query> = {
  count: query((grammar, options, xpath) => countXPath(grammar, xpath, options), 'XPATH'),
  select: query((grammar, options, xpath) => selectXPath(grammar, xpath, options), 'XPATH'),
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
  lattice: query(async (grammar, options, file) => {
    const { checkLattice, evaluateLattice } =
      await import('../../grammars/queries/problems/lattice.js');
    return evaluateLattice(grammar, await readJson(file, checkLattice), options);
  }, 'FILE'),
  'max-plus': query(maxPlus),
  'plus-times': query(plusTimes),
  bit: query((grammar, options, k) => plusTimesBit(grammar, bigNumber('K', k), options), 'K'),
  sign: query(plusTimesSign),
  match: query((grammar, options, pattern) => matches(grammar, pattern, options), 'PATTERN'),
  automaton: query(async (grammar, options, file) => {
    const { accepts, checkAutomaton } =
      await import('../../grammars/queries/problems/automaton.js');
    return accepts(grammar, await readJson(file, checkAutomaton), options);
  }, 'FILE'),
};

const usageOf = (name: string): string => [name, ...QUERIES[name].parameters].join(' ');

const CHUNK_LENGTH = 1 << 16;

function* linesOf(nodes: Iterable<bigint>, limit: number): Generator<string> {
  let chunk = '';
  for (const node of nodes) {
    if (limit-- === 0) break;
    chunk += `${node}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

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
      .option('method', flag(`How to evaluate: ${METHODS.join(', ')}`, oneOf('method', METHODS)))
      .option(
        'budget',
        flag(
          'The most steps to spend on a hard problem',
          wholeNumber('budget', 1),
          `${DEFAULT_BUDGET}`,
        ),
      )
      .option('limit', flag('The most nodes that select prints', wholeNumber('limit', 0)))
      .example("$0 query my.slpb count '//book[not(year)]/title'", '')
      .example('$0 query my.json lca 17 42', '')
      .example("$0 query my.json match 'f(_,a)'", ''),
  handler: async ({ grammar, name, args = [], method, budget, limit }) => {
    const chosen = choose('query', name, QUERIES);
    if (args.length !== chosen.parameters.length) {
      throw new UsageError(`the query is "${usageOf(name)}"`);
    }
    if (limit !== undefined && name !== 'select') {
      throw new UsageError('--limit is for select only');
    }
    try {
      const answer = await chosen.answer(await readGrammar(grammar), { method, budget }, ...args);
      if (typeof answer !== 'object') console.log(String(answer ?? 'none'));
      else await pipeline(linesOf(answer, limit ?? Infinity), process.stdout, { end: false });
    } catch (error) {
      throw error instanceof BudgetError
        ? new InputError(`${error.message}; --budget allows more`)
        : error;
    }
  },
});
