/**
 * Recompression (Jeż): an SLP within O(log(n / g)) of the smallest size g. Each phase replaces
 * every maximal run by a letter, splits the letters into left and right ones, and replaces every
 * left-right pair. Equal factors are cut alike except at their ends, which is what bounds the size.
 * A good split shortens the string by a quarter, so all phases take O(n) steps, besides sorting the
 * run lengths.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import { RuleWriter, Slp } from '../../grammars/core/grammar.js';

/** Builds each run from its letter's next shorter one, and powers of two for the rest. */
function writeRuns(runs: PairTable, writer: RuleWriter): Int32Array {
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
      powers[bit] ??= writer.pair(powers[bit - 1], powers[bit - 1]);
      if ((difference >> bit) & 1) parts.push(powers[bit]);
    }
    symbols[run] = writer.rule(parts);
  });
  return symbols;
}

function replaceRuns(text: Int32Array, writer: RuleWriter): Int32Array {
  const runs = new PairTable();
  let length = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    while (end < text.length && text[end] === text[start]) end++;
    text[length++] = end - start > 1 ? ~runs.intern(text[start], end - start) : text[start];
  }
  const symbols = writeRuns(runs, writer);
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

function replacePairs(text: Int32Array, writer: RuleWriter): Int32Array {
  const pairs = new PairTable();
  const counts = new IntList();
  for (let i = 1; i < text.length; i++) {
    const pair = pairs.intern(text[i - 1], text[i]);
    if (pair === counts.length) counts.push(0);
    counts.data[pair]++;
  }
  const isLeft = partition(pairs, counts.view(), writer.nextSymbol);
  const rules = new Int32Array(pairs.size);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    if (i + 1 < text.length && isLeft[text[i]] > isLeft[text[i + 1]]) {
      const pair = pairs.find(text[i], text[++i]);
      text[length++] = rules[pair] ||= writer.pair(pairs.left(pair), pairs.right(pair));
    } else {
      text[length++] = text[i];
    }
  }
  return text.subarray(0, length);
}

/**
 * The bound needs the phase at which rules and string together are shortest. Pruning gets there
 * too: it turns the later rules that are used once back into the start rule, and never adds to the
 * size.
 */
export function recompression({ alphabet, symbols }: RankedTree): Slp {
  const writer = new RuleWriter(alphabet);
  let text: Int32Array = symbols.slice();
  while (text.length > 1) text = replacePairs(replaceRuns(text, writer), writer);
  writer.rule(text);
  return new Slp(alphabet, writer.finish());
}
