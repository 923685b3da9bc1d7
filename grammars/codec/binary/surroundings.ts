/**
 * What is known at a point of the traversal: the last few terminals, and the nodes that still wait
 * for children. A piece of the traversal is described the same way, so pieces can be joined without
 * being expanded, and SLPs and TSLPs get the very same contexts.
 */
import { toInt, type float } from '../../../support/kernel/primitives.js';
import { join } from './hash.js';

const REMEMBERED_TERMINALS = 6;
const REMEMBERED_GAPS = 24;
const MANY: float = 1099511627776;
const UNKNOWN = -1;

// The fields of a piece.
/** How many earlier gaps it fills. */
const FILLS = 0;
const RECENT_COUNT = 1;
const GAP_COUNT = 2;
/** Terminals, the latest first. */
const RECENT = 3;
/**
 * The gaps that it leaves, with the next one to be filled last. Those in a row that look alike, the
 * first child of a terminal or its later ones, are one pair: that port, and their count.
 */
const GAPS = RECENT + REMEMBERED_TERMINALS;

const PAGE_BITS = 12;
const PAGE = 1 << PAGE_BITS;

function placeInPage(piece: number): number {
  return piece & (PAGE - 1);
}

/**
 * Pieces that no longer change, end to end. A piece is named by its offset. They are most of the
 * coder's memory, so they lie in pages: an array that doubled would leave as much again behind.
 */
export class Pieces {
  end: number = 0;
  private readonly pages: Float64Array[] = [];

  pageOf(piece: number): Float64Array {
    return this.pages[piece >> PAGE_BITS];
  }

  /** A parameter: some whole tree. */
  addSomeTree(): number {
    return this.addTerminal(UNKNOWN, 0);
  }

  addTerminal(terminal: number, rank: float): number {
    const name = this.reserve(GAPS + 4);
    const data = this.pageOf(name);
    const piece = placeInPage(name);
    let end = piece + GAPS;
    data[piece + FILLS] = data[piece + RECENT_COUNT] = 1;
    data[piece + RECENT] = terminal;
    for (let isLater = 1; isLater >= 0; isLater--) {
      if (rank <= isLater) continue;
      data[end++] = 2 * terminal + isLater;
      data[end++] = isLater ? Math.min(rank - 1, MANY) : 1;
    }
    data[piece + GAP_COUNT] = (end - piece - GAPS) >> 1;
    return name;
  }

  add(source: Surroundings): number {
    const length = GAPS + 2 * source.gapCount;
    const piece = this.reserve(length);
    const page = this.pageOf(piece);
    for (let i = 0; i < length; i++) page[placeInPage(piece) + i] = source.data[i];
    return piece;
  }

  private reserve(length: number): number {
    if (placeInPage(this.end) + length > PAGE) this.end += PAGE - placeInPage(this.end);
    if (this.end >> PAGE_BITS === this.pages.length) this.pages.push(new Float64Array(PAGE));
    this.end += length;
    return this.end - length;
  }
}

/** A piece that grows. */
export class Surroundings {
  readonly data: Float64Array = new Float64Array(GAPS + 4 * REMEMBERED_GAPS);

  get fills(): float {
    return this.data[FILLS];
  }

  get isEmpty(): boolean {
    return this.data[RECENT_COUNT] === 0;
  }

  get gapCount(): number {
    return toInt(this.data[GAP_COUNT]);
  }

  clear(): void {
    this.data[FILLS] = this.data[RECENT_COUNT] = this.data[GAP_COUNT] = 0;
  }

  become(pieces: Pieces, piece: number): void {
    this.clear();
    this.append(pieces, piece);
  }

  append(pieces: Pieces, name: number): void {
    const own = this.data;
    const other = pieces.pageOf(name);
    const piece = placeInPage(name);
    const added = toInt(other[piece + RECENT_COUNT]);
    for (let k = REMEMBERED_TERMINALS - 1; k >= 0; k--) {
      own[RECENT + k] = k < added ? other[piece + RECENT + k] : own[RECENT + k - added];
    }
    own[RECENT_COUNT] = Math.min(REMEMBERED_TERMINALS, toInt(own[RECENT_COUNT]) + added);

    let end = GAPS + 2 * this.gapCount;
    let unfilled = other[piece + FILLS];
    while (end > GAPS && unfilled >= own[end - 1]) {
      unfilled -= own[end - 1];
      end -= 2;
    }
    if (end > GAPS) own[end - 1] -= unfilled;
    else own[FILLS] = Math.min(MANY, own[FILLS] + unfilled);
    const length = 2 * toInt(other[piece + GAP_COUNT]);
    for (let i = 0; i < length; i++) own[end++] = other[piece + GAPS + i];
    own[GAP_COUNT] = (end - GAPS) >> 1;
    if (this.gapCount > REMEMBERED_GAPS) this.forgetGaps();
  }

  /** The port of a gap, counted from the next. */
  port(outward: number): number {
    const gap = this.gapCount - 1 - outward;
    return gap < 0 ? UNKNOWN : toInt(this.data[GAPS + 2 * gap]);
  }

  terminal(back: number): number {
    return this.data[RECENT_COUNT] > back ? toInt(this.data[RECENT + back]) : UNKNOWN;
  }

  /** The outermost become one of unknown kind. */
  private forgetGaps(): void {
    const own = this.data;
    const surplus = this.gapCount - REMEMBERED_GAPS;
    for (let gap = 1; gap <= surplus; gap++) own[GAPS + 1] += own[GAPS + 2 * gap + 1];
    own[GAPS] = UNKNOWN;
    own[GAPS + 1] = Math.min(MANY, own[GAPS + 1]);
    for (let i = GAPS + 2; i < GAPS + 2 * REMEMBERED_GAPS; i++) own[i] = own[i + 2 * surplus];
    own[GAP_COUNT] = REMEMBERED_GAPS;
  }
}

/** Hashes of what precedes the next node, from little to much. */
export class Contexts {
  /** Its parent, and whether it is the first child. */
  parent: number = 0;
  /** Those, and the next gap further out. */
  ancestors: number = 0;
  /** `history[k]` is for the parent and the last k + 1 terminals. */
  readonly history: Int32Array = new Int32Array(REMEMBERED_TERMINALS);

  update(here: Surroundings): void {
    this.parent = here.port(0);
    this.ancestors = join(join(2, this.parent), here.port(1));
    for (let k = 0, hash = join(1, this.parent); k < REMEMBERED_TERMINALS; k++) {
      this.history[k] = hash = join(hash, here.terminal(k));
    }
  }
}
