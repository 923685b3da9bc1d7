/** The families that are drawn at random. Their grammars spell the whole traversal. */
import { seededRandom } from '../../support/random.js';
import type { Slp } from '../core/grammar.js';
import { Spelling } from './spelling.js';

const KINDS = [0, 1, 2, 3];
const USES_OF_A_RECORD = 20;

const kindsOf = (name: string, rank: number): [string, number][] =>
  KINDS.map((k) => [`${name}${k}`, rank]);

/** Of all rotations of a shuffled list of nodes, exactly one is a tree (the cycle lemma). */
export function randomBinary(innerNodes: bigint, seed: number): Slp {
  const random = seededRandom(seed);
  const tree = new Spelling([
    ['f', 2],
    ['g', 2],
    ['a', 0],
    ['b', 0],
  ]);
  const nodes = new Int32Array(2 * Number(innerNodes) + 1);
  let [innerLeft, excess, lowest, cut] = [Number(innerNodes), 0, 0, 0];
  for (let i = 0; i < nodes.length; i++) {
    const isInner = random(nodes.length - i) < innerLeft;
    nodes[i] = tree.symbol(isInner ? 'f' : 'a') + random(2);
    if (isInner) innerLeft--;
    excess += isInner ? 1 : -1;
    if (excess < lowest) [lowest, cut] = [excess, i + 1];
  }
  return tree.start(tree.rule(nodes.subarray(cut)), tree.rule(nodes.subarray(0, cut)));
}

/**
 * A list of records r(head, body, tail), each of which comes back about twenty times. There are few
 * heads and tails, so a tail with the next head is more frequent than any record.
 */
export function records(count: bigint, seed: number): Slp {
  const random = seededRandom(seed);
  const tree = new Spelling([
    ['list', 2],
    ['r', 3],
    ['0', 1],
    ['1', 1],
    ['end', 0],
    ...kindsOf('head', 0),
    ...kindsOf('tail', 0),
  ]);
  const pool = Array.from({ length: Math.ceil(Number(count) / USES_OF_A_RECORD) }, (_, i) => {
    const names = [
      'list',
      'r',
      `head${random(KINDS.length)}`,
      ...i.toString(2),
      'end',
      `tail${random(KINDS.length)}`,
    ];
    return tree.rule(names.map((name) => tree.symbol(name)));
  });
  return tree.start(
    tree.rule(new Int32Array(Number(count)).map(() => pool[random(pool.length)])),
    'end',
  );
}

/** Contexts f_k(x, a_k) inside each other. A TSLP says each k once, and the traversal twice. */
export function contexts(count: bigint, seed: number): Slp {
  const random = seededRandom(seed);
  const tree = new Spelling([...kindsOf('f', 2), ...kindsOf('a', 0), ['end', 0]]);
  const kinds = new Int32Array(Number(count)).map(() => random(KINDS.length));
  const [inner, leaf] = [tree.symbol('f0'), tree.symbol('a0')];
  return tree.start(
    tree.rule(kinds.map((k) => inner + k)),
    'end',
    tree.rule(kinds.reverse().map((k) => leaf + k)),
  );
}
