import { pipeline } from 'node:stream/promises';
import { ENCODING_NAMES } from '../../datasets/trees/ranked-tree.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import { BudgetError, DEFAULT_BUDGET } from '../../grammars/core/budget.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { length } from '../../grammars/core/lengths.js';
import { navigateExactly } from '../../grammars/queries/document/navigate.js';
import { pathOf } from '../../grammars/queries/document/paths.js';
import { METHODS, type EvaluationOptions } from '../../grammars/queries/evaluation/evaluate.js';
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
import { needsOf } from '../../grammars/queries/xpath/needs.js';
import { parseXPath } from '../../grammars/queries/xpath/syntax.js';
import { countXPath, selectXPath, type XPathOptions } from '../../grammars/queries/xpath/xpath.js';
import { symbolAt } from '../../grammars/toolbox/occurrences.js';
import { heightByParentheses, isTree } from '../../grammars/toolbox/tree-check.js';
import { choose, InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { IntList } from '../../support/int-list.js';
import {
  argument,
  bigNumber,
  command,
  flag,
  grouped,
  oneOf,
  rest,
  switchFlag,
  wholeNumber,
} from './flags.js';
import { encodingFlag, READING_FLAGS } from './options.js';
import { warn } from './output.js';
import { readQueried } from './queried.js';

type Answer = bigint | number | boolean | string | undefined | Iterable<bigint>;

interface Query {
  readonly parameters: readonly string[];
  answer(
    grammar: Grammar,
    options: EvaluationOptions & XPathOptions,
    ...args: string[]
  ): Answer | Promise<Answer>;
}

const query = (answer: Query['answer'], ...parameters: string[]): Query => ({ parameters, answer });

function navigation(
  answer: (tree: Navigator<bigint>, ...numbers: bigint[]) => Answer,
  ...parameters: string[]
): Query {
  return query(
    (grammar, options, ...args) => {
      const numbers = args.map((arg, i) => bigNumber(parameters[i], arg));
      return answer(navigateExactly(grammar, options), ...numbers);
    },
    ...parameters,
  );
}

/** The string's symbol, unless that is another than the document's node. */
function label(grammar: Grammar, options: EvaluationOptions, text: string): string {
  const [slp, i] = [toSlp(grammar), bigNumber('I', text)];
  const { encoding } = slp.alphabet;
  const isReordered =
    encoding === 'bp' ? heightByParentheses(slp) !== undefined : encoding === 'lcps' && isTree(slp);
  if (options.encoded || !isReordered) return symbolAt(slp, i).name;
  return navigateExactly(grammar, options).label(i).name;
}

// The checks of JSON files are slow to load, so only the two queries that read one import them.
const readJson = <T>(path: string, check: (value: unknown) => T): Promise<T> =>
  readAs(path, async (bytes) => check((await import('../../support/schema.js')).parseJson(bytes)));

const QUERIES: Record<string, Query> = {
  count: query((grammar, options, xpath) => countXPath(grammar, xpath, options), 'XPATH'),
  select: query((grammar, options, xpath) => selectXPath(grammar, xpath, options), 'XPATH'),
  'is-tree': query(isTree),
  length: query(length),
  label: query(label, 'I'),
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

function* linesOf(
  nodes: Iterable<bigint | number>,
  limit: number,
  spell: (node: bigint | number) => string,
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

/** All are looked up before the first is printed. */
function renumbered(nodes: Iterable<bigint>, limit: number, numbers: Int32Array): Int32Array {
  const found = new IntList();
  for (const node of nodes) {
    if (found.length === limit) break;
    if (node > 0n && numbers[Number(node)] === 0) {
      throw new UsageError(
        'the query selects an attribute or a text, which has no number; --paths prints its path, ' +
          'and --attributes or --text numbers such nodes too',
      );
    }
    found.push(numbers[Number(node)]);
  }
  return found.view();
}

export const queryCommand = command({
  command: 'query <input> <name> [args..]',
  describe: 'Answer a question about a document, from its grammar',
  positionals: {
    input: argument('A grammar file, or a document, which is compressed first'),
    name: argument(Object.keys(QUERIES).map(usageOf).join(', ')),
    args: rest('Nodes count from 1, in document order'),
  },
  flags: {
    encoded: switchFlag(
      'Ask about the encoded tree, such as the binary one of fcns. XPath never does',
    ),
    method: flag(`How to evaluate: ${METHODS.join(', ')}`, oneOf('method', METHODS)),
    budget: flag(
      'The most steps to spend on a hard problem or a conversion, such as 10^9',
      readBudget,
      `${DEFAULT_BUDGET}`,
    ),
    limit: flag('The most nodes that select prints', wholeNumber('limit', 0)),
    paths: switchFlag('Let select print a path for each node, not its number'),
    ...grouped('Reading:', { encoding: encodingFlag(ENCODING_NAMES), ...READING_FLAGS }),
  },
  examples: [
    "query my.xml select '//title/..' --paths",
    "query my.slpb count '//book[not(year)]/title'",
    'query my.json lca 17 42',
    "query my.json match 'f(_,a)'",
  ],
  handler: async (given) => {
    const { name, args = [], method, budget, encoded, limit, paths } = given;
    const chosen = choose('query', name, QUERIES);
    if (args.length !== chosen.parameters.length) {
      throw new UsageError(`the query is "${usageOf(name)}"`);
    }
    if ((limit !== undefined || paths) && name !== 'select') {
      throw new UsageError(`--${paths ? 'paths' : 'limit'} is for select only`);
    }
    const needs =
      chosen.parameters[0] === 'XPATH' ? needsOf(parseXPath(args[0], name === 'count')) : {};
    const { grammar, numbers } = await readQueried(given.input, given, needs);
    const options = { method, budget, encoded, onWarning: warn };
    try {
      const answer = await chosen.answer(grammar, options, ...args);
      if (typeof answer !== 'object') return console.log(String(answer ?? 'none'));
      const nodes = numbers && !paths ? renumbered(answer, limit ?? Infinity, numbers()) : answer;
      const spell = paths ? (node: bigint | number) => pathOf(grammar, node, options) : String;
      await pipeline(linesOf(nodes, limit ?? Infinity, spell), process.stdout, { end: false });
    } catch (error) {
      throw error instanceof BudgetError ? withAdvice(error) : error;
    }
  },
});
