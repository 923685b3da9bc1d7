/** One side of a comparison, as a flat list of figures. */
import { describeMachine } from '../records/machine.js';
import { measuresOfKind } from '../records/measures.js';
import { ENTROPIES, type CellRecord } from '../records/records.js';
import { resultsOf } from '../report/gathering/results.js';
import type { Stored } from '../store/result-folder.js';

/** These belong to a dataset, whatever compresses it. */
export const FACTS = ['elements', 'labels', 'height', ...ENTROPIES] as const;
export const LENGTHS = measuresOfKind('length');
/** These belong to a machine too. */
export const COSTS = measuresOfKind('cost');

export const MEASURES: readonly string[] = [...FACTS, ...LENGTHS, ...COSTS];

export const isAmong = (measures: readonly string[], measure: string): boolean =>
  measures.includes(measure);

/** A dataset, or one of its cells. In a table, a name that is left out stands for all. */
export interface Row {
  readonly dataset: string;
  readonly encoding?: string;
  readonly compressor?: string;
  readonly figures: Readonly<Record<string, number | undefined>>;
  /** Its key in run.json, and what kind of machine that is. */
  readonly machine?: string;
  readonly hardware?: string;
  /** What its time and its memory are of. */
  readonly clocks?: Pick<CellRecord, 'clock' | 'peak_clock'>;
  /** Where its time may lie in another run, if its turns are stored. Otherwise its spread tells. */
  readonly range?: CellRecord['range'];
  readonly spread?: number;
  readonly settings?: CellRecord['settings'];
  readonly tree?: string;
  readonly hasFailed?: boolean;
}

export interface Side {
  /** With the facts. */
  readonly datasets: readonly Row[];
  /** With the lengths and the costs. */
  readonly cells: readonly Row[];
}

const pick = <Key extends string>(
  record: Partial<Record<Key, number>>,
  keys: readonly Key[],
): Row['figures'] => Object.fromEntries(keys.map((key) => [key, record[key]]));

export function sideOf(stored: Stored): Side {
  const { run, cells } = resultsOf(stored);
  return {
    datasets: run.datasets.map((record) => ({
      dataset: record.dataset,
      figures: pick(record, FACTS),
      tree: record.tree_sha256,
      hasFailed: record.status !== 'ok',
    })),
    cells: cells.map((cell) => {
      const { dataset, encoding, compressor, machine, status } = cell;
      const known = run.machines[machine ?? ''];
      const figures = pick(cell, [...LENGTHS, ...COSTS]);
      const hardware = known && describeMachine(known);
      return {
        dataset,
        encoding,
        compressor,
        figures,
        machine,
        hardware,
        clocks: cell,
        range: cell.range,
        spread: cell.compress_spread,
        settings: cell.settings,
        hasFailed: status !== 'ok',
      };
    }),
  };
}
