/** The timed queries. They depend on the tree and the seed alone, so all representations get the same. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { seededRandom, type Random } from '../../support/random.js';
import type { TreeIndex } from '../../grammars/queries/navigation/navigator.js';
import { patternAcceptor } from '../../grammars/queries/problems/pattern.js';
import { SubsetAlgebra } from '../../grammars/queries/problems/subsets.js';
import { decode } from '../../datasets/trees/decode.js';
import type { Walker } from '../baselines/arrays.js';
import { DOCUMENT_QUERIES } from '../records/job.js';
import { drawXPaths } from './draw-xpaths.js';
import type { Representation } from './representations.js';

/** Too many for the branch predictor to learn between repeats. */
const NODES = 10_000;
const PATTERN_NODES = 8;
const MODULUS = 5;

const mix = (checksum: number, value = 0): number => (Math.imul(checksum, 31) + value) | 0;

function checksumOf(chunk: Int32Array, checksum: number): number {
  for (let i = 0; i < chunk.length; i++) checksum = mix(checksum, chunk[i]);
  return checksum;
}

function checksumOfAnswers(answer: (i: number) => number | undefined): number {
  let checksum = 0;
  for (let i = 0; i < NODES; i++) checksum = mix(checksum, answer(i));
  return checksum;
}

function navigations(
  index: TreeIndex,
  tree: RankedTree,
  random: Random,
): Record<string, (i: number) => number | undefined> {
  const [nodes, others] = [0, 1].map(() =>
    new Int32Array(NODES).map(() => 1 + random(index.length)),
  );
  const ks = nodes.map((node) => 1 + random(tree.alphabet.terminals[tree.symbols[node - 1]].rank));
  return {
    parent: (i) => index.parent(nodes[i]),
    child: (i) => index.child(nodes[i], ks[i]),
    'subtree-size': (i) => index.subtreeSize(nodes[i]),
    lca: (i) => index.lca(nodes[i], others[i]),
    depth: (i) => index.depth(nodes[i]),
  };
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
  const random = seededRandom(seed);
  for (const [query, answer] of Object.entries(navigations(index, tree, random))) {
    queries[query] = [
      { method: 'index', operations: NODES, call: () => checksumOfAnswers(answer) },
    ];
  }
  const pattern = patternAt(tree, random(index.length));
  const counted = index.label(1 + random(index.length)).name;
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
  const xpaths = drawXPaths(decode(tree), random);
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
