import { PARAMETER, type Tslp } from '../../grammars/core/grammar.js';
import { forEachPiece } from '../../grammars/core/pieces.js';
import { Directory } from '../../grammars/queries/navigation/directory.js';
import { bytesOf, type Count, type Counting, type Counts } from '../../support/count.js';
import { IntList } from '../../support/int-list.js';
import { bytesIn, lastAtMost, narrow, pack, type Vector } from '../../support/vector.js';
import type { RuleTrees } from './rule-trees.js';

const PIECES_PER_BLOCK = 4;

/**
 * An offset numbers the terminals that one symbol derives, from 0 and in preorder, leaving out its
 * arguments. This translates between offsets in a rule and offsets in the nodes of its right-hand
 * side.
 */
export class RuleOffsets {
  readonly length: Count;
  /** The offset in its node of what `nodeAt` found last. */
  innerOffset: Count;

  /** For each segment of each node: where it starts in the rule. */
  private readonly outerStarts: Vector;
  /** For each segment of each rule, from `firstSegments[symbol]` on: where it starts in it. */
  private readonly innerStarts: Vector;
  private readonly firstSegments: Counts;

  // The non-empty segments of each rule, in the order of the traversal.
  private readonly firstPieces: Counts;
  private readonly pieceNodes: Counts;
  private readonly pieceStarts: Vector;
  private readonly pieceInnerStarts: Counts;
  /** Of the start rule, which is long. */
  private readonly directory: Directory;

  constructor(
    tslp: Tslp,
    private readonly trees: RuleTrees,
    counting: Counting,
  ) {
    const { symbols, ranks, terminalCount, ruleCount, start } = tslp;
    const outerStarts = counting.array(symbols.length + tslp.edges);
    const innerStarts: Count[] = [];
    const firstSegments = new Int32Array(start + 1);
    const lengths = counting.array(start + 1);
    const segmentStart = (symbol: number, segment: number): Count => {
      if (symbol < terminalCount) return segment === 0 ? counting.zero : counting.one;
      return segment > ranks[symbol]
        ? lengths[symbol]
        : innerStarts[firstSegments[symbol] + segment];
    };
    const nodes = new IntList(outerStarts.length);
    const [pieceStarts, pieceInnerStarts]: Count[][] = [[], []];
    let offset = counting.zero;
    const place = (node: number, segment: number): void => {
      outerStarts[trees.firstSegment(node) + segment] = offset;
      if (symbols[node] === PARAMETER) return void innerStarts.push(offset);
      const innerStart = segmentStart(symbols[node], segment);
      const length = segmentStart(symbols[node], segment + 1) - innerStart;
      if (length === counting.zero) return;
      pieceStarts.push(offset);
      pieceInnerStarts.push(innerStart);
      nodes.push(node);
      offset += length;
    };
    const firstPieces = new Int32Array(ruleCount + 1);
    for (let rule = 0, open = new IntList(); rule < ruleCount; rule++) {
      firstSegments[terminalCount + rule] = innerStarts.push((offset = counting.zero)) - 1;
      forEachPiece(tslp, rule, place, open);
      lengths[terminalCount + rule] = offset;
      firstPieces[rule + 1] = nodes.length;
    }
    this.length = offset;
    this.innerOffset = counting.zero;
    this.outerStarts = pack(outerStarts);
    this.innerStarts = pack(innerStarts);
    this.firstSegments = narrow(firstSegments);
    this.firstPieces = narrow(firstPieces);
    this.pieceNodes = narrow(nodes.view());
    this.pieceStarts = pack(pieceStarts);
    this.pieceInnerStarts = narrow(pieceInnerStarts);
    const first = firstPieces[ruleCount - 1];
    this.directory = new Directory(
      this.pieceStarts,
      first,
      nodes.length,
      offset,
      counting,
      PIECES_PER_BLOCK,
    );
  }

  get bytes(): number {
    return (
      bytesIn(this.outerStarts, this.innerStarts, this.pieceStarts, this.directory) +
      bytesOf(this.firstSegments, this.firstPieces, this.pieceNodes, this.pieceInnerStarts)
    );
  }

  /** The node of a rule's right-hand side that derives the terminal at an offset. */
  nodeAt(rule: number, offset: Count): number {
    const { firstPieces, pieceStarts } = this;
    const last = firstPieces[rule + 1] - 1;
    return this.enter(lastAtMost(pieceStarts, firstPieces[rule], last, offset), offset);
  }

  nodeOfStartAt(offset: Count): number {
    return this.enter(this.directory.pieceAt(offset), offset);
  }

  private enter(piece: number, offset: Count): number {
    this.innerOffset = this.pieceInnerStarts[piece] + offset - this.pieceStarts.get(piece);
    return this.pieceNodes[piece];
  }

  /** The inverse of `nodeAt`: from an offset in a nonterminal node to the offset in its rule. */
  lift(node: number, innerOffset: Count): Count {
    const { innerStarts, firstSegments, trees } = this;
    const symbol = trees.symbols[node];
    const first = firstSegments[symbol];
    const at = lastAtMost(innerStarts, first, firstSegments[symbol + 1] - 1, innerOffset);
    return this.start(node, at - first) + innerOffset - innerStarts.get(at);
  }

  /** The offset of a node's segment. The first is that of the first terminal at or below it. */
  start(node: number, segment = 0): Count {
    return this.outerStarts.get(this.trees.firstSegment(node) + segment);
  }

  /** Like `lift`, for a point between two of its terminals, which its segment tells apart. */
  liftPoint(node: number, segment: number, innerOffset: Count): Count {
    const first = this.firstSegments[this.trees.symbols[node]];
    return this.start(node, segment) + innerOffset - this.innerStarts.get(first + segment);
  }
}
