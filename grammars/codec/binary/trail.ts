import { IntList } from '../../../support/int-list.js';
import { toFloat, toInt } from '../../../support/kernel/primitives.js';
import { PARAMETER } from '../../core/rule-list.js';
import { join } from './hash.js';
import { Contexts, Pieces, Surroundings } from './surroundings.js';

const LARGEST_RANK = 0x7fffffff;
/** In place of a piece for a segment that derives nothing, as most rules have at their end. */
const EMPTY = -1;

/** Follows the traversal while right-hand sides are coded, to where the next symbol will stand. */
export class Trail {
  readonly here: Surroundings = new Surroundings();
  readonly contexts: Contexts = new Contexts();

  // What a symbol derives is cut at its parameters into segments. A terminal has one.
  private readonly pieces: Pieces = new Pieces();
  private readonly someTree: number;
  /** Symbol `s` has `segments[segmentStarts[s] .. segmentStarts[s + 1])`. */
  private readonly segments: IntList = new IntList();
  private readonly segmentStarts: IntList = new IntList();
  private readonly ranks: IntList = new IntList();

  /** The innermost rule's present segment. */
  private readonly segment: Surroundings = new Surroundings();
  // These two stacks serve all rules under way.
  private readonly finishedSegments: IntList = new IntList();
  private finishedFrom: number = 0;
  /** In a TSLP, the nodes that wait for children: a symbol, and how many it has. */
  private readonly open: IntList = new IntList();
  private openFrom: number = 0;
  /** What an outer rule will go on from. */
  private readonly saved: IntList = new IntList();
  private readonly savedPieces: Pieces = new Pieces();

  constructor(
    terminalRanks: Float64Array,
    private readonly isTree: boolean,
  ) {
    this.someTree = this.pieces.addSomeTree();
    this.segmentStarts.push(0);
    for (let terminal = 0; terminal < terminalRanks.length; terminal++) {
      this.segments.push(this.pieces.addTerminal(terminal, terminalRanks[terminal]));
      this.segmentStarts.push(this.segments.length);
      this.ranks.push(toInt(Math.min(terminalRanks[terminal], toFloat(LARGEST_RANK))));
    }
  }

  /** In the innermost rule. */
  get openNodes(): number {
    return (this.open.length - this.openFrom) >> 1;
  }

  updateContexts(): void {
    this.contexts.update(this.here);
  }

  /** A hash of how many gaps the present segment fills and leaves. */
  shapeOfSegment(): number {
    return join(
      toInt(Math.min(this.segment.fills, toFloat(3))),
      Math.min(this.segment.gapCount, 3),
    );
  }

  /** A hash of which child comes next, and whether it is the last. */
  nextSlot(): number {
    const done = this.open.data[this.open.length - 1];
    return join(done, Number(done + 1 === this.ranks.data[this.open.data[this.open.length - 2]]));
  }

  enterRule(): void {
    this.saved.push(this.savedPieces.add(this.here));
    this.saved.push(this.savedPieces.add(this.segment));
    this.saved.push(this.finishedFrom);
    this.saved.push(this.openFrom);
    this.finishedFrom = this.finishedSegments.length;
    this.openFrom = this.open.length;
    this.segment.clear();
  }

  /** Makes the rule the next symbol, and goes back to where it began. */
  leaveRule(): void {
    const finished = this.finishedSegments;
    this.ranks.push(finished.length - this.finishedFrom);
    for (let i = this.finishedFrom; i < finished.length; i++) this.segments.push(finished.data[i]);
    this.segments.push(this.keepSegment());
    this.segmentStarts.push(this.segments.length);
    finished.length = this.finishedFrom;
    this.openFrom = this.saved.pop();
    this.finishedFrom = this.saved.pop();
    this.segment.become(this.savedPieces, this.saved.pop());
    this.savedPieces.end = this.saved.pop();
    this.here.become(this.savedPieces, this.savedPieces.end);
  }

  pass(symbol: number): void {
    const open = this.open;
    if (symbol === PARAMETER) {
      this.here.append(this.pieces, this.someTree);
      this.finishedSegments.push(this.keepSegment());
      this.segment.clear();
    } else {
      this.passSegment(symbol, 0);
      if (this.isTree && this.ranks.data[symbol] > 0) {
        open.push(symbol);
        open.push(0);
        return;
      }
    }
    for (; open.length > this.openFrom; open.length -= 2) {
      const parent = open.data[open.length - 2];
      const done = ++open.data[open.length - 1];
      this.passSegment(parent, done);
      if (done < this.ranks.data[parent]) break;
    }
  }

  private keepSegment(): number {
    return this.segment.isEmpty ? EMPTY : this.pieces.add(this.segment);
  }

  private passSegment(symbol: number, index: number): void {
    const at = this.segmentStarts.data[symbol] + index;
    if (at >= this.segmentStarts.data[symbol + 1] || this.segments.data[at] === EMPTY) return;
    this.here.append(this.pieces, this.segments.data[at]);
    this.segment.append(this.pieces, this.segments.data[at]);
  }
}
