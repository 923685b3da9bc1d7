/** The representations of a tree that are asked the same queries. */
import { decode } from '../../datasets/trees/decode.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { asOneRule, documentSlp, documentTslp } from '../../grammars/convert/document.js';
import { Forms } from '../../grammars/convert/forms.js';
import { MAX_CONVERSION_STEPS } from '../../grammars/convert/to-tslp.js';
import { DEFAULT_BUDGET } from '../../grammars/core/budget.js';
import type { Algebra, ContextAlgebra } from '../../grammars/core/fold.js';
import type { Grammar, Tslp } from '../../grammars/core/grammar.js';
import { roughLength } from '../../grammars/core/lengths.js';
import { traverse } from '../../grammars/core/traverse.js';
import { DocumentIndex } from '../../grammars/queries/document/document-index.js';
import { evaluate, type EvaluationOptions } from '../../grammars/queries/evaluation/evaluate.js';
import { evaluateBackwards } from '../../grammars/queries/evaluation/stream.js';
import type { TreeIndex } from '../../grammars/queries/navigation/navigator.js';
import { SlpIndex } from '../../grammars/queries/navigation/slp-index.js';
import { edgeBelow, heaviestPath, height } from '../../grammars/queries/problems/height.js';
import { STRAHLER, strahler } from '../../grammars/queries/problems/strahler.js';
import { countIn } from '../../grammars/queries/xpath/evaluate.js';
import { XPathSource, type Store } from '../../grammars/queries/xpath/source.js';
import { parseXPath } from '../../grammars/queries/xpath/syntax.js';
import { bytesOf, countingUpTo } from '../../support/count.js';
import { once } from '../../support/once.js';
import { balanceTslp } from '../indexes/balance-tslp.js';
import type { IndexClass, UncompressedIndex, Walker } from '../indexes/baseline.js';
import { TslpIndex } from '../indexes/tslp-index.js';

/** One way to evaluate the whole tree. */
export interface Method {
  readonly name: string;
  /** Of what it reads. */
  readonly bytes: number;
  readonly height: () => number;
  readonly strahler: () => number;
  /** Absent where the method needs an oracle for caterpillars. */
  readonly run?: (automaton: ContextAlgebra<number, number>) => number;
}

/** All that is prepared for the queries about the document. Nothing is left to the first query. */
export interface PreparedDocument {
  readonly length: number;
  /** Of all of it, of what a walk needs, and of what XPath needs. */
  readonly bytes: number;
  readonly walkBytes: number;
  readonly xpathBytes: number;
  readonly cursor: () => Walker;
  readonly count: (xpath: string) => number;
}

const counterOn =
  (source: XPathSource): PreparedDocument['count'] =>
  (xpath) =>
    Number(countIn(source, parseXPath(xpath)));

const bytesOfGrammar = (grammar: Grammar): number =>
  bytesOf(grammar.symbols, grammar.offsets, grammar.kind === 'tslp' ? grammar.ranks : []);

function grammarDocument(grammar: Grammar, budget: number): PreparedDocument {
  const tslp = documentTslp(grammar, budget);
  const index = new DocumentIndex(
    documentSlp(grammar.alphabet.encoding === 'fcns' ? grammar : tslp, budget),
  );
  const source = new XPathSource(tslp);
  // A caller of `countXPath` holds on to the grammar, which one with a cursor can drop.
  const xpathBytes = source.bytes + bytesOfGrammar(grammar);
  return {
    length: index.length,
    bytes: index.bytes + xpathBytes,
    walkBytes: index.bytes,
    xpathBytes,
    cursor: () => index.cursor(),
    count: counterOn(source),
  };
}

/** To XPath, the traversal is one long rule. In `fcns`, a subtree ends where the parent's does. */
function storeOn(index: UncompressedIndex): Store {
  const { length, bytes } = index;
  const end = (node: number): number => {
    const parent = index.parent(node + 1) ?? 1;
    return parent - 1 + index.subtreeSize(parent);
  };
  return { bytes, open: () => ({ symbols: index.symbols(0, length), subtrees: { length, end } }) };
}

/** The index has the document's shape, and the symbols of its `fcns` tree. */
function baselineDocument(index: UncompressedIndex, fcns: RankedTree): PreparedDocument {
  const cursor = index.walkers();
  const source = new XPathSource(asOneRule(fcns), storeOn(index));
  const { bytes } = source;
  return {
    length: index.length,
    bytes,
    walkBytes: index.bytes,
    xpathBytes: bytes,
    cursor,
    count: counterOn(source),
  };
}

export interface Indexing<Index> {
  readonly method: string;
  /** It starts from the grammar as it was made, so any conversion is on its clock. */
  readonly build: () => Index;
  /** The first that was built, which serves the other queries. */
  readonly kept: () => Index;
  readonly bytes: () => number;
}

function indexing<Index extends { bytes: number }>(
  method: string,
  make: () => Index,
): Indexing<Index> {
  let first: Index | undefined;
  const build = (): Index => {
    const index = make();
    first ??= index;
    return index;
  };
  const kept = (): Index => first ?? build();
  return { method, build, kept, bytes: () => kept().bytes };
}

export interface Representation {
  /** Its own comes first. */
  readonly indexes: readonly Indexing<TreeIndex>[];
  readonly document: () => Indexing<PreparedDocument>;
  readonly traverse: () => Iterable<Int32Array>;
  readonly traversedBytes: number;
  readonly methods: readonly Method[];
}

function methodOn(grammar: Grammar, name: string, method: EvaluationOptions['method']): Method {
  const options = { method, budget: Infinity, encoded: true };
  return {
    name,
    bytes: bytesOfGrammar(grammar),
    height: () => Number(height(grammar, options)),
    strahler: () => strahler(grammar, options),
    run:
      method === 'caterpillars' ? undefined : (automaton) => evaluate(grammar, automaton, options),
  };
}

/** A conversion that takes more steps a node than this is no index that anyone would build. */
const MOST_STEPS_PER_NODE = 8;

/** Each family is converted to the other, so both have the same methods. */
export function grammarRepresentation(grammar: Grammar): Representation {
  const forms = new Forms(grammar);
  const nodes = roughLength(grammar);
  const isSlp = grammar.kind === 'slp';
  const hasTslp = forms.steps <= Math.min(MOST_STEPS_PER_NODE * nodes, MAX_CONVERSION_STEPS);
  const slp = forms.slp();

  const indexes = [indexing('slp-index', (): TreeIndex => new SlpIndex(new Forms(grammar).slp()))];
  if (hasTslp && balanceTslp(forms.tslp())) {
    const build = (): TreeIndex => new TslpIndex(balanceTslp(new Forms(grammar).tslp()) as Tslp);
    indexes[isSlp ? 'push' : 'unshift'](indexing('tslp-index', build));
  }
  const methods = (['caterpillars', 'stream'] as const).map((name) => methodOn(slp, name, name));
  if (hasTslp) {
    const fold = methodOn(forms.tslp(), isSlp ? 'theorem-8' : 'native', 'tslp');
    methods[isSlp ? 'push' : 'unshift'](fold);
  }
  const budget = Math.max(DEFAULT_BUDGET, nodes);
  const document = indexing('index', () => grammarDocument(grammar, budget));
  return {
    indexes,
    document: () => document,
    traverse: () => traverse(slp),
    traversedBytes: bytesOfGrammar(slp),
    methods,
  };
}

const CHUNK_LENGTH = 4096;

export function baselineRepresentation(Index: IndexClass, tree: RankedTree): Representation {
  const index = new Index(tree);
  const room = new Int32Array(CHUNK_LENGTH);
  function* forwards(): Generator<Int32Array> {
    for (let from = 0; from < index.length; from += CHUNK_LENGTH) {
      yield index.symbols(from, Math.min(from + CHUNK_LENGTH, index.length), room);
    }
  }
  function* backwards(): Generator<Int32Array> {
    for (let to = index.length; to > 0; to -= CHUNK_LENGTH) {
      yield index.symbols(Math.max(0, to - CHUNK_LENGTH), to, room).toReversed();
    }
  }
  const run = (algebra: Algebra<number>): number =>
    evaluateBackwards(tree.alphabet.terminals, backwards(), algebra);
  const method = {
    name: 'stream',
    bytes: index.bytes,
    height: () => run(heaviestPath(edgeBelow, countingUpTo(index.length))),
    strahler: () => run(STRAHLER),
    run,
  };
  const document = once(() => {
    const elements = decode(tree);
    const [unranked, fcns] = [encode(elements, 'arity'), encode(elements, 'fcns')];
    return indexing('index', () => baselineDocument(new Index(unranked, fcns), fcns));
  });
  const build = (): TreeIndex => new Index(tree);
  return {
    indexes: [{ method: 'index', build, kept: () => index, bytes: () => index.bytes }],
    document,
    traverse: forwards,
    traversedBytes: index.bytes,
    methods: [method],
  };
}
