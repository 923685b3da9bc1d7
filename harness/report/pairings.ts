/** Which SLP is set against which TSLP. */
import type { Experiment } from '../records/experiment.js';
import type { CellRecord } from '../records/records.js';
import type { Measure } from './measures.js';

/** Of one family's cells on a dataset: those that may stand for it, the preferred one first. */
type Side = (cells: readonly CellRecord[], measure: Measure) => CellRecord[];

export interface Pairing {
  readonly comparison: 'headline' | 'best' | 'smallest' | 'setting' | 'crossing';
  readonly slp: string;
  readonly tslp: string;
  readonly sides: readonly [slp: Side, tslp: Side];
}

/** The two comparisons that the verdict is about. The others show its sensitivity. */
export function isMain({ comparison }: Pick<Pairing, 'comparison'>): boolean {
  return comparison === 'headline' || comparison === 'best';
}

const CROSSING = /\+t?slp(\+opt)?$/;

function named(comparison: Pairing['comparison'], slp: string, tslp: string): Pairing {
  const side =
    (label: string): Side =>
    (cells) =>
      cells.filter(({ compressor }) => compressor === label);
  return { comparison, slp, tslp, sides: [side(slp), side(tslp)] };
}

/** A crossing starts from the other family's work, and so does not stand for its own. */
function least(
  comparison: 'best' | 'smallest',
  rank: (cell: CellRecord, measure: Measure) => number | undefined,
): Pairing {
  const side: Side = (cells, measure) =>
    cells
      .filter(({ compressor }) => !CROSSING.test(compressor))
      .sort(
        (a, b) => (rank(a, measure) ?? Number.MAX_VALUE) - (rank(b, measure) ?? Number.MAX_VALUE),
      );
  return { comparison, slp: comparison, tslp: comparison, sides: [side, side] };
}

export function pairingsOf(
  cells: readonly CellRecord[],
  { slp, tslp }: Experiment['headline'],
): Pairing[] {
  const pairings = [
    named('headline', slp, tslp),
    least('best', (cell, measure) => measure.of(cell)),
    least('smallest', (cell) => cell.size),
  ];
  for (const [label, family] of new Map(cells.map((cell) => [cell.compressor, cell.family]))) {
    const crosses = CROSSING.test(label);
    if (!crosses && !label.startsWith(`${family === 'slp' ? slp : tslp}:`)) continue;
    const opponent = crosses ? label.replace(CROSSING, '') : family === 'slp' ? tslp : slp;
    const comparison = crosses ? 'crossing' : 'setting';
    pairings.push(
      family === 'slp' ? named(comparison, label, opponent) : named(comparison, opponent, label),
    );
  }
  return pairings;
}
