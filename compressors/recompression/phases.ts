/**
 * The two steps that recompression has for strings, and TtoG for the chains of a tree. In preorder, a
 * unary node is followed by its child, so its chains are runs and its pairs are neighbours. Only letters
 * of rank 1 take part, and in a string that is every letter.
 */
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, RuleWriter } from '../../grammars/core/grammar.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

/** The rules so far, and the rank of each letter. */
export class Letters {
  readonly writer: RuleWriter;
  readonly ranks = new IntList();

  constructor(
    alphabet: Alphabet,
    private readonly isTree: boolean,
  ) {
    this.writer = new RuleWriter(alphabet);
    for (const { rank } of alphabet.terminals) this.ranks.push(isTree ? rank : 1);
  }

  /** Ends the rule that is being written. */
  close(rank: number): number {
    this.ranks.push(rank);
    return this.writer.close();
  }

  /** A letter for unary ones in a row. */
  chain(parts: readonly number[]): number {
    for (const part of parts) this.writer.push(part);
    if (this.isTree) this.writer.push(PARAMETER);
    return this.close(1);
  }
}

/** Builds each run from its letter's next shorter one, and powers of two for the rest. */
function writeRuns(runs: PairTable, letters: Letters): Int32Array {
  const symbols = new Int32Array(runs.size);
  const order = symbols
    .map((_, run) => run)
    .sort((a, b) => runs.left(a) - runs.left(b) || runs.right(a) - runs.right(b));
  let powers: number[] = [];
  order.forEach((run, i) => {
    const follows = i > 0 && runs.left(order[i - 1]) === runs.left(run);
    if (!follows) powers = [runs.left(run)];
    const parts = follows ? [symbols[order[i - 1]]] : [];
    const difference = runs.right(run) - (follows ? runs.right(order[i - 1]) : 0);
    for (let bit = 0; difference >> bit > 0; bit++) {
      powers[bit] ??= letters.chain([powers[bit - 1], powers[bit - 1]]);
      if ((difference >> bit) & 1) parts.push(powers[bit]);
    }
    symbols[run] = letters.chain(parts);
  });
  return symbols;
}

export function replaceRuns(text: Int32Array, letters: Letters): Int32Array {
  const runs = new PairTable();
  const ranks = letters.ranks.data;
  let length = 0;
  for (let start = 0, end = 1; start < text.length; start = end++) {
    const letter = text[start];
    while (end < text.length && text[end] === letter && ranks[letter] === 1) end++;
    text[length++] = end - start > 1 ? ~runs.intern(letter, end - start) : letter;
  }
  if (runs.size === 0) return text;
  const symbols = writeRuns(runs, letters);
  for (let i = 0; i < length; i++) if (text[i] < 0) text[i] = symbols[~text[i]];
  return text.subarray(0, length);
}

/**
 * Each letter in turn joins the side where it has fewer earlier neighbours, which cuts half of all
 * pairs. The better of the two directions then covers a quarter. Returns 1 for the left letters.
 */
function partition(pairs: PairTable, counts: Int32Array, letterCount: number): Uint8Array {
  const firstPair = new Int32Array(letterCount).fill(-1);
  const nextPair = counts.map((_, pair) => {
    const later = Math.max(pairs.left(pair), pairs.right(pair));
    const next = firstPair[later];
    firstPair[later] = pair;
    return next;
  });
  const sides = new Uint8Array(letterCount);
  for (let letter = 0; letter < letterCount; letter++) {
    let pull = 0;
    for (let pair = firstPair[letter]; pair >= 0; pair = nextPair[pair]) {
      pull += sides[Math.min(pairs.left(pair), pairs.right(pair))] ? -counts[pair] : counts[pair];
    }
    sides[letter] = pull > 0 ? 1 : 0;
  }
  const lead = counts.reduce(
    (sum, count, pair) => sum + count * (sides[pairs.left(pair)] - sides[pairs.right(pair)]),
    0,
  );
  return lead >= 0 ? sides : sides.map((side) => 1 - side);
}

export function replacePairs(text: Int32Array, letters: Letters): Int32Array {
  const pairs = new PairTable();
  const counts = new IntList();
  const ranks = letters.ranks.data;
  for (let i = 1; i < text.length; i++) {
    if (ranks[text[i - 1]] !== 1 || ranks[text[i]] !== 1) continue;
    const pair = pairs.intern(text[i - 1], text[i]);
    if (pair === counts.length) counts.push(0);
    counts.data[pair]++;
  }
  const isLeft = partition(pairs, counts.view(), letters.ranks.length);
  const rules = new Int32Array(pairs.size);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const left = text[i];
    const right = i + 1 < text.length ? text[i + 1] : left;
    if (isLeft[left] > isLeft[right] && ranks[left] === 1 && ranks[right] === 1) {
      text[length++] = rules[pairs.find(left, right)] ||= letters.chain([left, right]);
      i++;
    } else {
      text[length++] = left;
    }
  }
  return text.subarray(0, length);
}
