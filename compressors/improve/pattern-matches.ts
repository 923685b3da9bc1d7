import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import { PARAMETER } from '../../grammars/core/rule-list.js';
import { type Tslp } from '../../grammars/core/grammar.js';

const ROOT = 0;
const NONE = -1;

/**
 * Finds where the rules of a TSLP match in a DAG, whose nodes are added bottom-up. A rule matches
 * where its right-hand side can be laid out of matches that are already known, so a trie of the
 * right-hand sides is walked with those, and no pattern is ever expanded.
 */
export class PatternMatches {
  /** Each match is a symbol, followed by the nodes at its parameters. */
  readonly matches = new IntList();
  /** The matches at node `v` lie from `starts[v]` to `starts[v + 1]`. */
  readonly starts = new IntList();

  /** How much of the lists of matches has been read. */
  effort = 0;

  // The trie. State `i + 1` is the end of edge `i`.
  private readonly edges = new PairTable();
  private readonly afterParameter: Int32Array;
  /** Bit `s % 32` is set if an edge may have the symbol `s`; this spares most lookups. */
  private readonly masks: Int32Array;
  private readonly ruleAt: Int32Array;
  private readonly nextRuleAtSameState: Int32Array;

  /** Linked lists of nodes that share their tails, as (node, rest). */
  private readonly cells = new IntList();
  /** Partial matches: a state, the nodes still to cover, and the parameters, last first. */
  private readonly work = new IntList();

  constructor(private readonly tslp: Tslp) {
    const { symbols, offsets, ruleCount, terminalCount } = tslp;
    const most = offsets[ruleCount - 1] + 1;
    this.afterParameter = new Int32Array(most);
    this.masks = new Int32Array(most);
    this.ruleAt = new Int32Array(most).fill(NONE);
    this.nextRuleAtSameState = new Int32Array(tslp.symbolCount);
    for (let rule = 0; rule < ruleCount - 1; rule++) {
      let state = ROOT;
      for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
        const next = 1 + this.edges.intern(state, symbols[i]);
        if (symbols[i] === PARAMETER) this.afterParameter[state] = next;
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
    const { matches, work } = this;
    let match = matches.length;
    for (let i = from; i < to; i++) matches.push(source[i]);
    // Each match here can be the top of further ones, which are appended in turn.
    for (; match < matches.length; match = this.after(match)) {
      this.cells.length = 0;
      this.advance(ROOT, match, NONE, NONE);
      while (work.length > 0) this.step(work.pop(), work.pop(), work.pop());
    }
    this.starts.push(matches.length);
  }

  after(match: number): number {
    return match + 1 + this.tslp.ranks[this.matches.data[match]];
  }

  private step(state: number, uncovered: number, parameters: number): void {
    if (uncovered === NONE) return this.record(state, parameters);
    const node = this.cells.data[uncovered];
    const rest = this.cells.data[uncovered + 1];
    if (this.afterParameter[state] !== ROOT) {
      this.schedule(this.afterParameter[state], rest, this.cell(node, parameters));
    }
    const mask = this.masks[state];
    if (mask === 0) return;
    const matches = this.matches.data;
    const { ranks } = this.tslp;
    const start = this.starts.data[node];
    const end = this.starts.data[node + 1];
    this.effort += end - start;
    for (let match = start; match < end; match += 1 + ranks[matches[match]]) {
      if ((mask >> matches[match]) & 1) this.advance(state, match, rest, parameters);
    }
  }

  private advance(state: number, match: number, uncovered: number, parameters: number): void {
    const matches = this.matches.data;
    const next = 1 + this.edges.find(state, matches[match]);
    if (next === ROOT) return;
    for (let i = this.after(match) - 1; i > match; i--) {
      uncovered = this.cell(matches[i], uncovered);
    }
    this.schedule(next, uncovered, parameters);
  }

  private record(state: number, parameters: number): void {
    const { matches, cells } = this;
    for (let rule = this.ruleAt[state]; rule !== NONE; rule = this.nextRuleAtSameState[rule]) {
      matches.push(rule);
      matches.reserve(this.tslp.ranks[rule]);
      let slot = (matches.length += this.tslp.ranks[rule]);
      for (let cell = parameters; cell !== NONE; cell = cells.data[cell + 1]) {
        matches.data[--slot] = cells.data[cell];
      }
    }
  }

  private schedule(state: number, uncovered: number, parameters: number): void {
    this.work.push(parameters);
    this.work.push(uncovered);
    this.work.push(state);
  }

  private cell(node: number, rest: number): number {
    this.cells.push(node);
    this.cells.push(rest);
    return this.cells.length - 2;
  }
}
