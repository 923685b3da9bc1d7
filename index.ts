/** The library. docs/library.md describes it; whatever is exported here is kept working. */

export type { ElementTree } from './datasets/element-tree.js';
export { decode } from './datasets/decode.js';
export { encode } from './datasets/encodings.js';
export type { Alphabet, EncodingName, RankedTree, Terminal } from './datasets/ranked-tree.js';
export { parseTerm } from './datasets/term.js';
export type { XmlOptions } from './datasets/xml/options.js';
export { readXml } from './datasets/xml/read.js';

export { fromBinary, toBinary } from './compressors/codec/binary.js';
export { fromJson, toJson } from './compressors/codec/json.js';
export type { Plugin } from './compressors/compressor.js';
export { expand } from './compressors/grammar/expand.js';
export { PARAMETER, Slp, Tslp, type Grammar } from './compressors/grammar/grammar.js';
export { length } from './compressors/grammar/lengths.js';
export { prune } from './compressors/grammar/prune.js';
export { compress } from './compressors/registry.js';

export { balance } from './compressors/toolbox/balance.js';
export { compose, substring, type Cut } from './compressors/toolbox/cuts.js';
export { equal, longestCommonPrefix } from './compressors/toolbox/equality.js';
export { homomorphism, reverse, type Word } from './compressors/toolbox/morphisms.js';
export { chomskyNormalForm } from './compressors/toolbox/normal-form.js';
export {
  countOccurrences,
  occurringTerminals,
  select,
  symbolAt,
} from './compressors/toolbox/occurrences.js';
export { isTree, treesAndGaps } from './compressors/toolbox/tree-check.js';

export { toDfuds } from './compressors/convert/dfuds.js';
export { toMonadic } from './compressors/convert/monadic.js';
export { toSlp } from './compressors/convert/to-slp.js';
export { toTslp } from './compressors/convert/to-tslp.js';

export { generate } from './compressors/families/families.js';
export {
  automatonTree,
  combTree,
  maxPlusTree,
  parenthesesTree,
  plusTimesTree,
  witnessWords,
} from './compressors/families/pairs.js';

export { navigate, navigateExactly } from './harness/queries/navigation/navigate.js';
export type { Navigator } from './harness/queries/navigation/navigator.js';

export type { Algebra, ContextAlgebra } from './compressors/grammar/fold.js';
export { BudgetError, type BudgetOptions } from './harness/queries/evaluation/budget.js';
export type { Caterpillar, Interpretation } from './harness/queries/evaluation/caterpillars.js';
export { evaluate, type EvaluationOptions } from './harness/queries/evaluation/evaluate.js';
export {
  accepts,
  combAutomaton,
  type PairAutomaton,
  type TreeAutomaton,
} from './harness/queries/problems/automaton.js';
export { evaluateBoolean } from './harness/queries/problems/boolean.js';
export { height } from './harness/queries/problems/height.js';
export { evaluateLattice, type Lattice } from './harness/queries/problems/lattice.js';
export { maxPlus } from './harness/queries/problems/max-plus.js';
export { matches } from './harness/queries/problems/pattern.js';
export { plusTimes, plusTimesBit, plusTimesSign } from './harness/queries/problems/plus-times.js';
export { strahler } from './harness/queries/problems/strahler.js';

export { InputError, UsageError } from './support/errors.js';
