/**
 * Balancing (Ganardi, Jeż and Lohrey): an SLP of size O(m) and height O(log N), in linear time.
 *
 * Class each rule by the logarithms of its length and of its number of occurrences in the
 * derivation. Edges within a class form disjoint paths, and a walk from the root changes class
 * O(log N) times. A rule on a path is the path's last rule with some neighbours on its left and
 * right; these lists get grammars in which a heavy neighbour lies high, so that the depths along a
 * walk telescope.
 */
import { bitLength, type Count, type Counting, type Counts } from '../../support/count.js';
import { PARAMETER, RuleWriter, Slp, type Grammar } from '../core/grammar.js';
import { countingFor, derivedLengths, length } from '../core/lengths.js';
import { dropUnreachable } from '../core/prune.js';
import { binarize } from './normal-form.js';

/** Below this many times log₂ N, rebuilding a grammar would add rules and hardly lower it. */
const TOLERATED_HEIGHT = 3;

/** The edges on the longest path of the derivation tree. */
export function grammarHeight(grammar: Grammar): number {
  const { symbols, offsets, terminalCount, ruleCount } = grammar;
  const heights = new Int32Array(grammar.symbolCount);
  for (let rule = 0; rule < ruleCount; rule++) {
    let below = 0;
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      if (symbols[i] !== PARAMETER) below = Math.max(below, heights[symbols[i]]);
    }
    heights[terminalCount + rule] = below + 1;
  }
  return heights[grammar.start];
}

export function isTall(grammar: Grammar): boolean {
  return grammarHeight(grammar) > TOLERATED_HEIGHT * bitLength(length(grammar));
}

interface Weighted {
  readonly symbol: number;
  readonly weight: Count;
}

type Join = (inner: number, outer: number) => number;

/**
 * A symbol for each prefix of the items, with O(1) rules an item. An item lies at depth
 * O(1 + log(weight of the prefix / weight of the item)).
 */
function prefixSymbols(items: readonly Weighted[], join: Join): number[] {
  const prefixes: number[] = [];
  const totals: Count[] = [];
  for (const [i, { weight }] of items.entries()) {
    totals.push(i > 0 ? totals[i - 1] + weight : weight);
  }
  const extend = (i: number): number =>
    i > 0 ? join(prefixes[i - 1], items[i].symbol) : items[i].symbol;
  for (let first = 0; first < items.length; first = prefixes.length) {
    // The items up to the next power of two weigh less than half of it: recurse on their pairs.
    const bits = bitLength(totals[first]);
    let end = first + 1;
    while (end < items.length && bitLength(totals[end]) === bits) end++;
    const pairs: Weighted[] = [];
    for (let i = first + 1; i + 1 < end; i += 2) {
      const [inner, outer] = [items[i], items[i + 1]];
      pairs.push({ symbol: join(inner.symbol, outer.symbol), weight: inner.weight + outer.weight });
    }
    prefixes.push(extend(first));
    for (const pairPrefix of prefixSymbols(pairs, join)) {
      prefixes.push(extend(prefixes.length));
      prefixes.push(join(prefixes[first], pairPrefix));
    }
    if (prefixes.length < end) prefixes.push(extend(prefixes.length));
  }
  return prefixes;
}

/** Falls along every edge, but for those within a class. */
function classesOf(binary: Slp, lengths: Counts, counting: Counting): Int32Array {
  const occurrences = counting.array(binary.symbolCount);
  occurrences[binary.start] = counting.one;
  const classes = new Int32Array(binary.symbolCount);
  const offset = bitLength(lengths[binary.start]);
  for (let symbol = binary.start; symbol >= binary.terminalCount; symbol--) {
    for (const child of binary.rightHandSide(symbol)) occurrences[child] += occurrences[symbol];
    classes[symbol] = offset + bitLength(lengths[symbol]) - bitLength(occurrences[symbol]);
  }
  return classes;
}

/** Each path from the bottom up, and after the paths that it uses. */
function pathsOf(binary: Slp, classes: Int32Array): number[][] {
  const pathsByClass: number[][][] = [];
  const pathOf = new Array<number[]>(binary.symbolCount);
  for (let symbol = binary.terminalCount; symbol <= binary.start; symbol++) {
    const below = binary.rightHandSide(symbol).find((child) => classes[child] === classes[symbol]);
    pathOf[symbol] = below === undefined ? [] : pathOf[below];
    if (pathOf[symbol].push(symbol) === 1) {
      (pathsByClass[classes[symbol]] ??= []).push(pathOf[symbol]);
    }
  }
  return pathsByClass.flat();
}

function rebuildPaths(binary: Slp): Slp {
  const counting = countingFor(binary);
  const lengths = derivedLengths(binary, counting);
  const writer = new RuleWriter(binary.alphabet);
  const images = Int32Array.from({ length: binary.symbolCount }, (_, symbol) => symbol);
  for (const path of pathsOf(binary, classesOf(binary, lengths, counting))) {
    const neighbours: Weighted[][] = [[], []];
    const taken = path.slice(1).map((symbol, below) => {
      const children = binary.rightHandSide(symbol);
      const side = children[0] === path[below] ? 1 : 0;
      neighbours[side].push({ symbol: images[children[side]], weight: lengths[children[side]] });
      return neighbours.map((list) => list.length);
    });
    const lefts = prefixSymbols(neighbours[0], (inner, outer) => writer.pair(outer, inner));
    const rights = prefixSymbols(neighbours[1], (inner, outer) => writer.pair(inner, outer));
    const core = writer.rule(binary.rightHandSide(path[0]).map((child) => images[child]));
    images[path[0]] = core;
    taken.forEach(([left, right], below) => {
      const withLeft = left > 0 ? writer.pair(lefts[left - 1], core) : core;
      images[path[below + 1]] = right > 0 ? writer.pair(withLeft, rights[right - 1]) : withLeft;
    });
  }
  return dropUnreachable(new Slp(binary.alphabet, writer.finish()));
}

/** An equivalent SLP in which every rule has two symbols, of size O(m) and height O(log N). */
export function balance(slp: Slp): Slp {
  const binary = binarize(slp);
  if (binary.size < 2 || !isTall(binary)) return binary;
  const rebuilt = rebuildPaths(binary);
  return grammarHeight(rebuilt) < grammarHeight(binary) ? rebuilt : binary;
}
