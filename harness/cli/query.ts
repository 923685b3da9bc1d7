import { pipeline } from 'node:stream/promises';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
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
import { pathOf } from '../../grammars/queries/document/paths.js';
import { countXPath, selectXPath, type XPathOptions } from '../../grammars/queries/xpath/xpath.js';
import { command } from './command.js';
import { argument, bigNumber, flag, oneOf, switchFlag, wholeNumber } from './flags.js';
import { warn } from './output.js';
import { readQueried, withQueriedFlags } from './queried.js';

type Answer = bigint | number | boolean | string | undefined | Iterable<bigint>;

interface Query {
  readonly parameters: readonly string[];
  /** The encodings under which the answer is not the one for the document. */
  readonly misleadsUnder?: readonly EncodingName[];
  answer(
    grammar: Grammar,
    options: EvaluationOptions & XPathOptions,
    ...args: string[]
  ): Answer | Promise<Answer>;
}

const query = (answer: Query['answer'], ...parameters: string[]): Query => ({ parameters, answer });

const aboutShape = (plain: Query): Query => ({ ...plain, misleadsUnder: ['fcns', 'lcps'] });

function navigation(
  answer: (tree: Navigator<bigint>, ...numbers: bigint[]) => Answer,
  ...parameters: string[]
): Query {
  return aboutShape(
    query(
      (grammar, _, ...args) => {
        const numbers = args.map((arg, i) => bigNumber(parameters[i], arg));
        return answer(navigateExactly(grammar), ...numbers);
      },
      ...parameters,
    ),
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
  label: {
    ...query((grammar, _, i) => symbolAt(toSlp(grammar), bigNumber('I', i)).name, 'I'),
    misleadsUnder: ['lcps'],
  },
  parent: navigation((tree, i) => tree.parent(i), 'I'),
  child: navigation((tree, i, k) => tree.child(i, k), 'I', 'K'),
  'child-rank': navigation((tree, i) => tree.childRank(i), 'I'),
  'subtree-size': navigation((tree, i) => tree.subtreeSize(i), 'I'),
  lca: navigation((tree, i, j) => tree.lca(i, j), 'I', 'J'),
  depth: navigation((tree, i) => tree.depth(i), 'I'),
  height: aboutShape(query(height)),
  strahler: aboutShape(query(strahler)),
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

function* linesOf(
  nodes: Iterable<bigint>,
  limit: number,
  spell: (node: bigint) => string,
): Generator<string> {
  let chunk = '';
  for (const node of nodes) {
    if (limit-- === 0) break;
    chunk += `${spell(node)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

function readBudget(text: string): number {
  const budget = bigNumber('--budget', text);
  if (budget >= 1n) return Number(budget);
  throw new UsageError(`--budget must be a whole number from 1 up, not "${text}"`);
}

function withAdvice({ message, needed }: BudgetError): InputError {
  if (needed === Infinity) return new InputError(message);
  return new InputError(`${message}; --budget ${needed ? `${needed} allows that` : 'allows more'}`);
}

function warnOfEncoding(name: string, { alphabet: { encoding } }: Grammar): void {
  if (!encoding || !QUERIES[name].misleadsUnder?.includes(encoding)) return;
  warn(
    `this is the ${name} in the ${encoding} tree, not in the document; for the document's, ` +
      'compress with --encoding arity, or see "select --paths"',
  );
}

export const queryCommand = command({
  command: 'query <input> <name> [args..]',
  describe: 'Answer a question about a tree, without expanding its grammar',
  builder: (yargs) =>
    withQueriedFlags(yargs)
      .positional('input', argument('A grammar file, or a document, which is compressed first'))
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
          'The most steps to spend on a hard problem or a conversion, such as 10^9',
          readBudget,
          `${DEFAULT_BUDGET}`,
        ),
      )
      .option('limit', flag('The most nodes that select prints', wholeNumber('limit', 0)))
      .option('paths', switchFlag('Let select print a path for each node, not its number'))
      .example("$0 query my.xml select '//title/..' --paths", '')
      .example("$0 query my.slpb count '//book[not(year)]/title'", '')
      .example('$0 query my.json lca 17 42', '')
      .example("$0 query my.json match 'f(_,a)'", ''),
  handler: async (given) => {
    const { name, args = [], method, budget, limit, paths } = given;
    const chosen = choose('query', name, QUERIES);
    if (args.length !== chosen.parameters.length) {
      throw new UsageError(`the query is "${usageOf(name)}"`);
    }
    if ((limit !== undefined || paths) && name !== 'select') {
      throw new UsageError(`--${paths ? 'paths' : 'limit'} is for select only`);
    }
    const grammar = await readQueried(given.input, given);
    const options = { method, budget, onWarning: warn };
    try {
      const answer = await chosen.answer(grammar, options, ...args);
      warnOfEncoding(name, grammar);
      if (typeof answer !== 'object') return console.log(String(answer ?? 'none'));
      const spell = paths ? (node: bigint) => pathOf(grammar, node, options) : String;
      await pipeline(linesOf(answer, limit ?? Infinity, spell), process.stdout, { end: false });
    } catch (error) {
      throw error instanceof BudgetError ? withAdvice(error) : error;
    }
  },
});
