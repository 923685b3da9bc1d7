/** The timed queries. They depend on the tree and the seed alone, so all representations get the same. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { seededRandom } from '../../support/random.js';
import { patternAcceptor } from '../../grammars/queries/problems/pattern.js';
import { SubsetAlgebra } from '../../grammars/queries/problems/subsets.js';
import { decode } from '../../datasets/trees/decode.js';
import type { Walker } from '../baselines/arrays.js';
import { DOCUMENT_QUERIES } from '../records/job.js';
import { drawNodes, mix, nodeQueries, type DrawnNodes } from './node-queries.js';
import { drawXPaths } from './draw-xpaths.js';
import type { Representation } from './representations.js';

const PATTERN_NODES = 8;
const MODULUS = 5;

function checksumOf(chunk: Int32Array, checksum: number): number {
  for (let i = 0; i < chunk.length; i++) checksum = mix(checksum, chunk[i]);
  return checksum;
}

/** The first few nodes of the subtree at a position, with parameters for the rest. */
function patternAt({ alphabet, symbols }: RankedTree, position: number): string {
  const end = position + PATTERN_NODES;
  const read = (): string => {
    const terminal = position < end ? alphabet.terminals[symbols[position++]] : undefined;
    if (terminal && terminal.rank <= PATTERN_NODES && !terminal.name.includes('"')) {
      const children = Array.from({ length: terminal.rank }, read);
      return `"${terminal.name}"${children.length > 0 ? `(${children.join()})` : ''}`;
    }
    position = end;
    return '_';
  };
  return read();
}

/** State q says that the subtree has q nodes of this name, modulo five. */
function counter(counted: string): SubsetAlgebra {
  const all = (1 << MODULUS) - 1;
  const add = (sums: number, child: bigint): number => {
    let shifted = 0;
    for (let q = 0; q < MODULUS; q++) if ((Number(child) >> q) & 1) shifted |= sums << q;
    return (shifted | (shifted >> MODULUS)) & all;
  };
  return new SubsetAlgebra(
    MODULUS,
    ({ name }) =>
      (children) =>
        BigInt(children.reduce(add, name === counted ? 2 : 1)),
  );
}

/** Visits every node by first child, next sibling and parent, and reads its label. */
function walk(cursor: Walker): number {
  for (let checksum = 0; ;) {
    checksum = mix(checksum, cursor.label.length);
    if (cursor.firstChild()) continue;
    while (!cursor.nextSibling()) {
      if (!cursor.parent()) return mix(checksum);
      checksum = mix(checksum, cursor.node);
    }
  }
}

interface Questions {
  readonly nodes: DrawnNodes;
  readonly pattern: string;
  readonly counted: string;
  readonly xpaths: readonly string[];
}

const drawn = new WeakMap<RankedTree, Questions>();

function draw(tree: RankedTree, seed: number): Questions {
  const { alphabet, symbols } = tree;
  const random = seededRandom(seed);
  return {
    nodes: drawNodes(tree, random),
    pattern: patternAt(tree, random(symbols.length)),
    counted: alphabet.terminals[symbols[random(symbols.length)]].name,
    xpaths: drawXPaths(decode(tree), random),
  };
}

/** One way to answer a query. A call returns a checksum of its answers. */
interface Way {
  readonly method: string;
  readonly operations: number;
  readonly call: () => number;
}

export interface Workload {
  readonly queries: Record<string, readonly Way[]>;
  readonly indexBytes: (query: string) => number;
}

export function workloadOf(
  representation: Representation,
  tree: RankedTree,
  seed: number,
): Workload {
  if (!drawn.has(tree)) drawn.set(tree, draw(tree, seed));
  const { nodes, pattern, counted, xpaths } = drawn.get(tree) as Questions;
  const index = representation.buildIndex();
  const once = (method: string, call: () => number): Way => ({ method, operations: 1, call });
  const traverse = (): number => {
    let checksum = 0;
    for (const chunk of representation.traverse()) checksum = checksumOf(chunk, checksum);
    return checksum;
  };
  const queries: Workload['queries'] = {
    index: [once('index', () => representation.buildIndex().length)],
    traversal: [once('stream', traverse)],
    height: representation.methods.map((method) => once(method.name, () => method.height())),
    strahler: representation.methods.map((method) => once(method.name, () => method.strahler())),
  };
  for (const [query, call] of Object.entries(nodeQueries(index, nodes))) {
    queries[query] = [{ method: 'index', operations: nodes.perCall, call }];
  }
  const automata = {
    match: () => patternAcceptor(pattern, tree.alphabet).algebra,
    automaton: () => counter(counted),
  };
  for (const [query, make] of Object.entries(automata)) {
    queries[query] = representation.methods.flatMap(({ name, run }) => {
      if (!run) return [];
      return once(name, () => {
        const automaton = make();
        return Number(automaton.states(run(automaton)));
      });
    });
  }
  const document = representation.buildDocument();
  queries['document-index'] = [once('index', () => representation.buildDocument().length)];
  queries.walk = [once('index', () => walk(document.cursor()))];
  queries.xpath = [
    {
      method: 'index',
      operations: xpaths.length,
      call: () => xpaths.reduce((checksum, xpath) => mix(checksum, document.count(xpath)), 0),
    },
  ];
  return {
    queries,
    indexBytes: (query) => (DOCUMENT_QUERIES.includes(query) ? document : index).bytes,
  };
}
