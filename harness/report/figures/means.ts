/** The one way to divide two figures, the one choice of what a mean covers, and the one mean. */
import { mean } from 'simple-statistics';
import { groupBy } from '../../../support/group-by.js';
import { isPrefix, type Dataset } from '../../records/records.js';
import { plural } from '../formats/numbers.js';
import { copiesAmong, type Corpus } from './corpus.js';
import type { Figure } from './figures.js';

export interface Ratio {
  readonly dataset: string;
  /** The first figure over the second, or else the reason why there is none. */
  readonly value?: number;
  readonly obstacle?: 'failure' | 'another tree' | 'another clock' | 'another method';
  readonly isSameMachine: boolean;
  /** The share by which a ratio of times typically differs from round to round. */
  readonly spread?: number;
  readonly varies?: boolean;
}

/** A baseline answers in just one way, which may stand against any method of a grammar. */
function obstacleTo(a: Figure, b: Figure): Ratio['obstacle'] {
  if (a.value === undefined || b.value === undefined) return 'failure';
  if (a.tree && b.tree && a.tree !== b.tree) return 'another tree';
  if (a.clock !== b.clock) return 'another clock';
  const hasBaseline = a.family === 'baseline' || b.family === 'baseline';
  return a.method === b.method || hasBaseline ? undefined : 'another method';
}

export function divide(a: Figure, b: Figure): Ratio {
  const common = { dataset: a.dataset, isSameMachine: a.machine === b.machine };
  const obstacle = obstacleTo(a, b);
  if (obstacle) return { ...common, obstacle };
  const value = a.value === b.value ? 1 : (a.value as number) / (b.value as number);
  const hasSpread = a.spread !== undefined && b.spread !== undefined;
  return {
    ...common,
    value,
    varies: a.varies || b.varies,
    spread: hasSpread ? a.spread + b.spread : undefined,
  };
}

const KINDS = ['document', 'generated tree', 'prefix'] as const;

/** The datasets that a mean covers. They are of one kind, and no two have the same tree. */
export interface Sample {
  readonly datasets: readonly Dataset[];
  readonly kind: (typeof KINDS)[number];
  /** The leading set, if they are chosen from it. */
  readonly set?: string;
}

const kindOf = ({ dataset, generator }: Dataset): Sample['kind'] =>
  generator ? 'generated tree' : isPrefix(dataset) ? 'prefix' : 'document';

/**
 * The samples into which some datasets fall, the weightiest first: the leading set, the other
 * documents, generated trees, and prefixes. Where the user has chosen the datasets, no set leads.
 */
export function samplesOf(corpus: Corpus, names: Iterable<string>, isChosen = false): Sample[] {
  const wanted = new Set(names);
  const present = [...corpus.datasets.values()].filter(({ dataset }) => wanted.has(dataset));
  const copies = copiesAmong(present, corpus.sets[0]);
  const set = isChosen ? undefined : corpus.leadingSet;
  const leads = (one: Dataset): boolean =>
    Boolean(set) && one.set === set && !corpus.copies.has(one.dataset);
  const parts = groupBy(
    present.filter(({ dataset }) => !copies.has(dataset)),
    (one) => (leads(one) ? 'leading' : kindOf(one)),
  );
  return (['leading', ...KINDS] as const).flatMap((part) => {
    const datasets = parts.get(part);
    return datasets
      ? { datasets, kind: kindOf(datasets[0]), set: part === 'leading' ? set : undefined }
      : [];
  });
}

export interface Choice {
  readonly datasets?: readonly string[];
  readonly compressors?: readonly string[];
}

/**
 * The sample for means that stand side by side: of the datasets that all rivals have. One that has
 * under half as many as another is passed over, unless the user has chosen the compressors.
 */
export function commonSample(
  corpus: Corpus,
  rivals: readonly (readonly string[])[],
  choice: Choice,
): Sample {
  const firstOf = (names: readonly string[]): Sample =>
    samplesOf(corpus, names, choice.datasets !== undefined).at(0) ?? {
      datasets: [],
      kind: 'document',
    };
  const widest = new Set(firstOf(rivals.flat()).datasets.map(({ dataset }) => dataset));
  const counts = rivals.map((own) => own.filter((dataset) => widest.has(dataset)).length);
  const most = Math.max(...counts);
  const kept = rivals.filter((own, i) =>
    choice.compressors ? own.length > 0 : 2 * counts[i] >= most,
  );
  const takers = groupBy(kept.flat(), (dataset) => dataset);
  return firstOf(
    [...takers.keys()].filter((dataset) => takers.get(dataset)?.length === kept.length),
  );
}

/** The mean logarithm of each group. Documents of one schema are no independent evidence. */
export const logsByGroup = (values: readonly { value: number; group?: string }[]): number[] =>
  Array.from(groupBy(values, ({ group }) => group).values(), (members) =>
    mean(members.map(({ value }) => Math.log(value))),
  );

/** The geometric mean, in which each group counts once. There is none if a dataset lacks its value. */
export function meanOver(
  { datasets }: Sample,
  valueOf: (dataset: string) => number | undefined,
): number | undefined {
  const values = datasets.map(({ dataset, group }) => ({ group, value: valueOf(dataset) ?? NaN }));
  if (values.length === 0 || values.some(({ value }) => Number.isNaN(value))) return undefined;
  if (values.some(({ value }) => value === 0)) return 0;
  // Logarithms would turn a whole number into a fraction.
  return values.every(({ value }) => value === values[0].value)
    ? values[0].value
    : Math.exp(mean(logsByGroup(values)));
}

/** What a mean covers, in words: "7 groups, 8 documents". */
export function describeCover(
  groups: number,
  datasets: number,
  { kind, set }: Omit<Sample, 'datasets'>,
): string {
  return `${plural(groups, 'group')}, ${plural(datasets, kind)}${set ? ` of the ${set} set` : ''}`;
}

export const describeSample = (sample: Sample): string =>
  describeCover(
    new Set(sample.datasets.map(({ group }) => group)).size,
    sample.datasets.length,
    sample,
  );
