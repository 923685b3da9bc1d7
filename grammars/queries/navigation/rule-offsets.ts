import { PARAMETER } from '../../core/rule-list.js';
import { type Tslp } from '../../core/grammar.js';
import { derivedLengths } from '../../core/lengths.js';
import { forEachPiece } from '../../core/pieces.js';
import { bytesOf, type Count, type Counting, type Counts } from '../../../support/count.js';
import { IntList } from '../../../support/int-list.js';
import { PositionBlocks } from './blocks.js';
import type { RuleTrees } from './rule-trees.js';

/** The last index from `low` to `high` whose value is at most `bound`. */
export function lastAtMost(values: Counts, low: number, high: number, bound: Count): number {
  // Without a branch, since the comparisons are as good as random.
  for (let count = high - low + 1; count > 1; count -= count >> 1) {
    low += (count >> 1) * Number(values[low + (count >> 1)] <= bound);
  }
  return low;
}

/**
 * An offset numbers the terminals that one symbol derives, from 0 and in preorder, leaving out its
 * arguments. This translates between offsets in a rule and offsets in the nodes of its right-hand
 * side.
 */
export class RuleOffsets {
  readonly lengths: Counts;
  /** The offset in its node of what `nodeAt` found last. */
  innerOffset: Count;

  // For each segment of each node, by entry: where it starts in the rule, and in the node.
  private readonly outerStarts: Counts;
  private readonly innerStarts: Counts;

  // The non-empty segments of each rule, in the order of the traversal.
  private readonly firstPieces: Int32Array;
  private readonly pieceNodes: Int32Array;
  private readonly pieceStarts: Counts;
  private readonly pieceInnerStarts: Counts;

  // The start rule is long, so its search begins at the piece in which the position's block starts.
  private readonly blocks: PositionBlocks;
  private readonly blockPieces: Int32Array;

  constructor(
    tslp: Tslp,
    private readonly trees: RuleTrees,
    counting: Counting,
  ) {
    const { symbols, ranks, terminalCount, ruleCount } = tslp;
    const { firstEntries } = trees;
    const lengths = (this.lengths = derivedLengths(tslp, counting));
    const outerStarts = (this.outerStarts = counting.array(firstEntries[symbols.length]));
    const innerStarts = (this.innerStarts = counting.array(firstEntries[symbols.length]));
    const segmentStart = (symbol: number, segment: number): Count => {
      if (segment === 0) return counting.zero;
      if (symbol < terminalCount || segment > ranks[symbol]) return lengths[symbol];
      return outerStarts[firstEntries[trees.parameter(symbol, segment - 1)]];
    };
    const [nodes, entries] = [new IntList(), new IntList()];
    let offset = counting.zero;
    const place = (node: number, segment: number): void => {
      const entry = firstEntries[node] + segment;
      outerStarts[entry] = offset;
      if (symbols[node] === PARAMETER) return;
      innerStarts[entry] = segmentStart(symbols[node], segment);
      const length = segmentStart(symbols[node], segment + 1) - innerStarts[entry];
      offset += length;
      if (length === counting.zero) return;
      nodes.push(node);
      entries.push(entry);
    };
    this.firstPieces = new Int32Array(ruleCount + 1);
    for (let rule = 0; rule < ruleCount; rule++) {
      offset = counting.zero;
      forEachPiece(tslp, rule, place);
      this.firstPieces[rule + 1] = nodes.length;
    }
    this.pieceNodes = nodes.toArray();
    this.pieceStarts = counting.array(nodes.length);
    this.pieceInnerStarts = counting.array(nodes.length);
    entries.view().forEach((entry, piece) => {
      this.pieceStarts[piece] = outerStarts[entry];
      this.pieceInnerStarts[piece] = innerStarts[entry];
    });
    this.innerOffset = counting.zero;
    const blocks = (this.blocks = new PositionBlocks(lengths[tslp.start], tslp.size, counting));
    this.blockPieces = new Int32Array(blocks.count + 1).map((_, block) =>
      lastAtMost(
        this.pieceStarts,
        this.firstPieces[ruleCount - 1],
        nodes.length - 1,
        counting.of(block) * blocks.length,
      ),
    );
  }

  get bytes(): number {
    const pieces = bytesOf(
      this.firstPieces,
      this.pieceNodes,
      this.pieceStarts,
      this.pieceInnerStarts,
    );
    return bytesOf(this.lengths, this.outerStarts, this.innerStarts, this.blockPieces) + pieces;
  }

  /** The node of a rule's right-hand side that derives the terminal at an offset. */
  nodeAt(rule: number, offset: Count): number {
    return this.nodeAmong(this.firstPieces[rule], this.firstPieces[rule + 1] - 1, offset);
  }

  nodeOfStartAt(offset: Count): number {
    const block = this.blocks.of(offset);
    return this.nodeAmong(this.blockPieces[block], this.blockPieces[block + 1], offset);
  }

  private nodeAmong(firstPiece: number, lastPiece: number, offset: Count): number {
    const piece = lastAtMost(this.pieceStarts, firstPiece, lastPiece, offset);
    this.innerOffset = this.pieceInnerStarts[piece] + offset - this.pieceStarts[piece];
    return this.pieceNodes[piece];
  }

  /** The inverse of `nodeAt`: from an offset in a node to the offset in its rule. */
  lift(node: number, innerOffset: Count): Count {
    const { firstEntries } = this.trees;
    const entry = lastAtMost(
      this.innerStarts,
      firstEntries[node],
      firstEntries[node + 1] - 1,
      innerOffset,
    );
    return this.outerStarts[entry] + innerOffset - this.innerStarts[entry];
  }

  /** The offset of the first terminal at or below a node. */
  start(node: number): Count {
    return this.outerStarts[this.trees.firstEntries[node]];
  }

  /** Like `lift`, for a point between two terminals, which its segment tells apart. */
  liftPoint(node: number, segment: number, innerOffset: Count): Count {
    const entry = this.trees.firstEntries[node] + segment;
    return this.outerStarts[entry] + innerOffset - this.innerStarts[entry];
  }
}
