/** The representations of a tree that are asked the same queries. */
import { toSlp } from '../../grammars/convert/to-slp.js';
import type { Algebra, ContextAlgebra } from '../../grammars/core/fold.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { traverse } from '../../grammars/core/traverse.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { countingUpTo } from '../../support/count.js';
import { ArrayIndex } from '../baselines/arrays.js';
import { SuccinctIndex } from '../baselines/succinct.js';
import { evaluate, METHODS } from '../../grammars/queries/evaluation/evaluate.js';
import { evaluateBackwards } from '../../grammars/queries/evaluation/stream.js';
import { buildIndex } from '../../grammars/queries/navigation/navigate.js';
import type { TreeIndex, UncompressedIndex } from '../../grammars/queries/navigation/navigator.js';
import { edgeBelow, heaviestPath, height } from '../../grammars/queries/problems/height.js';
import { STRAHLER, strahler } from '../../grammars/queries/problems/strahler.js';

/** One way to evaluate the whole tree. */
export interface Method {
  readonly name: string;
  height(): number;
  strahler(): number;
  /** Absent where the method needs an oracle for caterpillars. */
  readonly run?: (automaton: ContextAlgebra<number, number>) => number;
}

export interface Subject {
  buildIndex(): TreeIndex;
  traverse(): Iterable<Int32Array>;
  readonly methods: readonly Method[];
}

export function grammarSubject(grammar: Grammar): Subject {
  // A TSLP is traversed through the segments of its rules, which are an SLP.
  const segments = toSlp(grammar);
  const methods = (grammar.kind === 'slp' ? METHODS : [undefined]).map((method): Method => {
    const options = { method, budget: Infinity };
    return {
      name: method ?? 'native',
      height: () => Number(height(grammar, options)),
      strahler: () => strahler(grammar, options),
      run:
        method === 'caterpillars'
          ? undefined
          : (automaton) => evaluate(grammar, automaton, options),
    };
  });
  return { buildIndex: () => buildIndex(grammar), traverse: () => traverse(segments), methods };
}

const CHUNK_LENGTH = 4096;

const INDEXES: Record<string, new (tree: RankedTree) => UncompressedIndex> = {
  arrays: ArrayIndex,
  succinct: SuccinctIndex,
};

export function baselineSubject(name: string, tree: RankedTree): Subject {
  const index = new INDEXES[name](tree);
  function* forwards(): Generator<Int32Array> {
    for (let from = 0; from < index.length; from += CHUNK_LENGTH) {
      yield index.symbols(from, Math.min(from + CHUNK_LENGTH, index.length));
    }
  }
  function* backwards(): Generator<Int32Array> {
    for (let to = index.length; to > 0; to -= CHUNK_LENGTH) {
      yield index.symbols(Math.max(0, to - CHUNK_LENGTH), to).toReversed();
    }
  }
  const run = (algebra: Algebra<number>): number =>
    evaluateBackwards(tree.alphabet.terminals, backwards(), algebra);
  const method = {
    name: 'stream',
    height: () => run(heaviestPath(edgeBelow, countingUpTo(index.length))),
    strahler: () => run(STRAHLER),
    run,
  };
  return { buildIndex: () => new INDEXES[name](tree), traverse: forwards, methods: [method] };
}
