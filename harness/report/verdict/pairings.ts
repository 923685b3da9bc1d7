/** Which SLP is set against which TSLP. */
import { ON_PATH } from '../../../compressors/path.js';
import { counterpartOf, DAG } from '../../../compressors/registry.js';
import type { Family } from '../../../grammars/core/grammar.js';
import type { Experiment } from '../../records/experiment.js';
import type { Figure, Metric } from '../figures/figures.js';
import { isLength, isOf } from './comparison.js';

/** The figures of one cell. */
export type CellFigures = readonly Figure[];

export interface Pairing {
  readonly comparison:
    | 'headline'
    | 'best'
    | 'smallest'
    | 'setting'
    | 'crossing'
    | 'matched'
    | 'same-code'
    | 'best-encoding';
  /** Two labels, or else the word by which each family's cell is chosen. */
  readonly slp: string;
  readonly tslp: string;
  readonly isOpen?: boolean;
}

/** The encoding's stand-in where each side takes its best. */
export const BEST_ENCODING = 'best';
/** The encoding under which no TSLP can share a row of siblings, which is why nobody uses it for them. */
export const ONE_SIDED_ENCODING = 'arity';

const CROSSING = /\+t?slp(\+opt)?$/;

/** Whether it is one of the two comparisons that the verdict is about. The others show its sensitivity. */
export const isMain = ({ comparison }: Pick<Pairing, 'comparison'>): boolean =>
  comparison === 'headline' || comparison === 'best';

/** Whether both sides have one idea, or one program. */
export const isMatched = ({ comparison, slp, tslp }: Pairing): boolean =>
  comparison === 'matched' ||
  comparison === 'same-code' ||
  (comparison === 'headline' && counterpartOf(slp) === tslp);

/**
 * The cells of one dataset that may stand for a family. What it took from the other side counts only if
 * that side has done the same, and a DAG only if it stands for both, or is all that the family has. A
 * tree compressor on a path never counts: it is a control.
 */
export function candidatesOf(
  pairing: Pairing,
  cells: readonly CellFigures[],
  family: Family,
): CellFigures[] {
  const own = cells.filter(([cell]) => cell.family === family);
  if (!pairing.isOpen) return own.filter(([{ compressor }]) => compressor === pairing[family]);
  const isDag = ([{ compressor }]: CellFigures): boolean => Object.values(DAG).includes(compressor);
  const isCrossing = (cell: CellFigures): boolean =>
    !isDag(cell) && CROSSING.test(cell[0].compressor);
  const oneSided = [isDag, isCrossing].filter(
    (test) => new Set(cells.filter(test).map(([cell]) => cell.family)).size < 2,
  );
  const fair = own.filter(
    (cell) => !cell[0].compressor.includes(ON_PATH) && !oneSided.some((test) => test(cell)),
  );
  return fair.length > 0 ? fair : own.filter(isDag);
}

/**
 * The figure of the best candidate. An encoding on which a compressor does little is fast, so only
 * `best` lets the clock choose, and otherwise the size does. A whole process stands for a family only
 * for want of a call.
 */
export function representative(
  { comparison }: Pairing,
  candidates: readonly CellFigures[],
  metric: Metric,
): Figure | undefined {
  const isByOwn = comparison === 'best' || (comparison !== 'smallest' && isLength(metric.measure));
  const ranked = candidates.flatMap((cell) => {
    const figure = cell.find(isOf(metric));
    const rank = (isByOwn ? figure : cell.find(isOf({ measure: 'size' })))?.value ?? 0;
    return figure
      ? { figure, rank, tier: figure.failure ? 2 : Number(figure.clock === 'process') }
      : [];
  });
  return ranked.sort((a, b) => a.tier - b.tier || a.rank - b.rank).at(0)?.figure;
}

export function pairingsOf(
  encoding: string,
  figures: readonly Figure[],
  headline: Experiment['headline'],
): Pairing[] {
  const open = (word: string): Omit<Pairing, 'comparison'> => ({
    slp: word,
    tslp: word,
    isOpen: true,
  });
  if (encoding === BEST_ENCODING) {
    return [headline, open('best')].map((sides) => ({ comparison: 'best-encoding', ...sides }));
  }
  const pairings: Pairing[] = [
    { comparison: 'headline', ...headline },
    { comparison: 'best', ...open('best') },
    { comparison: 'smallest', ...open('smallest') },
  ];
  for (const [label, family] of new Map(
    figures.map((one) => [one.compressor, one.family as Family]),
  )) {
    const origin = label.replace(CROSSING, '');
    const counterpart = counterpartOf(label);
    if (counterpart && (label !== headline.slp || counterpart !== headline.tslp)) {
      pairings.push({ comparison: 'matched', slp: label, tslp: counterpart });
    }
    if (label.endsWith(ON_PATH)) {
      const tslp = label.slice(0, -ON_PATH.length);
      pairings.push({ comparison: 'same-code', slp: label, tslp });
    } else if (origin !== label) {
      pairings.push({ comparison: 'crossing', slp: origin, tslp: origin, [family]: label });
    } else if (label.startsWith(`${headline[family]}:`)) {
      pairings.push({ comparison: 'setting', ...headline, [family]: label });
    }
  }
  return pairings;
}
