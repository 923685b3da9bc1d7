/** What the library's functions take, and what to do if one has something else. */
import { PARSERS, type ReadOptions } from '../datasets/reading/options.js';
import { FORMATS } from '../datasets/sources/format-names.js';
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
    expecting('an array', (value) => Array.isArray(value) || ArrayBuffer.isView(value)),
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
export const TEXT = expecting('a string', ['a string']);

export const NUMBER = converted(
  expecting(
    'a number',
    (value) => typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value)),
  ),
  Number,
);

export const WHOLE = converted(
  expecting('a whole number', (value) => typeof value === 'bigint' || Number.isInteger(value)),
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

export const RANKED_TREE = expecting('a ranked tree', ['a ranked tree'], {
  'a string': 'call readTree or parseTerm, and then encode',
  'an element tree': 'call encode first',
  ...forGrammars('call expand first'),
});

const TO_GRAMMAR: Advice = {
  'a string': 'compress a tree, or load a grammar with fromJson or fromBinary',
  bytes: 'call fromBinary or fromJson first',
  'an element tree': 'call encode and compress first',
  'a ranked tree': 'call compress first',
  'an object':
    'if it is the copy of one, as a thread gets it, pass toBinary(grammar) and call fromBinary',
};

export const GRAMMAR = expecting('a grammar', ['an SLP', 'a TSLP'], TO_GRAMMAR);
export const TSLP = expecting('a TSLP', ['a TSLP'], {
  ...TO_GRAMMAR,
  'an SLP': 'call toTslp first',
});
export const SLP = expecting('an SLP', ['an SLP'], { ...TO_GRAMMAR, 'a TSLP': 'call toSlp first' });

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
  parser: oneOf(PARSERS),
  charset: TEXT,
  forest: BOOLEAN,
  include: listOf(TEXT),
  skipBad: BOOLEAN,
  attributes: BOOLEAN,
  text: BOOLEAN,
  entitiesAsText: BOOLEAN,
  localNames: BOOLEAN,
  keys: BOOLEAN,
  maxNodes: NUMBER,
  onWarning: FUNCTION,
});
