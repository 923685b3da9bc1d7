/**
 * RePair and TreeRePair on a tree that comes node by node, under `fcns`. New nodes are rewritten with
 * the rules so far, and what remains of them joins the start rule. When that fills a block, RePair
 * makes rules for its most frequent digrams, just enough to make room. All other choices are left to
 * a plain RePair at the end, which knows the whole tree's counts.
 *
 * Whether a node has a next sibling shows only after its subtree. So the nodes of the open path wait
 * in the start rule, and no rule takes them in.
 */
import { HAS_CHILD, HAS_SIBLING } from '../../datasets/trees/encodings.js';
import { TreeLimitError } from '../../datasets/trees/limits.js';
import type { Family, FlatRules } from '../../grammars/core/grammar.js';
import { IntList } from '../../support/int-list.js';
import { TO_THE_END, type PairUp } from '../digrams/rounds.js';
import { GrowingGrammar } from './growing-grammar.js';
import { FIRST_RULE, hasMark, HELD, labelOf, SHAPE_BITS, WAITING } from './symbols.js';

/** A compressor with its settings. */
export interface Blocks {
  readonly family: Family;
  readonly pairUp: PairUp;
  /** How many symbols RePair is given at a time. */
  readonly block: number;
}

/** So many nodes are rewritten at a time. They stay in the processor's cache. */
const WINDOW = 1 << 15;
/** A rarer digram may be frequent by chance, and is left to the end. */
const LEAST_COUNT = 6;
/** The most memory that a symbol of the grammar was seen to take, in all steps up to its file. */
const BYTES_PER_SYMBOL = 400;
/** And a name, in the parser's tables, the alphabet and the coder. */
const BYTES_PER_NAME = 700;

/** A leaf that follows each part. The part's last root is held too, as it may get a sibling or not. */
const END_OF_PART = HELD;

export class BlockCompressor {
  private readonly grammar: GrowingGrammar;
  private readonly block: number;
  private readonly window: number;
  /** For each depth, the place of the open node in the start rule. */
  private readonly path = new IntList();
  /** The start rule has been rewritten up to here. */
  private fresh = 0;
  /** The length at which it is full. */
  private room: number;
  /** Labels are numbered as they first appear. */
  private names = 0;

  /** It stops when the grammar comes near to needing more than `memory` bytes. */
  constructor(
    { family, pairUp, block }: Blocks,
    private readonly memory: number,
  ) {
    this.window = Math.min(block, WINDOW);
    this.room = this.block = block;
    this.grammar = new GrowingGrammar(family, pairUp, this.window);
  }

  /** Windows end at the same nodes however the tree is cut into calls. */
  write(labels: Int32Array, depths: Int32Array): void {
    const { grammar, window } = this;
    for (let from = 0; from < labels.length;) {
      if (grammar.start.length >= this.fresh + window) {
        this.whileWaiting(this.fresh, () => (this.fresh = grammar.rewrite(this.fresh, true)));
        if (this.fresh >= this.room) this.makeRoom();
      }
      const to = Math.min(labels.length, from + this.fresh + window - grammar.start.length);
      this.append(labels, depths, from, to);
      from = to;
    }
  }

  endPart(): void {
    const { start } = this.grammar;
    start.data[this.path.data[1]] |= HELD;
    start.push(END_OF_PART);
    this.room++;
    this.path.length = 1;
  }

  /** The rules, over the symbols of symbols.ts. */
  finish(order: readonly number[]): FlatRules {
    if (order.length > 0) this.joinParts(order);
    this.grammar.learn(TO_THE_END);
    return this.grammar.finish();
  }

  /** A node is the first child of the last node, or else the sibling of the open node at its depth. */
  private append(labels: Int32Array, depths: Int32Array, from: number, to: number): void {
    const { path } = this;
    let place = this.grammar.start.extend(to - from);
    path.reserve(to - from);
    const [symbols, places] = [this.grammar.start.data, path.data];
    let last = path.length - 1;
    for (let node = from; node < to; node++, place++) {
      const depth = depths[node];
      const isChild = (last - depth) >>> 31;
      symbols[place] = labels[node] << SHAPE_BITS;
      if (depth > 0) symbols[places[depth - isChild]] |= isChild ? HAS_CHILD : HAS_SIBLING;
      places[(last = depth)] = place;
    }
    path.length = last + 1;
  }

  private makeRoom(): void {
    const { grammar, block, memory } = this;
    for (const symbol of grammar.start.view()) {
      if (symbol < FIRST_RULE) this.names = Math.max(this.names, labelOf(symbol) + 1);
    }
    this.whileWaiting(0, () => grammar.learn({ length: block / 2, least: LEAST_COUNT }));
    this.fresh = grammar.start.length;
    // A start rule that does not shrink gets more room, or it would be gone through again and again.
    this.room = Math.max(block, 1.5 * this.fresh);
    const size = this.fresh + 2 * grammar.ruleCount;
    if (size > Math.min((memory - BYTES_PER_NAME * this.names) / BYTES_PER_SYMBOL, FIRST_RULE)) {
      throw new TreeLimitError(
        `the tree does not compress well enough: its grammar has ${size} symbols and ${this.names} names so far, and ` +
          `more would not fit in ${Math.round(Math.min(memory, FIRST_RULE * BYTES_PER_SYMBOL) / 2 ** 20)} MB of memory`,
      );
    }
  }

  /** Marks the open path for a step that changes the start rule from a place on, and finds it again. */
  private whileWaiting(from: number, step: () => void): void {
    const { path } = this;
    const { start } = this.grammar;
    while (path.length > 0 && path.data[path.length - 1] >= from) start.data[path.pop()] |= WAITING;
    step();
    for (let place = from; place < start.length; place++) {
      if (!hasMark(start.data[place], WAITING)) continue;
      start.data[place] &= ~WAITING;
      path.push(place);
    }
  }

  /** Puts the parts after the root in this order, each but the last with a sibling. */
  private joinParts(order: readonly number[]): void {
    const { start } = this.grammar;
    const symbols = start.toArray();
    const held = new IntList();
    symbols.forEach((symbol, place) => hasMark(symbol, HELD) && held.push(place));
    start.length = 1;
    order.forEach((part, i) => {
      const [lastRoot, end] = held.data.subarray(2 * part);
      symbols[lastRoot] ^= HELD | (i < order.length - 1 ? HAS_SIBLING : 0);
      start.append(symbols.subarray(part > 0 ? held.data[2 * part - 1] + 1 : 1, end));
    });
  }
}
