/** Two cells side by side, and the judgement of many such: for the conjecture and for any other pair. */
import { DEFAULT_MARGIN } from '../../records/experiment.js';
import { lacksWebAssembly } from '../../records/machine.js';
import { failureOf, isOfProcess, type CellRecord } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import type { Results } from '../gathering/results.js';
import { judge, type Judgement } from './judge.js';
import type { Measure } from './measures.js';

export interface Duel {
  readonly dataset: string;
  /** The first cell's figure over the second's. Absent where a cell failed. */
  readonly ratio?: number;
  readonly same_machine: boolean;
  /** For times: the share by which the ratio typically differs from round to round. */
  readonly spread?: number;
}

export const FALSE_VERDICTS = 0.05;
/** Times and memory within this share of each other are ties. */
export const NOISE = 0.05;

/** Nothing where a side never has this measure, ran on another engine, or alone is a whole process. */
export function duelOf(
  measure: Measure,
  pair: readonly [CellRecord, CellRecord],
  machines: Run['machines'],
): Duel | undefined {
  const differ = (valueOf: (cell: CellRecord) => unknown): boolean =>
    valueOf(pair[0]) !== valueOf(pair[1]);
  const isUnequal =
    differ(({ machine = '' }) => lacksWebAssembly(machines[machine])) ||
    differ((cell) => isOfProcess(cell, measure.measure));
  if (!measure.isLength && isUnequal) return undefined;
  const [first, second] = pair.map(measure.of);
  const ratio = first && second ? first / second : undefined;
  const hasFailed = (cell: CellRecord): boolean =>
    measure.of(cell) === undefined && failureOf(cell) !== undefined;
  const wasAsked = measure.claim !== 'queries' || pair.some(({ queries }) => queries.length > 0);
  if (!ratio && !(wasAsked && pair.some(hasFailed))) return undefined;
  const spreads = ratio ? pair.flatMap((cell) => measure.spreadOf?.(cell) ?? []) : [];
  return {
    dataset: pair[0].dataset,
    ratio,
    spread: spreads.length === 2 ? spreads[0] + spreads[1] : undefined,
    same_machine: !differ(({ machine }) => machine),
  };
}

/** `claims` is the number of tests that share one chance of error, by Bonferroni's correction. */
export function judgeDuels(
  duels: readonly Duel[],
  measure: Measure,
  { run, datasets }: Results,
  { claims = 1, objection }: { claims?: number; objection?: string },
): Judgement {
  const { margin = DEFAULT_MARGIN } = run.experiment;
  const isMixed =
    measure.spreadOf && duels.some(({ ratio, same_machine }) => ratio && !same_machine);
  return judge({
    samples: duels.map(({ ratio, dataset }) => ({
      ratio,
      group: datasets.get(dataset)?.group ?? dataset,
    })),
    tolerance: measure.isLength ? 0 : NOISE,
    margin: (measure.isLength ? margin.size : margin.time) / 100,
    confidence: 1 - FALSE_VERDICTS / claims,
    objection: objection ?? (isMixed ? 'the times come from different hardware' : undefined),
  });
}
