/** Every contender against one, the reference, whatever their families. */
import { groupBy } from '../../../support/group-by.js';
import { shippedAs } from '../../contenders/contenders.js';
import { DEFAULT_HEADLINE } from '../../records/experiment.js';
import { MEASURE_NAMES, MEASURES } from '../../records/measures.js';
import type { Figure, Metric } from '../figures/figures.js';
import { withoutOption } from '../figures/labels.js';
import { describeCover, samplesOf, type Sample } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import { evidenceOf, isOf, judgeRatios, metricsOf } from './comparison.js';
import type { Judgement } from './judge.js';

export interface VersusRow extends Metric, Judgement {
  readonly compressor: string;
  readonly reference: string;
  readonly encoding: string;
  /** What its mean covers, in words. */
  readonly cover: string;
}

export interface Versus {
  readonly reference: string;
  readonly rows: readonly VersusRow[];
  /** The labels of the user's own compressors. */
  readonly brought: readonly string[];
  /** The labels that the user's question is about: those, or else all but the reference. */
  readonly subjects: readonly string[];
  /** Whether the user has asked this question, so that it comes before the conjecture. */
  readonly leads: boolean;
}

const COLUMNS = MEASURE_NAMES.filter((name) => MEASURES[name].kind !== 'detail');

function broughtIn({ run: { experiment, cells } }: Results): string[] {
  if (experiment.plugins.length + experiment.programs.length === 0) return [];
  const foreign = cells.filter(
    ({ compressor, settings }) => settings ?? !shippedAs(withoutOption(compressor).split('+')[0]),
  );
  return [...new Set(foreign.map(({ compressor }) => compressor))];
}

/** The reason to make no claim from a sample that is not the verdict's. */
function objectionTo({ kind, set }: Sample, { leadingSet }: Results): string | undefined {
  if (set) return undefined;
  if (kind !== 'document') return 'prefixes and generated trees are no sample of documents';
  return leadingSet && 'none of its datasets is in the leading set';
}

function rowsOf(results: Results, own: readonly Figure[], theirs: readonly Figure[]): VersusRow[] {
  const [{ compressor, encoding }, { compressor: reference }] = [own[0], theirs[0]];
  // All rows of a pair are about one kind of dataset, since a table sets them side by side.
  const shared = new Set(theirs.map(({ dataset }) => dataset));
  const kind = samplesOf(
    results,
    own.flatMap(({ dataset }) => (shared.has(dataset) ? dataset : [])),
  ).at(0)?.kind;
  return metricsOf(COLUMNS, own, theirs).flatMap((metric) => {
    const rivals = new Map(theirs.filter(isOf(metric)).map((figure) => [figure.dataset, figure]));
    const all = own
      .filter(isOf(metric))
      .flatMap((figure) => evidenceOf(figure, rivals.get(figure.dataset)) ?? []);
    const sample = samplesOf(
      results,
      all.map(({ dataset }) => dataset),
    ).at(0);
    const ratios = all.filter(({ dataset }) =>
      sample?.datasets.some((one) => one.dataset === dataset),
    );
    if (!sample || sample.kind !== kind || ratios.every(({ value }) => !value)) return [];
    const judgement = judgeRatios(ratios, metric.measure, results, {
      objection: objectionTo(sample, results),
    });
    const cover = describeCover(judgement.groups, judgement.datasets, sample);
    return { compressor, reference, encoding, ...metric, ...judgement, cover };
  });
}

export function versusOf(results: Results): Versus {
  const { run, cells, figures } = results;
  const usual = cells.find(({ compressor }) => compressor === DEFAULT_HEADLINE.slp) ?? cells.at(0);
  const { reference = usual?.compressor ?? '' } = run.experiment;
  const rows = [...groupBy(figures, ({ encoding }) => encoding).values()].flatMap((onEncoding) => {
    const byLabel = groupBy(onEncoding, ({ compressor }) => compressor);
    const theirs = byLabel.get(reference);
    return [...byLabel.values()].flatMap((own) =>
      theirs && own !== theirs ? rowsOf(results, own, theirs) : [],
    );
  });
  const brought = broughtIn(results);
  const isAsked = run.experiment.reference !== undefined || brought.length > 0;
  const own = brought.filter((label) => label !== reference);
  const subjects = !isAsked
    ? []
    : own.length > 0
      ? own
      : [...new Set(rows.map(({ compressor }) => compressor))];
  return { reference, rows, brought, subjects, leads: isAsked };
}
