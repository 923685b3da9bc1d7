/**
 * The top-down pass (after Maneth and Sebastian). A symbol that is entered in some state selects so
 * many nodes, and hands a state to each parameter. That is worked out once for each pair, a visit.
 */
import { hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import type { Count, Counting } from '../../../support/count.js';
import { IntList } from '../../../support/int-list.js';
import { PairTable } from '../../../support/pair-table.js';
import type { Tslp } from '../../core/grammar.js';
import { PARAMETER } from '../../core/rule-list.js';
import { requireWithinLimit, type Annotated } from './annotate.js';
import { NOTHING, type XPathAutomaton } from './automaton.js';

/** A visit's record: its number, its symbol and state, and then the states of its parameters. */
const [NUMBER, SYMBOL, STATE, PARAMETERS] = [0, 1, 2, 3];
/** No record lies here. */
const UNKNOWN = 0;

export class Descent {
  /** By the number of the visit. A visit's number is above those of the visits that it makes. */
  readonly counts: Count[] = [];
  private readonly records: IntList;
  /** Most symbols are entered in one state only. The records for their other states are in a table. */
  private readonly firstRecords: Int32Array;
  private readonly others = new PairTable(10);
  private readonly otherRecords = new IntList();

  /** The states of the subtrees that are still to be read, the next on top. */
  private readonly pending = new IntList();
  /** Those that the rules being read have handed to their parameters so far. */
  private readonly handed = new IntList();
  /** These rules, each as: its symbol, its state, and the next symbol to read. */
  private readonly frames = new IntList();
  private readonly sums: Count[] = [];
  private symbolsRead = 0;

  constructor(
    private readonly tslp: Tslp,
    private readonly annotated: Annotated,
    private readonly automaton: XPathAutomaton,
    private readonly counting: Counting,
  ) {
    this.firstRecords = new Int32Array(annotated.origins.length);
    this.records = new IntList(8 * tslp.symbolCount);
    this.records.extend(1);
  }

  /** How many nodes are selected if the root has this state. */
  run(state: number): Count {
    this.begin(this.annotated.start, state);
    while (this.frames.length > 0) this.resume();
    return this.counts[this.counts.length - 1];
  }

  /**
   * Tells each visit that selects something, in order: its number, its symbol in the grammar, and for
   * a rule the visit of each symbol on its right-hand side, or -1 where there is none.
   */
  replay(tell: (visit: number, symbol: number, inside: number[]) => void): void {
    const { symbols, origins, contents } = this.annotated;
    const { ranks, terminalCount } = this.tslp;
    const records = this.records.data;
    for (
      let record = 1;
      record < this.records.length;
      record += PARAMETERS + ranks[origins[records[record + SYMBOL]]]
    ) {
      const [visit, self] = [records[record + NUMBER], records[record + SYMBOL]];
      if (!(this.counts[visit] > 0)) continue;
      const inside: number[] = [];
      const pending = origins[self] < terminalCount ? [] : [records[record + STATE]];
      for (let i = contents[self]; pending.length > 0; i++) {
        const state = pending.pop() as number;
        const found =
          symbols[i] === PARAMETER || state === NOTHING ? UNKNOWN : this.find(symbols[i], state);
        inside.push(found === UNKNOWN ? -1 : records[found + NUMBER]);
        for (let k = symbols[i] === PARAMETER ? 0 : ranks[origins[symbols[i]]]; k > 0; k--) {
          pending.push(found === UNKNOWN ? NOTHING : records[found + PARAMETERS + k - 1]);
        }
      }
      tell(visit, origins[self], inside);
    }
  }

  /** Reads on in the latest rule, until that ends or needs a visit that has not been made yet. */
  private resume(): void {
    const { frames, counts, sums, handed } = this;
    const { symbols, origins, contents } = this.annotated;
    const { ranks } = this.tslp;
    const frame = frames.length - 3;
    const self = frames.data[frame];
    const [records, pending] = [this.records.data, this.pending.data];
    let top = this.pending.length;
    let sum = sums[sums.length - 1];
    for (let i = frames.data[frame + 2], end = contents[self] + this.lengthOf(self); i < end; i++) {
      const symbol = symbols[i];
      const state = pending[--top];
      if (symbol === PARAMETER) {
        handed.push(state);
        continue;
      }
      const rank = ranks[origins[symbol]];
      if (state === NOTHING) {
        for (let k = 0; k < rank; k++) pending[top++] = NOTHING;
        continue;
      }
      const record = this.find(symbol, state);
      if (record === UNKNOWN) {
        frames.data[frame + 2] = i;
        this.pending.length = top + 1;
        sums[sums.length - 1] = sum;
        return this.begin(symbol, state);
      }
      sum += counts[records[record + NUMBER]];
      for (let k = rank - 1; k >= 0; k--) pending[top++] = records[record + PARAMETERS + k];
    }
    this.pending.length = top;
    frames.length = frame;
    sums.pop();
    this.record(self, frames.data[frame + 1], sum);
  }

  private begin(symbol: number, state: number): void {
    const { tslp, counting, handed } = this;
    const { origins, contents } = this.annotated;
    if (origins[symbol] < tslp.terminalCount) {
      const terminal = tslp.alphabet.terminals[origins[symbol]];
      const { isSelected, children, siblings } = this.automaton.move(contents[symbol], state);
      if (terminal.rank > Number(hasSiblingEdge(terminal))) handed.push(children);
      if (hasSiblingEdge(terminal)) handed.push(siblings);
      return this.record(symbol, state, isSelected ? counting.one : counting.zero);
    }
    requireWithinLimit((this.symbolsRead += this.lengthOf(symbol)), tslp);
    this.pending.push(state);
    this.pending.reserve(this.lengthOf(symbol));
    this.frames.push(symbol);
    this.frames.push(state);
    this.frames.push(contents[symbol]);
    this.sums.push(counting.zero);
  }

  private lengthOf(symbol: number): number {
    const rule = this.annotated.origins[symbol] - this.tslp.terminalCount;
    return this.tslp.offsets[rule + 1] - this.tslp.offsets[rule];
  }

  private find(symbol: number, state: number): number {
    const first = this.firstRecords[symbol];
    if (first === UNKNOWN || this.records.data[first + STATE] === state) return first;
    const other = this.others.find(symbol, state);
    return other < 0 ? UNKNOWN : this.otherRecords.data[other];
  }

  /** Takes the states of its parameters from `handed`. */
  private record(symbol: number, state: number, count: Count): void {
    const rank = this.tslp.ranks[this.annotated.origins[symbol]];
    const record = this.records.extend(PARAMETERS + rank);
    const records = this.records.data;
    records[record + NUMBER] = this.counts.push(count) - 1;
    records[record + SYMBOL] = symbol;
    records[record + STATE] = state;
    for (let k = rank - 1; k >= 0; k--) records[record + PARAMETERS + k] = this.handed.pop();
    if (this.firstRecords[symbol] === UNKNOWN) this.firstRecords[symbol] = record;
    else {
      this.others.intern(symbol, state);
      this.otherRecords.push(record);
    }
  }
}
