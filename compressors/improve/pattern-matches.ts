import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import type { float } from '../../support/kernel/primitives.js';
import { PARAMETER } from '../../grammars/core/rule-list.js';

const ROOT = 0;
const NONE = -1;

/**
 * Finds where the rules of a TSLP match in a DAG, whose nodes are added bottom-up. A rule matches
 * where its right-hand side can be laid out of matches that are already known, so a trie of the
 * right-hand sides is walked with those, and no pattern is ever expanded.
 */
export class PatternMatches {
  /** Each match is a symbol, followed by the nodes at its parameters. */
  readonly matches: IntList = new IntList();
  /** The matches at node `v` lie from `starts[v]` to `starts[v + 1]`. */
  readonly starts: IntList = new IntList();

  /** How much of the lists of matches has been read. */
  steps: float = 0;

  // The trie. State `i + 1` is the end of edge `i`.
  private readonly edges: PairTable = new PairTable(10);
  /** The edges from the root, by symbol. */
  private readonly afterRoot: Int32Array;
  private readonly afterParameter: Int32Array;
  /** Bit `s % 32` is set if an edge may have the symbol `s`; this spares most lookups. */
  private readonly masks: Int32Array;
  /** 0 is no rule, since it is a terminal. */
  private readonly ruleAt: Int32Array;
  private readonly nextRuleAtSameState: Int32Array;

  /** Linked lists of nodes that share their tails, as (node, rest). */
  private readonly cells: IntList = new IntList();
  /** Partial matches: a state, the nodes still to cover, and the parameters, last first. */
  private readonly work: IntList = new IntList();

  /** Takes the arrays of a TSLP. */
  constructor(
    symbols: Int32Array,
    offsets: Int32Array,
    readonly ranks: Int32Array,
  ) {
    const ruleCount = offsets.length - 1;
    const terminalCount = ranks.length - ruleCount;
    const most = offsets[ruleCount - 1] + 1;
    this.afterParameter = new Int32Array(most);
    this.afterRoot = new Int32Array(ranks.length);
    this.masks = new Int32Array(most);
    this.ruleAt = new Int32Array(most);
    this.nextRuleAtSameState = new Int32Array(ranks.length);
    for (let rule = 0; rule < ruleCount - 1; rule++) {
      let state = ROOT;
      for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
        const next = 1 + this.edges.intern(state, symbols[i]);
        if (symbols[i] === PARAMETER) this.afterParameter[state] = next;
        else if (state === ROOT) this.afterRoot[symbols[i]] = next;
        else this.masks[state] |= 1 << symbols[i];
        state = next;
      }
      this.nextRuleAtSameState[terminalCount + rule] = this.ruleAt[state];
      this.ruleAt[state] = terminalCount + rule;
    }
    this.starts.push(0);
  }

  /** Adds a node: `source[from .. to)` is its terminal and its children, or nothing for a hole. */
  add(source: Int32Array, from: number, to: number): void {
    const matches = this.matches;
    const work = this.work;
    let match = matches.length;
    for (let i = from; i < to; i++) matches.push(source[i]);
    // Each match here can be the top of further ones, which are appended in turn.
    for (; match < matches.length; match = this.after(match)) {
      const state = this.afterRoot[matches.data[match]];
      if (state === ROOT) continue;
      this.cells.length = 0;
      this.advance(state, match, NONE, NONE);
      while (work.length > 0) this.follow(work.pop(), work.pop(), work.pop());
    }
    this.starts.push(matches.length);
  }

  after(match: number): number {
    return match + 1 + this.ranks[this.matches.data[match]];
  }

  /** Takes one node after another for a parameter, and schedules the other ways to cover each. */
  private follow(state: number, uncovered: number, parameters: number): void {
    while (uncovered !== NONE) {
      const node = this.cells.data[uncovered];
      uncovered = this.cells.data[uncovered + 1];
      if (this.masks[state] !== 0) this.branch(state, node, uncovered, parameters);
      state = this.afterParameter[state];
      if (state === ROOT) return;
      parameters = this.cell(node, parameters);
    }
    this.record(state, parameters);
  }

  private branch(state: number, node: number, uncovered: number, parameters: number): void {
    const mask = this.masks[state];
    const matches = this.matches.data;
    const ranks = this.ranks;
    const start = this.starts.data[node];
    const end = this.starts.data[node + 1];
    this.steps += end - start;
    for (let match = start; match < end; match += 1 + ranks[matches[match]]) {
      if (((mask >> matches[match]) & 1) === 0) continue;
      const next = 1 + this.edges.find(state, matches[match]);
      if (next !== ROOT) this.advance(next, match, uncovered, parameters);
    }
  }

  /** Schedules the state that a match has led to. */
  private advance(state: number, match: number, uncovered: number, parameters: number): void {
    const matches = this.matches.data;
    for (let i = this.after(match) - 1; i > match; i--) {
      uncovered = this.cell(matches[i], uncovered);
    }
    const at = this.work.extend(3);
    const work = this.work.data;
    work[at] = parameters;
    work[at + 1] = uncovered;
    work[at + 2] = state;
  }

  private record(state: number, parameters: number): void {
    const matches = this.matches;
    const cells = this.cells;
    for (let rule = this.ruleAt[state]; rule !== 0; rule = this.nextRuleAtSameState[rule]) {
      const at = matches.extend(1 + this.ranks[rule]);
      let slot = matches.length;
      matches.data[at] = rule;
      for (let cell = parameters; cell !== NONE; cell = cells.data[cell + 1]) {
        matches.data[--slot] = cells.data[cell];
      }
    }
  }

  private cell(node: number, rest: number): number {
    const at = this.cells.extend(2);
    this.cells.data[at] = node;
    this.cells.data[at + 1] = rest;
    return at;
  }
}
