/** RePair and TreeRePair in waves, each of which replaces many digrams in one pass over an array. */
import type { RuleList } from '../../grammars/core/rule-list.js';
import { lookUp, SPARE, tally } from '../../support/kernel/lanes.js';
import { TreeShape } from './tree-shape.js';
import { StringShape, type Shape } from './wave-shape.js';
import { WaveTable } from './wave-table.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';

class Waves {
  readonly text: Uint16Array;
  readonly table: WaveTable;
  private shape: Shape | null = null;

  constructor(
    private length: number,
    terminalCount: number,
    private readonly maxRank: number,
  ) {
    this.text = new Uint16Array(length + SPARE);
    this.table = new WaveTable(length, terminalCount, maxRank);
  }

  seed(): void {
    tally(this.text, this.length, this.table.counts.data);
  }

  wave(least: number, worthwhile: number): number {
    const table = this.table;
    const text = this.text;
    const length = this.length;
    if (table.layOut(length, least) < worthwhile) return 0;
    const shape = this.ownShape();
    shape.toCells(table, text, length);
    tally(text, length, table.cells);
    const gain = table.choose();
    lookUp(text, length, table.images);
    shape.merge(table, text, length);
    this.length -= gain;
    return gain;
  }

  /** Made late, since no wave may come. */
  private ownShape(): Shape {
    const known = this.shape;
    if (known) return known;
    const shape = this.newShape();
    this.shape = shape;
    return shape;
  }

  private newShape(): Shape {
    if (this.maxRank < 0) return new StringShape();
    const text = this.text;
    const ranks = this.table.ranks.data;
    let level = 0;
    let highest = 0;
    for (let i = 0, end = this.length; i < end; i++) {
      level += ranks[text[i]] - 1;
      if (level > highest) highest = level;
    }
    // A rule has open edges only where one of its nodes had, and each needs a node of its own.
    const open = highest - level + 1;
    const factor = this.maxRank + 1;
    return new TreeShape(
      this.table.mostSymbols,
      open < this.length / factor ? open * factor : this.length,
      -level,
    );
  }
}

export function open(length: number, terminalCount: number, maxRank: number): Waves {
  return new Waves(length, terminalCount, maxRank);
}

export function addTerminal(waves: Waves, rank: number): void {
  waves.table.addSymbol(rank, 0);
}

export function textOf(waves: Waves): Uint16Array {
  return waves.text;
}

export function ranksOf(waves: Waves): Int32Array {
  return waves.table.ranks.data;
}

export function rulesOf(waves: Waves): RuleList {
  return waves.table.rules;
}

export function seed(waves: Waves): void {
  waves.seed();
}

/**
 * Replaces digrams that occur at least so often, and returns how many nodes that saves. It does nothing
 * if the symbols' counts show that this cannot reach `worthwhile`.
 */
export function wave(waves: Waves, least: number, worthwhile: number): number {
  return waves.wave(least, worthwhile);
}
