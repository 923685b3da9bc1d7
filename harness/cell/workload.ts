/** The timed queries. They depend on the tree and the seed alone, so all subjects get the same. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { seededRandom, type Random } from '../../support/random.js';
import type { QueryRecord } from '../records/records.js';
import type { TreeIndex } from '../../grammars/queries/navigation/navigator.js';
import { patternAcceptor } from '../../grammars/queries/problems/pattern.js';
import { SubsetAlgebra } from '../../grammars/queries/problems/subsets.js';
import type { MeasureJob } from '../records/job.js';
import type { Subject } from './subjects.js';
import { time, type Timing } from './timing.js';

/** Too many for the branch predictor to learn between repeats. */
const NODES = 10_000;
const ROUND_MS = 6;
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

export function* measureQueries(
  subject: Subject,
  tree: RankedTree,
  { seed, repeat }: MeasureJob,
): Generator<QueryRecord> {
  const build = time(() => subject.buildIndex(), repeat, ROUND_MS);
  const index = build.result;
  const row = (
    query: string,
    method: string,
    operations: number,
    timing: Timing<number>,
  ): QueryRecord => ({
    query,
    method,
    status: 'ok',
    operations,
    ms: timing.medianMs,
    ns_per_operation: (1e6 * timing.medianMs) / operations,
    spread: timing.spread,
    repeats: timing.samples,
    index_bytes: index.bytes,
    answer: timing.result >>> 0,
  });
  const timed = (
    query: string,
    method: string,
    operations: number,
    task: () => number,
  ): QueryRecord => row(query, method, operations, time(task, repeat, ROUND_MS));

  yield row('index', 'index', 1, { ...build, result: index.length });
  yield timed('traversal', 'stream', 1, () => {
    let checksum = 0;
    for (const chunk of subject.traverse()) checksum = checksumOf(chunk, checksum);
    return checksum;
  });
  const random = seededRandom(seed);
  for (const [query, answer] of Object.entries(navigations(index, tree, random))) {
    yield timed(query, 'index', NODES, () => checksumOfAnswers(answer));
  }

  const pattern = patternAt(tree, random(index.length));
  const counted = index.label(1 + random(index.length)).name;
  const automata = {
    match: () => patternAcceptor(pattern, tree.alphabet).algebra,
    automaton: () => counter(counted),
  };
  for (const method of subject.methods) {
    yield timed('height', method.name, 1, () => method.height());
    yield timed('strahler', method.name, 1, () => method.strahler());
    const { run } = method;
    if (!run) continue;
    for (const [query, make] of Object.entries(automata)) {
      yield timed(query, method.name, 1, () => {
        const automaton = make();
        return Number(automaton.states(run(automaton)));
      });
    }
  }
}
