/** Sets the two families side by side: every claim, for every pairing, encoding and kind of tree. */
import type { CellRecord, Results } from '../experiment/records.js';
import { judge, type Judgement } from './statistics.js';

const MEASURES = [
  { claim: 'size', measure: 'size', tolerance: 0 },
  { claim: 'time', measure: 'compress_ms', tolerance: 0.05 },
] as const;

export interface VerdictRow extends Judgement {
  readonly claim: string;
  readonly measure: string;
  readonly encoding: string;
  readonly slp: string;
  readonly tslp: string;
}

export function verdicts({ cells, headline, seed }: Results): VerdictRow[] {
  return [...new Set(cells.map((cell) => cell.encoding))].flatMap((encoding) => {
    const of = (compressor: string): CellRecord[] =>
      cells.filter((cell) => cell.encoding === encoding && cell.compressor === compressor);
    const [slps, tslps] = [of(headline.slp), of(headline.tslp)];
    if (slps.length === 0 || tslps.length === 0) return [];
    return MEASURES.map(({ claim, measure, tolerance }) => {
      const ratios = slps
        .map((slp, i) => (slp[measure] ?? NaN) / (tslps[i][measure] ?? NaN))
        .filter(Number.isFinite);
      const failed = slps.length - ratios.length;
      return {
        claim,
        measure,
        encoding,
        ...headline,
        ...judge({ ratios, failed, tolerance }, seed),
      };
    });
  });
}
