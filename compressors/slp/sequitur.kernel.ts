/**
 * Sequitur (Nevill-Manning and Witten) reads the string once, and after each symbol restores two
 * properties: no pair of neighbours occurs twice without overlap, and every rule is used twice. Each
 * repair shortens the grammar, so there are O(n) in all, and the memory is that of the grammar.
 *
 * A rule is a ring of cells with one guard, and is named by that cell. A cell holds a terminal, or the
 * number of terminals plus a rule's guard. A guard holds -1 less the uses of its rule.
 */
import { RuleList } from '../../grammars/core/rule-list.js';
import { IntList } from '../../support/int-list.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';

const VALUE = 0;
const NEXT = 1;
const PREVIOUS = 2;
/** The next cell in its bucket of the index. */
const CHAINED = 3;
const CELL = 4;
/** No cell is at 0, so that stands for none. */
const START = 4;

class Sequitur {
  readonly input: Int32Array;
  private cells: Int32Array = new Int32Array(16 * CELL);
  /** The index of pairs, each by the cell of its left symbol. */
  private buckets: Int32Array = new Int32Array(64);
  private shift: number = 26;
  private end: number = START;
  private free: number = 0;
  /** The cells whose pairs are still to be looked up, the last first. */
  private readonly unchecked: IntList = new IntList();

  constructor(
    length: number,
    private readonly terminalCount: number,
  ) {
    this.input = new Int32Array(length);
    this.newRule();
  }

  read(length: number): void {
    const unchecked = this.unchecked;
    for (let i = 0; i < length; i++) {
      const last = this.cells[START + PREVIOUS];
      this.insertAfter(last, this.input[i]);
      this.check(last);
      while (unchecked.length > 0) this.check(unchecked.pop());
    }
  }

  /** The rules as they stand, the start rule first. A rule may use later ones. */
  rules(): RuleList {
    const cells = this.cells;
    const list = new RuleList(this.terminalCount);
    const guards = new IntList();
    guards.push(START);
    for (let rule = 0; rule < guards.length; rule++) {
      for (let at = cells[guards.data[rule] + NEXT]; cells[at] >= 0; at = cells[at + NEXT]) {
        const guard = cells[at] - this.terminalCount;
        // A guard is in no bucket, so that field is free for its rule's symbol.
        if (guard >= 0 && cells[guard + CHAINED] === 0) {
          cells[guard + CHAINED] = this.terminalCount + guards.length;
          guards.push(guard);
        }
        list.push(guard >= 0 ? cells[guard + CHAINED] : cells[at]);
      }
      list.close();
    }
    return list;
  }

  /** Enters the pair at a cell, or else makes it and its earlier occurrence one rule. */
  private check(at: number): void {
    const cells = this.cells;
    const left = cells[at];
    const right = cells[cells[at + NEXT]];
    if (left < 0 || right < 0) return;
    const bucket = this.bucketOf(left, right);
    let other = this.buckets[bucket];
    while (other !== 0 && (cells[other] !== left || cells[cells[other + NEXT]] !== right)) {
      other = cells[other + CHAINED];
    }
    if (other === 0) {
      cells[at + CHAINED] = this.buckets[bucket];
      this.buckets[bucket] = at;
    } else if (other !== at && cells[other + NEXT] !== at && cells[at + NEXT] !== other) {
      this.match(at, other);
    }
  }

  private match(at: number, other: number): void {
    let rule = this.cells[other + PREVIOUS];
    const isWhole = this.cells[rule + PREVIOUS] === this.cells[other + NEXT];
    const isNew = !isWhole || this.cells[rule] >= 0 || rule === START;
    const left = this.cells[at] - this.terminalCount;
    if (isNew && left >= 0 && this.cells[left] === -3) {
      this.extend(left, at, other);
      return;
    }
    if (isNew) {
      rule = this.newRule();
      this.insertAfter(rule, this.cells[this.cells[at + NEXT]]);
      this.insertAfter(rule, this.cells[at]);
    }
    this.substitute(at, rule);
    if (isNew) this.substitute(other, rule);
    const first = this.cells[rule + NEXT];
    const second = this.cells[first + NEXT];
    this.unchecked.push(first);
    this.inlineIfSingle(first);
    this.inlineIfSingle(second);
  }

  /**
   * A long repeat takes this step for each symbol: the pair begins with a rule that has no third use.
   * A new rule would only swallow that one, so it grows instead.
   */
  private extend(rule: number, at: number, other: number): void {
    const last = this.cells[rule + PREVIOUS];
    this.insertAfter(last, this.cells[this.cells[at + NEXT]]);
    this.dropSecond(at);
    this.dropSecond(other);
    this.unchecked.push(last);
    this.inlineIfSingle(this.cells[last + NEXT]);
  }

  /** Puts a rule in place of the pair at a cell. */
  private substitute(at: number, rule: number): void {
    const cells = this.cells;
    const before = cells[at + PREVIOUS];
    // In a run, a pair that overlapped one that goes may now have to be entered.
    if (cells[before] === cells[at]) this.unchecked.push(cells[before + PREVIOUS]);
    this.forget(before);
    this.dropSecond(at);
    this.use(cells[at], -1);
    cells[at] = this.terminalCount + rule;
    this.use(cells[at], 1);
    this.unchecked.push(before);
  }

  // @inline
  private dropSecond(at: number): void {
    const cells = this.cells;
    const before = cells[at + PREVIOUS];
    const second = cells[at + NEXT];
    const after = cells[second + NEXT];
    if (cells[after] === cells[second]) this.unchecked.push(after);
    if (cells[before] === cells[second] && cells[at] !== cells[second]) {
      this.preferLaterPair(before);
    }
    this.forget(at);
    this.forget(second);
    this.use(cells[second], -1);
    this.release(second);
    this.link(at, after);
    this.unchecked.push(at);
  }

  /** The paper leaves open which pair stands for a run of three. This is how its authors' program behaves. */
  private preferLaterPair(last: number): void {
    const middle = this.cells[last + PREVIOUS];
    const first = this.cells[middle + PREVIOUS];
    if (this.cells[middle] !== this.cells[last] || this.cells[first] !== this.cells[last]) return;
    this.forget(first);
    this.unchecked.push(middle);
  }

  private inlineIfSingle(at: number): void {
    const cells = this.cells;
    const rule = cells[at] - this.terminalCount;
    if (rule < 0 || cells[rule] !== -2) return;
    const before = cells[at + PREVIOUS];
    const last = cells[rule + PREVIOUS];
    this.forget(before);
    this.forget(at);
    this.link(before, cells[rule + NEXT]);
    this.link(last, cells[at + NEXT]);
    this.release(at);
    this.release(rule);
    this.unchecked.push(before);
    this.unchecked.push(last);
  }

  /** Takes the pair at a cell out of the index, if it is there. */
  // @inline
  private forget(at: number): void {
    const cells = this.cells;
    const right = cells[cells[at + NEXT]];
    if (cells[at] < 0 || right < 0) return;
    const bucket = this.bucketOf(cells[at], right);
    let other = this.buckets[bucket];
    if (other === at) this.buckets[bucket] = cells[at + CHAINED];
    else {
      while (other !== 0 && cells[other + CHAINED] !== at) other = cells[other + CHAINED];
      if (other !== 0) cells[other + CHAINED] = cells[at + CHAINED];
    }
  }

  // @inline
  private bucketOf(left: number, right: number): number {
    return (Math.imul(left, 0x9e3779b1) + Math.imul(right, 0x85ebca6b)) >>> this.shift;
  }

  // @inline
  private use(value: number, times: number): void {
    if (value >= this.terminalCount) this.cells[value - this.terminalCount] -= times;
  }

  // @inline
  private link(left: number, right: number): void {
    this.cells[left + NEXT] = right;
    this.cells[right + PREVIOUS] = left;
  }

  private insertAfter(before: number, value: number): void {
    const at = this.allocate(value);
    this.use(value, 1);
    this.link(at, this.cells[before + NEXT]);
    this.link(before, at);
  }

  private newRule(): number {
    const guard = this.allocate(-1);
    this.link(guard, guard);
    return guard;
  }

  /** A free cell looks like a guard, so a check that still waits for it does nothing. */
  // @inline
  private release(at: number): void {
    this.cells[at + VALUE] = -1;
    this.cells[at + NEXT] = this.free;
    this.free = at;
  }

  // @inline
  private allocate(value: number): number {
    let at = this.free;
    if (at !== 0) this.free = this.cells[at + NEXT];
    else {
      if (this.end === this.cells.length) this.grow();
      at = (this.end += CELL) - CELL;
    }
    this.cells[at + VALUE] = value;
    this.cells[at + CHAINED] = 0;
    return at;
  }

  private grow(): void {
    const cells = new Int32Array(2 * this.end);
    const old = this.buckets;
    cells.set(this.cells);
    this.cells = cells;
    this.buckets = new Int32Array(2 * old.length);
    this.shift--;
    for (let i = 0; i < old.length; i++) {
      for (let at = old[i]; at !== 0;) {
        const following = cells[at + CHAINED];
        const bucket = this.bucketOf(cells[at], cells[cells[at + NEXT]]);
        cells[at + CHAINED] = this.buckets[bucket];
        this.buckets[bucket] = at;
        at = following;
      }
    }
  }
}

export function open(length: number, terminalCount: number): Sequitur {
  return new Sequitur(length, terminalCount);
}

/** The place for the next symbols. */
export function inputOf(sequitur: Sequitur): Int32Array {
  return sequitur.input;
}

export function read(sequitur: Sequitur, length: number): void {
  sequitur.read(length);
}

export function finish(sequitur: Sequitur): RuleList {
  return sequitur.rules();
}
