/**
 * The LZ77 parse without overlaps: each phrase is one symbol, or the longest string that lies wholly
 * in the text before it. A suffix automaton of that text finds the phrase, and then takes it in.
 * O(n) table lookups.
 */
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

const ROOT = 0;
const NONE = -1;

// The fields of a state, which is named by its offset. Most states have one edge, and hold it.
const LENGTH = 0;
const LINK = 1;
const SYMBOL = 2;
const TARGET = 3;
const MORE_EDGES = 4;
const STATE = 5;

class SuffixAutomaton {
  private readonly states: Int32Array;
  private end = 0;
  private last: number;
  /** The other edges, as (state, symbol), with their targets and the next of the same state. */
  private readonly edges = new PairTable();
  private readonly targets = new IntList();
  private readonly nextEdges = new IntList();

  constructor(capacity: number) {
    this.states = new Int32Array(STATE * (2 * capacity + 1));
    this.last = this.open(0, NONE);
  }

  targetOf(state: number, symbol: number): number {
    const { states } = this;
    if (states[state + SYMBOL] === symbol) return states[state + TARGET];
    const edge = states[state + MORE_EDGES] === NONE ? NONE : this.edges.find(state, symbol);
    return edge === NONE ? NONE : this.targets.data[edge];
  }

  append(symbol: number): void {
    const { states } = this;
    let state = this.last;
    const whole = (this.last = this.open(states[state + LENGTH] + 1, ROOT));
    for (; state !== NONE && this.targetOf(state, symbol) === NONE; state = states[state + LINK]) {
      this.connect(state, symbol, whole);
    }
    if (state === NONE) return;
    const target = this.targetOf(state, symbol);
    const isExact = states[target + LENGTH] === states[state + LENGTH] + 1;
    states[whole + LINK] = isExact ? target : this.split(state, symbol, target);
  }

  /** Gives the shorter strings of the target a state of their own. */
  private split(state: number, symbol: number, target: number): number {
    const { states } = this;
    const copy = this.open(states[state + LENGTH] + 1, states[target + LINK]);
    this.connect(copy, states[target + SYMBOL], states[target + TARGET]);
    for (let edge = states[target + MORE_EDGES]; edge !== NONE; edge = this.nextEdges.data[edge]) {
      this.connect(copy, this.edges.right(edge), this.targets.data[edge]);
    }
    for (
      ;
      state !== NONE && this.targetOf(state, symbol) === target;
      state = states[state + LINK]
    ) {
      this.connect(state, symbol, copy);
    }
    return (states[target + LINK] = copy);
  }

  private open(length: number, link: number): number {
    const { states, end } = this;
    states[end + LENGTH] = length;
    states[end + LINK] = link;
    states[end + SYMBOL] = states[end + MORE_EDGES] = NONE;
    this.end += STATE;
    return end;
  }

  private connect(state: number, symbol: number, target: number): void {
    const { states, targets } = this;
    if (states[state + SYMBOL] === NONE || states[state + SYMBOL] === symbol) {
      states[state + SYMBOL] = symbol;
      states[state + TARGET] = target;
      return;
    }
    const edge = this.edges.intern(state, symbol);
    if (edge === targets.length) {
      targets.extend(1);
      this.nextEdges.push(states[state + MORE_EDGES]);
      states[state + MORE_EDGES] = edge;
    }
    targets.data[edge] = target;
  }
}

export function lz77Phrases(text: Int32Array): number {
  const automaton = new SuffixAutomaton(text.length);
  let phrases = 0;
  for (let start = 0; start < text.length; phrases++) {
    let end = start;
    for (let state = ROOT; end < text.length; end++) {
      if ((state = automaton.targetOf(state, text[end])) === NONE) break;
    }
    for (end = Math.max(end, start + 1); start < end; start++) automaton.append(text[start]);
  }
  return phrases;
}
