/**
 * All that the library exports; docs/library.md describes it. The package takes
 * its types from here, and its functions from index.ts, which checks their arguments.
 */

export type { Provenance } from '../datasets/trees/provenance.js';
export type { ElementTree } from '../datasets/trees/element-tree.js';
export { decode } from '../datasets/trees/decode.js';
export { encode } from '../datasets/trees/encodings.js';
export type {
  Alphabet,
  EncodingName,
  RankedTree,
  Terminal,
} from '../datasets/trees/ranked-tree.js';
export { parseTerm } from '../datasets/term.js';
export type { ReadOptions } from '../datasets/reading/options.js';
export { readTree, readXml, type TreeSource } from '../datasets/read.js';

export { fromBinary, toBinary } from '../grammars/codec/binary.js';
export { fromJson, toJson } from '../grammars/codec/json.js';
export type { Plugin } from '../compressors/compressor.js';
export { expand } from '../grammars/core/expand.js';
export { PARAMETER, Slp, Tslp, type Grammar } from '../grammars/core/grammar.js';
export { length } from '../grammars/core/lengths.js';
export { prune } from '../grammars/core/prune.js';
export { compressDocument } from '../compressors/compress-document.js';
export { compress } from '../compressors/registry.js';

export { treeEntropy } from '../grammars/bounds/entropy.js';
export { lowerBounds, type LowerBounds } from '../grammars/bounds/lower-bounds.js';

export { balance } from '../grammars/toolbox/balance.js';
export { compose, substring, type Cut } from '../grammars/toolbox/cuts.js';
export { equal, longestCommonPrefix } from '../grammars/toolbox/equality.js';
export { homomorphism, reverse, type Word } from '../grammars/toolbox/morphisms.js';
export { chomskyNormalForm } from '../grammars/toolbox/normal-form.js';
export {
  countOccurrences,
  occurringTerminals,
  select,
  symbolAt,
} from '../grammars/toolbox/occurrences.js';
export { isTree, treesAndGaps } from '../grammars/toolbox/tree-check.js';

export { toDfuds } from '../grammars/convert/dfuds.js';
export { toMonadic } from '../grammars/convert/monadic.js';
export { toSlp } from '../grammars/convert/to-slp.js';
export { toTslp } from '../grammars/convert/to-tslp.js';

export { generate } from '../grammars/families/families.js';
export {
  automatonTree,
  combTree,
  maxPlusTree,
  parenthesesTree,
  plusTimesTree,
  witnessWords,
} from '../grammars/families/pairs.js';

export {
  cursorOn,
  navigate,
  navigateDocument,
  navigateExactly,
} from '../grammars/queries/document/navigate.js';
export type { DocumentNavigator, Navigator } from '../grammars/queries/navigation/navigator.js';

export type { DocumentCursor } from '../grammars/queries/document/cursor.js';
export { pathOf } from '../grammars/queries/document/paths.js';
export { countXPath, selectXPath, type XPathOptions } from '../grammars/queries/xpath/xpath.js';

export type { Algebra, ContextAlgebra } from '../grammars/core/fold.js';
export { BudgetError, type BudgetOptions, type QueryOptions } from '../grammars/core/budget.js';
export type { Caterpillar, Interpretation } from '../grammars/queries/evaluation/caterpillars.js';
export { evaluate, type EvaluationOptions } from '../grammars/queries/evaluation/evaluate.js';
export {
  accepts,
  combAutomaton,
  type PairAutomaton,
  type TreeAutomaton,
} from '../grammars/queries/problems/automaton.js';
export { evaluateBoolean } from '../grammars/queries/problems/boolean.js';
export { height } from '../grammars/queries/problems/height.js';
export { evaluateLattice, type Lattice } from '../grammars/queries/problems/lattice.js';
export { maxPlus } from '../grammars/queries/problems/max-plus.js';
export { matches } from '../grammars/queries/problems/pattern.js';
export { plusTimes, plusTimesBit, plusTimesSign } from '../grammars/queries/problems/plus-times.js';
export { strahler } from '../grammars/queries/problems/strahler.js';

export { InputError, UsageError } from '../support/errors.js';
