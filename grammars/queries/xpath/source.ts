/** What all queries on one document start from. It is kept packed, and a query unpacks it. */
import { hasChildEdge, hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import type { Counting } from '../../../support/count.js';
import { once } from '../../../support/once.js';
import { bytesIn, pack, type Vector } from '../../../support/vector.js';
import { toMonadic } from '../../convert/monadic.js';
import { PARAMETER, type Tslp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { Labels } from '../document/labels.js';
import { markWith } from './automaton.js';
import type { Marked, Subtrees } from './marked.js';
import { Outline } from './outline.js';
import { CHILD, SIBLING } from './plan.js';

/** A pass upwards may copy a rule for each list of its arguments' states, so these must be few. */
const MAX_RANK = 32;
const BLOCK = 16;

/** The right-hand sides of a TSLP, however they are stored. */
export interface Store {
  readonly bytes: number;
  open(ranks: Int32Array): { readonly symbols: Int32Array; readonly subtrees: Subtrees };
}

class PackedStore implements Store {
  private readonly length: number;
  private readonly symbols: Vector;
  // By block of symbols: how it changes the number of subtrees to be read, in all and at the lowest.
  private readonly totals: Vector;
  private readonly leasts: Vector;

  constructor({ symbols, ranks }: Tslp) {
    const [totals, leasts] = [0, 1].map(() => new Int32Array(Math.ceil(symbols.length / BLOCK)));
    for (let node = 0; node < symbols.length; node++) {
      const block = Math.floor(node / BLOCK);
      totals[block] += symbols[node] === PARAMETER ? -1 : ranks[symbols[node]] - 1;
      leasts[block] = Math.min(leasts[block], totals[block]);
    }
    this.length = symbols.length;
    this.symbols = pack(symbols);
    this.totals = pack(totals);
    this.leasts = pack(leasts);
  }

  get bytes(): number {
    return bytesIn(this.symbols, this.totals, this.leasts);
  }

  open(ranks: Int32Array): ReturnType<Store['open']> {
    const { length, totals, leasts } = this;
    const symbols = this.symbols.unpack(new Int32Array(length));
    const end = (node: number): number => {
      for (let toRead = 1; toRead > 0;) {
        if (node % BLOCK === 0 && toRead + leasts.get(node / BLOCK) > 0) {
          toRead += totals.get(node / BLOCK);
          node += BLOCK;
        } else {
          toRead += symbols[node] === PARAMETER ? -1 : ranks[symbols[node]] - 1;
          node++;
        }
      }
      return node;
    };
    return { symbols, subtrees: { length, end } };
  }
}

export class XPathSource {
  readonly labels: Labels;
  readonly counting: Counting;
  /** Made when it is first asked for. */
  readonly outline = once(() => Outline.of(this.labelled(), this.counting));
  private readonly store: Store;
  private readonly terminalCount: number;
  private readonly ruleCount: number;
  private readonly offsets: Vector;
  private readonly ranks: Vector;
  private readonly marks: Vector;

  /** The TSLP is a pruned one for the document's `fcns` tree. It is not kept. */
  constructor(fcns: Tslp, store?: Store) {
    const tslp = fcns.ranks.some((rank) => rank > MAX_RANK) ? toMonadic(fcns) : fcns;
    this.labels = new Labels(fcns);
    this.counting = countingFor(tslp);
    this.store = store ?? new PackedStore(tslp);
    this.terminalCount = tslp.terminalCount;
    this.ruleCount = tslp.ruleCount;
    this.offsets = pack(tslp.offsets);
    this.ranks = pack(tslp.ranks);
    const marks = new Int32Array(tslp.terminalCount);
    for (const [symbol, terminal] of tslp.alphabet.terminals.entries()) {
      const edges = CHILD * +hasChildEdge(terminal) + SIBLING * +hasSiblingEdge(terminal);
      marks[symbol] = markWith(this.labels.named(terminal.name)?.id ?? 0, edges);
    }
    this.marks = pack(marks);
  }

  /** With the outline. */
  get bytes(): number {
    return bytesIn(this.store, this.offsets, this.ranks, this.marks) + (this.outline()?.bytes ?? 0);
  }

  /** Each terminal is marked with the number of its label. */
  labelled(): Marked {
    const { terminalCount, ruleCount, marks } = this;
    const ranks = this.ranks.unpack(new Int32Array(terminalCount + ruleCount));
    const offsets = new Int32Array(ranks.length + 1);
    this.offsets.unpack(offsets.subarray(terminalCount));
    const { symbols, subtrees } = this.store.open(ranks);
    return {
      symbols,
      subtrees,
      firsts: offsets.subarray(0, -1),
      ends: offsets.subarray(1),
      ranks,
      markOf: (terminal) => marks.get(terminal),
      documentMark: markWith(this.labels.all.length, CHILD),
    };
  }
}
