/** Which SLP is set against which TSLP. */
import { DAG } from '../../../compressors/registry.js';
import type { Family } from '../../../grammars/core/grammar.js';
import type { Experiment } from '../../records/experiment.js';
import type { CellRecord } from '../../records/records.js';
import type { Measure } from './measures.js';

type Rank = (cell: CellRecord, measure: Measure) => number | undefined;

export interface Pairing {
  readonly comparison: 'headline' | 'best' | 'smallest' | 'setting' | 'crossing' | 'best-encoding';
  readonly slp: string;
  readonly tslp: string;
  /** Of a dataset's cells, those that may stand for a family. */
  candidates(cells: readonly CellRecord[], family: Family): CellRecord[];
  /** The least of them does. */
  readonly rank: Rank;
}

/** In place of an encoding, where each side takes its best. */
export const BEST_ENCODING = 'best';
/** No TSLP can share a row of siblings there, which is why nobody uses it for them. */
export const ONE_SIDED_ENCODING = 'arity';

/** The two comparisons that the verdict is about. The others show its sensitivity. */
export function isMain({ comparison }: Pick<Pairing, 'comparison'>): boolean {
  return comparison === 'headline' || comparison === 'best';
}

const CROSSING = /\+t?slp(\+opt)?$/;

/** One that was not timed cannot stand for a time. */
const bySize: Rank = (cell, measure) => (measure.of(cell) === undefined ? undefined : cell.size);
const byMeasure: Rank = (cell, measure) => measure.of(cell);
/** An encoding on which a compressor does little is fast, so the clock must not choose it. */
const byLength: Rank = (cell, measure) =>
  measure.isLength ? measure.of(cell) : bySize(cell, measure);

/**
 * Those who may stand for a family. What it took from the other side counts only if that side has
 * done the same, and a DAG only if it stands for both, or is all that the family has.
 */
function contendersFor(cells: readonly CellRecord[], family: Family): CellRecord[] {
  const isDag = ({ compressor }: CellRecord): boolean => Object.values(DAG).includes(compressor);
  const isCrossing = (cell: CellRecord): boolean => !isDag(cell) && CROSSING.test(cell.compressor);
  const isOnBothSides = (test: typeof isDag): boolean =>
    new Set(cells.filter(test).map((cell) => cell.family)).size === 2;
  const oneSided = [isDag, isCrossing].filter((test) => !isOnBothSides(test));
  const own = cells.filter((cell) => cell.family === family);
  const fair = own.filter((cell) => !oneSided.some((test) => test(cell)));
  return fair.length > 0 ? fair : own.filter(isDag);
}

function named(comparison: Pairing['comparison'], labels: Record<Family, string>): Pairing {
  return {
    comparison,
    ...labels,
    candidates: (cells, family) =>
      cells.filter((cell) => cell.compressor === labels[family] && cell.family === family),
    rank: byLength,
  };
}

function open(comparison: Pairing['comparison'], name: string, rank: Rank): Pairing {
  return { comparison, slp: name, tslp: name, candidates: contendersFor, rank };
}

export function pairingsOf(
  encoding: string,
  cells: readonly CellRecord[],
  headline: Experiment['headline'],
): Pairing[] {
  if (encoding === BEST_ENCODING) {
    return [named('best-encoding', headline), open('best-encoding', 'best', byLength)];
  }
  const pairings = [
    named('headline', headline),
    open('best', 'best', byMeasure),
    open('smallest', 'smallest', bySize),
  ];
  for (const [label, family] of new Map(cells.map((cell) => [cell.compressor, cell.family]))) {
    if (family === 'baseline') continue;
    if (CROSSING.test(label)) {
      const origin = label.replace(CROSSING, '');
      pairings.push(named('crossing', { slp: origin, tslp: origin, [family]: label }));
    } else if (label.startsWith(`${headline[family]}:`)) {
      pairings.push(named('setting', { ...headline, [family]: label }));
    }
  }
  return pairings;
}
