/** The figures of a run, A, beside those of another run or of a published table, B. */
import { stemOf } from '../../datasets/sources/formats.js';
import { InputError } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { kindOfMachine } from '../records/machine.js';
import { measuresOfKind } from '../records/measures.js';
import { ENTROPIES, type CellName } from '../records/records.js';
import type { Figure } from '../report/figures/figures.js';
import { isLabelOf } from '../report/figures/labels.js';
import {
  describeSample,
  divide,
  meanOver,
  samplesOf,
  type Sample,
} from '../report/figures/means.js';
import type { Results } from '../report/figures/results.js';

export const COMPARED_FACTS: readonly string[] = ['elements', 'labels', 'height', ...ENTROPIES];
export const COSTS: readonly string[] = measuresOfKind('cost');
export const COMPARED: readonly string[] = [
  ...COMPARED_FACTS,
  ...measuresOfKind('length'),
  ...COSTS,
];

/** One measure of one row. It has a ratio, or a note that says why not. */
export interface Pair extends CellName {
  readonly measure: string;
  readonly a?: number;
  readonly b?: number;
  readonly ratio?: number;
  /** The least that the ratio may be, given the noise of both sides. */
  readonly leastRatio?: number;
  readonly varies?: boolean;
  readonly note?:
    | 'only in A'
    | 'only in B'
    | 'failed in A'
    | 'another machine'
    | 'another clock'
    | 'another tree';
}

export const describeRow = ({ dataset, encoding, compressor }: CellName): string =>
  [dataset, encoding, compressor].filter(Boolean).join(' ');

const isCompared = ({ measure, method }: Figure): boolean => !method && COMPARED.includes(measure);

/** The figures of A that one of B is about. A table may leave a name out, or spell it otherwise. */
function partnersOf(wanted: Figure, byName: ReadonlyMap<string, readonly Figure[]>): Figure[] {
  const { dataset, encoding, compressor: label, measure } = wanted;
  const alike =
    byName.get(dataset.toLowerCase()) ?? byName.get(stemOf(dataset).toLowerCase()) ?? [];
  const exact = alike.filter((figure) => figure.dataset === dataset);
  const isLabelled = (figure: Figure): boolean =>
    !label ||
    [label, label.toLowerCase()].some(
      (one) => isLabelOf(figure, one) || one === figure.compressor.toLowerCase(),
    );
  return (exact.length > 0 ? exact : alike).filter(
    // A dataset that could not be read has nothing but its failed facts.
    (figure) =>
      (figure.failure && !figure.encoding && figure.measure === 'elements') ||
      (figure.measure === measure &&
        ['', figure.encoding].includes(encoding.toLowerCase()) &&
        isLabelled(figure)),
  );
}

/** The bounds of a figure in another run. Without stored turns, the spread of a time tells. */
const rangeOf = ({ value = 0, range, spread = 0 }: Figure): readonly number[] =>
  range ?? [value / (1 + 2 * spread), value * (1 + 2 * spread)];

function outcomeOf(a: Figure, b: Figure): Partial<Pair> {
  const { value: ratio, obstacle, isSameMachine, varies } = divide(a, b);
  if (obstacle === 'failure') return { note: 'failed in A' };
  if (obstacle !== 'another tree' && a.clock && !isSameMachine) return { note: 'another machine' };
  if (obstacle) return { note: obstacle as Pair['note'] };
  return { ratio, varies, leastRatio: a.clock ? rangeOf(a)[0] / rangeOf(b)[1] : ratio };
}

export function compare({ run, figures }: Results, others: readonly Figure[]): Pair[] {
  const ours = figures.filter(isCompared);
  const theirs = others.filter((figure) => isCompared(figure) && figure.value !== undefined);
  const byName = groupBy(ours, ({ dataset }) => dataset.toLowerCase());
  const pairOf = (
    { dataset, encoding, compressor, measure }: Figure,
    rest: Partial<Pair>,
  ): Pair => ({ dataset, encoding, compressor, measure, ...rest });
  const matched = new Map<Figure, Pair>();
  const strays: Pair[] = [];
  for (const other of theirs) {
    const partners = partnersOf(other, byName);
    const isUnread = partners.some(({ failure, encoding }) => failure && !encoding);
    if (isUnread || partners.length === 0) {
      strays.push(pairOf(other, { b: other.value, note: isUnread ? 'failed in A' : 'only in B' }));
      continue;
    }
    // A table names a machine by its key in run.json.
    const b = { ...other, machine: kindOfMachine(run.machines, other.machine) };
    for (const a of partners) {
      if ((matched.get(a)?.b ?? b.value) !== b.value) {
        throw new InputError(`B gives two figures for the ${a.measure} of ${describeRow(a)}`);
      }
      matched.set(a, pairOf(a, { a: a.value, b: b.value, ...outcomeOf(a, b) }));
    }
  }
  // A measure that B never has is no gap in B.
  const asked = new Set(theirs.map(({ measure }) => measure));
  const alone = (a: Figure): Pair[] =>
    asked.has(a.measure) && !a.failure ? [pairOf(a, { a: a.value, note: 'only in A' })] : [];
  return [...ours.flatMap((a) => matched.get(a) ?? alone(a)), ...strays];
}

/** The mean of A over B. */
export interface MeanRatio extends Pick<Pair, 'encoding' | 'compressor' | 'measure' | 'varies'> {
  readonly sample: Sample;
  readonly cover: string;
  readonly ratio: number;
  readonly leastRatio: number;
}

/** A mean for each sample, so that all is checked and nothing mixed. A zero would be the whole mean. */
export function meanRatiosOf(results: Results, pairs: readonly Pair[]): MeanRatio[] {
  const finite = pairs.filter(({ ratio }) => ratio && ratio < Infinity);
  const groups = groupBy(finite, ({ encoding, compressor, measure }) =>
    JSON.stringify([encoding, compressor, measure]),
  );
  return [...groups.values()].flatMap((own) => {
    const [{ encoding, compressor, measure }] = own;
    const byDataset = new Map(own.map((pair) => [pair.dataset, pair]));
    return samplesOf(results, byDataset.keys()).map((sample) => {
      const [ratio, leastRatio] = (['ratio', 'leastRatio'] as const).map(
        (field) => meanOver(sample, (dataset) => byDataset.get(dataset)?.[field]) as number,
      );
      const varies = sample.datasets.some(({ dataset }) => byDataset.get(dataset)?.varies);
      const cover = describeSample(sample);
      return { encoding, compressor, measure, sample, cover, ratio, leastRatio, varies };
    });
  });
}
