/** The library: all of library/exports.ts, with each function behind a check of its arguments. */
import * as is from './library/arguments.js';
import { checked, optional, rejecting } from './library/checked.js';

export * from './library/exports.js';

const grammar = is.GRAMMAR;
const slp = is.SLP;

export const readTree = rejecting(checked('readTree', { source: is.SOURCE, options: is.READING }));
export const readXml = rejecting(checked('readXml', { source: is.SOURCE, options: is.READING }));
export const parseTerm = checked('parseTerm', {
  text: is.TEXT,
  rename: optional(is.FUNCTION),
});
export const encode = checked('encode', {
  tree: is.ELEMENT_TREE,
  encoding: optional(is.TEXT),
});
export const decode = checked('decode', { tree: is.RANKED_TREE });

export const compress = checked('compress', { tree: is.RANKED_TREE, label: is.LABEL });
export const compressDocument = rejecting(
  checked('compressDocument', {
    source: is.SOURCE,
    label: optional(is.LABEL),
    options: is.READING,
  }),
);
export const expand = checked('expand', { grammar });
export const length = checked('length', { grammar });
export const prune = checked('prune', { grammar });
export const lowerBounds = checked('lowerBounds', { tree: is.RANKED_TREE });
export const treeEntropy = checked('treeEntropy', { tree: is.ELEMENT_TREE, k: is.NUMBER });

export const toBinary = checked('toBinary', { grammar });
export const fromBinary = checked('fromBinary', { bytes: is.BYTES });
export const toJson = checked('toJson', { grammar });
export const fromJson = checked('fromJson', { json: is.JSON_TEXT });

export const balance = checked('balance', { slp });
export const compose = checked('compose', {
  alphabet: is.ALPHABET,
  rules: is.RULES_WITH_CUTS,
});
export const substring = checked('substring', { slp, from: is.WHOLE, to: is.WHOLE });
export const equal = checked('equal', { a: slp, b: slp });
export const longestCommonPrefix = checked('longestCommonPrefix', { a: slp, b: slp });
export const homomorphism = checked('homomorphism', {
  slp,
  alphabet: is.ALPHABET,
  image: is.IMAGE,
});
export const reverse = checked('reverse', { slp });
export const chomskyNormalForm = checked('chomskyNormalForm', { slp });
export const countOccurrences = checked('countOccurrences', {
  grammar,
  filter: is.FUNCTION,
});
export const occurringTerminals = checked('occurringTerminals', { grammar });
export const select = checked('select', { slp, filter: is.FUNCTION, k: is.WHOLE });
export const symbolAt = checked('symbolAt', { slp, position: is.WHOLE });
export const isTree = checked('isTree', { grammar });
export const treesAndGaps = checked('treesAndGaps', { slp });

export const toDfuds = checked('toDfuds', { grammar });
export const toMonadic = checked('toMonadic', { tslp: is.TSLP });
export const toSlp = checked('toSlp', { grammar });
export const toTslp = checked('toTslp', { grammar });

export const generate = checked('generate', {
  family: is.TEXT,
  n: is.WHOLE,
  seed: optional(is.NUMBER),
});
export const automatonTree = checked('automatonTree', { u: slp, v: slp });
export const combTree = checked('combTree', { u: slp, v: slp });
export const maxPlusTree = checked('maxPlusTree', { u: slp, v: slp });
export const parenthesesTree = checked('parenthesesTree', { u: slp, v: slp });
export const plusTimesTree = checked('plusTimesTree', { u: slp, v: slp, atLeast: is.WHOLE });
export const witnessWords = checked('witnessWords', { p: is.WHOLE });

export const navigate = checked('navigate', { grammar, options: is.QUERY });
export const navigateExactly = checked('navigateExactly', { grammar, options: is.QUERY });
export const navigateDocument = checked('navigateDocument', {
  grammar,
  options: is.BUDGET,
});
export const cursorOn = checked('cursorOn', { grammar, options: is.BUDGET });
export const pathOf = checked('pathOf', { grammar, node: is.WHOLE, options: is.BUDGET });
export const countXPath = checked('countXPath', {
  grammar,
  xpath: is.TEXT,
  options: is.XPATH,
});
export const selectXPath = checked('selectXPath', {
  grammar,
  xpath: is.TEXT,
  options: is.XPATH,
});

export const evaluate = checked('evaluate', {
  grammar,
  algebra: is.ALGEBRA,
  options: is.EVALUATION,
});
export const accepts = checked('accepts', {
  grammar,
  automaton: is.OBJECT,
  options: is.EVALUATION,
});
export const combAutomaton = checked('combAutomaton', { automaton: is.PAIR_AUTOMATON });
export const evaluateBoolean = checked('evaluateBoolean', {
  grammar,
  options: is.EVALUATION,
});
export const height = checked('height', { grammar, options: is.EVALUATION });
export const evaluateLattice = checked('evaluateLattice', {
  grammar,
  lattice: is.OBJECT,
  options: is.EVALUATION,
});
export const maxPlus = checked('maxPlus', { grammar, options: is.EVALUATION });
export const matches = checked('matches', {
  grammar,
  pattern: is.TEXT,
  options: is.EVALUATION,
});
export const plusTimes = checked('plusTimes', { grammar, options: is.QUERY });
export const plusTimesBit = checked('plusTimesBit', {
  grammar,
  k: is.WHOLE,
  options: is.QUERY,
});
export const plusTimesSign = checked('plusTimesSign', { grammar, options: is.QUERY });
export const strahler = checked('strahler', { grammar, options: is.EVALUATION });
