/** Families of trees with one parameter, built directly as grammars. */
import { choose, UsageError } from '../../support/errors.js';
import type { Slp } from '../core/grammar.js';
import { contexts, randomBinary, records } from './drawn.js';
import {
  automatonTree,
  booleanTree,
  combTree,
  maxPlusTree,
  parenthesesTree,
  plusTimesTree,
  witnessWords,
} from './pairs.js';
import { Spelling } from './spelling.js';

interface TreeFamily {
  readonly description: string;
  readonly min: bigint;
  readonly max: bigint;
  build(n: bigint, seed: number): Slp;
}

function star(n: bigint): Slp {
  const tree = new Spelling([
    ['f', Number(n)],
    ['a', 0],
  ]);
  return tree.start('f', tree.power(tree.symbol('a'), n));
}

function perfectBinary(height: bigint): Slp {
  const tree = new Spelling([
    ['f', 2],
    ['a', 0],
  ]);
  let subtree = tree.symbol('a');
  for (let level = 0; level < height; level++) {
    subtree = tree.rule([tree.symbol('f'), subtree, subtree]);
  }
  return tree.start(subtree);
}

function overWitnesses(description: string, build: (u: Slp, v: Slp) => Slp): TreeFamily {
  return { description, min: 1n, max: 2n ** 1000n, build: (p) => build(...witnessWords(p)) };
}

export const FAMILIES: Readonly<Record<string, TreeFamily>> = {
  star: {
    description: 'f(a, …, a) with N leaves',
    min: 1n,
    max: BigInt(Number.MAX_SAFE_INTEGER),
    build: star,
  },
  binary: {
    description: 'the full binary tree of height N',
    min: 0n,
    max: 10_000n,
    build: perfectBinary,
  },
  random: {
    description: 'a uniformly random binary tree with N inner nodes',
    min: 0n,
    max: 50_000_000n,
    build: randomBinary,
  },
  records: {
    description: 'a list of N records that share heads and tails',
    min: 0n,
    max: 5_000_000n,
    build: records,
  },
  contexts: {
    description: 'N contexts f_k(x, a_k), nested at random: TSLPs are smaller',
    min: 0n,
    max: 50_000_000n,
    build: contexts,
  },
  comb: overWitnesses('Theorems 7 and 11: small SLPs, large TSLPs', combTree),
  parentheses: overWitnesses('Theorem 9: small SLPs, but not for bp', parenthesesTree),
  boolean: overWitnesses('Theorem 19: a left caterpillar over and, or', booleanTree),
  'max-plus': overWitnesses('Theorem 23: the comb over max and +', maxPlusTree),
  'plus-times': overWitnesses('Theorem 24: the comb over + and *', (u, v) =>
    plusTimesTree(u, v, 1),
  ),
  automaton: overWitnesses('Theorem 25: the comb of the reversed words', automatonTree),
};

export const DEFAULT_SEED = 1;

export function checkFamily(family: string, n: bigint): void {
  const { min, max } = choose('family', family, FAMILIES);
  if (n >= min && n <= max) return;
  const most = max > Number.MAX_SAFE_INTEGER ? `2^${max.toString(2).length - 1}` : max;
  throw new UsageError(`the family ${family} takes N from ${min} to ${most}`);
}

/** The n-th tree of a family. Only those that are drawn use the seed. */
export function generate(family: string, n: bigint | number, seed = DEFAULT_SEED): Slp {
  checkFamily(family, BigInt(n));
  return FAMILIES[family].build(BigInt(n), seed);
}
