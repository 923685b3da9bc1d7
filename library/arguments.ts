/** What the library's functions take, and what to do if one has something else. */
import type { ReadOptions } from '../datasets/reading/options.js';
import { FORMATS } from '../datasets/sources/format-names.js';
import type { RankedTree } from '../datasets/trees/ranked-tree.js';
import { makeGrammar, type Grammar } from '../grammars/core/grammar.js';
import type { BudgetOptions, QueryOptions } from '../grammars/core/budget.js';
import { METHODS, type EvaluationOptions } from '../grammars/queries/evaluation/evaluate.js';
import type { XPathOptions } from '../grammars/queries/xpath/xpath.js';
import { expecting, options, type Advice, type Check, type Checks } from './checked.js';
import { isAlphabet, natureOf, type Fields } from './nature.js';

/** Converts what has passed the check. */
const converted =
  <T>(check: Check, convert: (value: T, place: string) => unknown): Check =>
  (value, place) =>
    convert(check(value, place) as T, place);

const oneOf = (choices: readonly string[]): Check =>
  expecting(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string));

const offers = (value: unknown, method: PropertyKey): boolean =>
  typeof (value as Fields)?.[method] === 'function';

const listOf = (item: Check): Check =>
  converted(
    expecting('an array', (value) => typeof value === 'object' && offers(value, Symbol.iterator)),
    (items: Iterable<unknown>, place) => Array.from(items, (x, i) => item(x, `${place}[${i}]`)),
  );

const objectWith = (fields: Checks): Check =>
  converted(OBJECT, (object: Fields, place) =>
    Object.fromEntries(
      Object.entries(fields).map(([key, check]) => [key, check(object[key], `${place}.${key}`)]),
    ),
  );

const ANYTHING: Check = (value) => value;
export const OBJECT = expecting('an object', ['an object']);
export const FUNCTION = expecting('a function', ['a function']);
const BOOLEAN = expecting('true or false', ['a boolean']);
const STRING = expecting('a string', ['a string']);

export const TEXT = converted(
  expecting('a string', (value) => typeof value === 'string' || Buffer.isBuffer(value)),
  String,
);

/** Digits count too, as they come from a command line. */
const isNumber = (value: unknown): boolean =>
  ['number', 'bigint', 'string'].includes(typeof value) && !Number.isNaN(Number(value));

export const NUMBER = converted(expecting('a number', isNumber), Number);

export const WHOLE = converted(
  expecting(
    'a whole number',
    (value) =>
      typeof value === 'bigint' ||
      Number.isInteger(value) ||
      (typeof value === 'string' && /^\s*[-+]?\d+\s*$/.test(value)),
  ),
  BigInt,
);

export const LABEL = expecting('the name of a compressor, such as "repair"', ['a string']);

export const SOURCE = expecting(
  'a path, a URL, bytes or a stream',
  (value) =>
    ['a string', 'bytes', 'an ArrayBuffer'].includes(natureOf(value)) ||
    typeof (value as Fields)?.href === 'string' ||
    offers(value, Symbol.asyncIterator) ||
    offers(value, 'getReader'),
  { 'an array': 'read one at a time' },
);

export const JSON_TEXT = expecting('a string or bytes', ['a string', 'bytes'], {
  'an object': 'leave it unparsed',
  'an ArrayBuffer': 'wrap it in a Uint8Array',
});

export const BYTES = expecting('a Uint8Array', ['bytes'], {
  'a string': 'read the file first, with no encoding',
  'an ArrayBuffer': 'wrap it in one',
});

const forGrammars = (advice: string): Advice => ({ 'an SLP': advice, 'a TSLP': advice });

export const ELEMENT_TREE = expecting('an element tree', ['an element tree'], {
  'a string': 'call readTree or parseTerm first',
  'a ranked tree': 'it is encoded already, and decode undoes that',
  ...forGrammars('call expand and decode first'),
});

export const RANKED_TREE = converted(
  expecting('a ranked tree', ['a ranked tree'], {
    'a string': 'call readTree or parseTerm, and then encode',
    'an element tree': 'call encode first',
    ...forGrammars('call expand first'),
  }),
  (tree: RankedTree) =>
    Array.isArray(tree.symbols) && tree.symbols.every((symbol) => symbol === (symbol | 0))
      ? { ...tree, symbols: Int32Array.from(tree.symbols) }
      : tree,
);

const TO_GRAMMAR: Advice = {
  'a string': 'compress a tree, or load a grammar with fromJson or fromBinary',
  bytes: 'call fromBinary or fromJson first',
  'an element tree': 'call encode and compress first',
  'a ranked tree': 'call compress first',
};

/** A grammar that was posted to a worker thread arrives without its methods. */
const revived = (grammar: Grammar): Grammar =>
  offers(grammar, 'rightHandSide') ? grammar : makeGrammar(grammar.kind, grammar.alphabet, grammar);

export const GRAMMAR = converted(expecting('a grammar', ['an SLP', 'a TSLP'], TO_GRAMMAR), revived);

export const TSLP = converted(
  expecting('a TSLP', ['a TSLP'], { ...TO_GRAMMAR, 'an SLP': 'call toTslp first' }),
  revived,
);

/** The rules of a TSLP without parameters, such as a DAG, are those of an SLP too. */
const isSlp = (value: unknown): boolean =>
  natureOf(value) === 'an SLP' ||
  (natureOf(value) === 'a TSLP' && (value as Grammar).size === (value as Grammar).symbols.length);

export const SLP = converted(
  expecting('an SLP', isSlp, { ...TO_GRAMMAR, 'a TSLP': 'call toSlp first' }),
  revived,
);

export const ALPHABET = expecting('an alphabet, { terminals }', isAlphabet, {
  'a ranked tree': 'pass its alphabet',
  ...forGrammars('pass its alphabet'),
});

const CUT = objectWith({ symbol: NUMBER, from: WHOLE, to: WHOLE });

export const RULES_WITH_CUTS = listOf(
  listOf((item, place) => (typeof item === 'number' ? item : CUT(item, place))),
);

const WORD = listOf(expecting('a symbol or [symbol, times]', ['a number', 'an array']));

export const IMAGE = converted(
  FUNCTION,
  (image: (terminal: unknown) => unknown, place) => (terminal: unknown) =>
    WORD(image(terminal), `${place}(terminal)`),
);

export const ALGEBRA = expecting('an object with a method "operation"', (value) =>
  offers(value, 'operation'),
);

export const PAIR_AUTOMATON = objectWith({
  initial: expecting('a state', ['a string', 'a number']),
  transitions: listOf(listOf(ANYTHING)),
  final: listOf(ANYTHING),
});

export const BUDGET = options<BudgetOptions>({ budget: NUMBER });

export const QUERY = options<QueryOptions>({ budget: NUMBER, encoded: BOOLEAN });

export const XPATH = options<XPathOptions>({ budget: NUMBER, onWarning: FUNCTION });

export const EVALUATION = options<EvaluationOptions>({
  budget: NUMBER,
  encoded: BOOLEAN,
  method: oneOf(METHODS),
});

export const READING = options<ReadOptions>({
  format: oneOf(FORMATS),
  parser: STRING,
  charset: STRING,
  forest: ANYTHING,
  include: listOf(STRING),
  skipBad: ANYTHING,
  attributes: ANYTHING,
  text: ANYTHING,
  localNames: ANYTHING,
  keys: ANYTHING,
  maxNodes: NUMBER,
  onWarning: FUNCTION,
});
