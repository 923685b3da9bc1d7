/** The timed queries. They depend on the tree and the seed alone, so all representations get the same. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { seededRandom } from '../../support/random.js';
import { patternAcceptor } from '../../grammars/queries/problems/pattern.js';
import { SubsetAlgebra } from '../../grammars/queries/problems/subsets.js';
import { decode } from '../../datasets/trees/decode.js';
import type { Walker } from '../baselines/arrays.js';
import { QUERIES, type Prepared } from '../records/job.js';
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
interface Way extends Prepared {
  readonly call: () => number;
}

/** The ways to answer each query. */
export type Workload = Record<string, Way[]>;

export function workloadOf(
  representation: Representation,
  tree: RankedTree,
  seed: number,
): Workload {
  if (!drawn.has(tree)) drawn.set(tree, draw(tree, seed));
  const { nodes, pattern, counted, xpaths } = drawn.get(tree) as Questions;
  const workload: Workload = Object.fromEntries(QUERIES.map((query) => [query, []]));
  const adder =
    (method: string, index_bytes?: number) =>
    (query: string, call: () => number, operations = 1): unknown =>
      workload[query].push({ method, operations, index_bytes, call });

  for (const [method, build] of representation.indexes) {
    const index = build();
    const add = adder(method, index.bytes);
    add('index', () => build().length);
    for (const [query, call] of Object.entries(nodeQueries(index, nodes))) {
      add(query, call, nodes.perCall);
    }
  }

  const ownBytes = workload.index[0].index_bytes;
  adder('stream', ownBytes)('traversal', () => {
    let checksum = 0;
    for (const chunk of representation.traverse()) checksum = checksumOf(chunk, checksum);
    return checksum;
  });
  for (const { name, height, strahler, run } of representation.methods) {
    const add = adder(name, ownBytes);
    add('height', height);
    add('strahler', strahler);
    if (!run) continue;
    const statesOf = (automaton: SubsetAlgebra): number => Number(automaton.states(run(automaton)));
    add('match', () => statesOf(patternAcceptor(pattern, tree.alphabet).algebra));
    add('automaton', () => statesOf(counter(counted)));
  }

  const document = representation.buildDocument();
  const add = adder('index', document.bytes);
  const countAll = (): number => xpaths.reduce((sum, xpath) => mix(sum, document.count(xpath)), 0);
  add('document-index', () => representation.buildDocument().length);
  add('walk', () => walk(document.cursor()));
  add('xpath', countAll, xpaths.length);
  return workload;
}
