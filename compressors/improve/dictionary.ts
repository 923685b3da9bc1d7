import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

export const ROOT = 0;
export const NO_WORD = -1;

const MEMO_BITS = 14;
/** A state, a symbol, and the state that follows. */
const MEMO_ENTRY = 4;

/** An Aho–Corasick automaton: a trie of words, with failure links. */
export class Dictionary {
  /** The longest word that ends in each state, and for each word the next shorter one. */
  readonly longest: Int32Array;
  readonly shorter: Int32Array;
  private stateCount: number = 1;
  private readonly parents: Int32Array;
  private readonly labels: Int32Array;
  private readonly depths: Int32Array;
  private readonly failures: Int32Array;
  /** Most states have one child. Only the further ones are in the table. */
  private readonly firstChildren: Int32Array;
  private readonly branches: PairTable = new PairTable(10);
  private readonly branchTargets: IntList = new IntList();
  private readonly memo: Int32Array = new Int32Array(MEMO_ENTRY << MEMO_BITS);

  constructor(wordCount: number, totalLength: number) {
    this.longest = new Int32Array(totalLength + 1);
    this.shorter = new Int32Array(wordCount);
    this.parents = new Int32Array(totalLength + 1);
    this.labels = new Int32Array(totalLength + 1);
    this.depths = new Int32Array(totalLength + 1);
    this.failures = new Int32Array(totalLength + 1);
    this.firstChildren = new Int32Array(totalLength + 1);
    this.longest[ROOT] = NO_WORD;
    this.labels[ROOT] = -1;
  }

  /** Of equal words, only the first is ever found. */
  add(word: number, text: Int32Array, from: number, to: number): void {
    let state = ROOT;
    for (let at = from; at < to; at++) {
      const child = this.childOf(state, text[at]);
      state = child !== ROOT ? child : this.grow(state, text[at]);
    }
    this.shorter[word] = this.longest[state];
    if (this.longest[state] === NO_WORD) this.longest[state] = word;
  }

  /** To be called once, after the last word. */
  link(): void {
    const longest = this.longest;
    const order = this.statesByDepth();
    for (let i = 1; i < this.stateCount; i++) {
      const state = order[i];
      const parent = this.parents[state];
      const failure = parent === ROOT ? ROOT : this.next(this.failures[parent], this.labels[state]);
      this.failures[state] = failure;
      if (longest[state] === NO_WORD) longest[state] = longest[failure];
      else this.shorter[longest[state]] = longest[failure];
    }
  }

  next(state: number, symbol: number): number {
    const first = this.firstChildren[state];
    if (this.labels[first] === symbol) return first;
    const memo = this.memo;
    const entry = MEMO_ENTRY * ((state + Math.imul(symbol, 0x9e3779b1)) & ((1 << MEMO_BITS) - 1));
    if (memo[entry] !== state || memo[entry + 1] !== ~symbol) {
      memo[entry] = state;
      memo[entry + 1] = ~symbol;
      memo[entry + 2] = this.follow(state, symbol);
    }
    return memo[entry + 2];
  }

  private follow(state: number, symbol: number): number {
    let child = this.childOf(state, symbol);
    while (child === ROOT && state !== ROOT) {
      state = this.failures[state];
      child = this.childOf(state, symbol);
    }
    return child;
  }

  private childOf(state: number, symbol: number): number {
    const first = this.firstChildren[state];
    if (first === ROOT || this.labels[first] === symbol) return first;
    const branch = this.branches.find(state, symbol);
    return branch < 0 ? ROOT : this.branchTargets.data[branch];
  }

  private grow(parent: number, symbol: number): number {
    const state = this.stateCount++;
    this.parents[state] = parent;
    this.labels[state] = symbol;
    this.depths[state] = this.depths[parent] + 1;
    this.longest[state] = NO_WORD;
    if (this.firstChildren[parent] === ROOT) this.firstChildren[parent] = state;
    else {
      this.branches.intern(parent, symbol);
      this.branchTargets.push(state);
    }
    return state;
  }

  private statesByDepth(): Int32Array {
    const count = this.stateCount;
    const starts = new Int32Array(count + 1);
    const order = new Int32Array(count);
    for (let state = 0; state < count; state++) starts[this.depths[state] + 1]++;
    for (let depth = 1; depth < count; depth++) starts[depth] += starts[depth - 1];
    for (let state = 0; state < count; state++) order[starts[this.depths[state]]++] = state;
    return order;
  }
}
