/** Sets every contender against one, the reference, whatever their families. */
import { groupBy } from '../../../support/group-by.js';
import { shippedAs } from '../../contenders/contenders.js';
import { DEFAULT_HEADLINE } from '../../records/experiment.js';
import type { CellRecord } from '../../records/records.js';
import { isPrefix } from '../gathering/groups.js';
import { withoutOption } from '../gathering/options.js';
import type { Results } from '../gathering/results.js';
import { leadingSet } from '../gathering/sets.js';
import { duelOf, judgeDuels } from './duel.js';
import type { Judgement } from './judge.js';
import { comparedMeasures } from './measures.js';
import { ALL, subsetsOf } from './subsets.js';

export interface VersusRow extends Judgement {
  readonly compressor: string;
  readonly reference: string;
  readonly encoding: string;
  readonly measure: string;
  readonly method?: string;
}

export interface Versus {
  readonly reference: string;
  readonly rows: readonly VersusRow[];
  /** The labels of the user's own compressors. */
  readonly brought: readonly string[];
  /** The user has asked this question, so it comes before the conjecture. */
  readonly leads: boolean;
}

const NO_SAMPLE = 'prefixes and generated trees are no sample of documents';

function broughtIn({ run: { experiment, cells } }: Results): string[] {
  const { plugins, programs } = experiment;
  const isForeign = ({ compressor, settings }: (typeof cells)[0]): boolean =>
    settings !== undefined || !shippedAs(withoutOption(compressor).split('+')[0]);
  if (plugins.length + programs.length === 0) return [];
  return [...new Set(cells.filter(isForeign).map(({ compressor }) => compressor))];
}

function referenceOf({ run, cells }: Results): string {
  const usual = cells.find(({ compressor }) => compressor === DEFAULT_HEADLINE.slp) ?? cells.at(0);
  return run.experiment.reference ?? usual?.compressor ?? '';
}

/** It is over the datasets of the verdict. Where a pair has none of those, it makes no claim. */
export function versusOf(results: Results): Versus {
  const { run, allCells } = results;
  const reference = referenceOf(results);
  const judged = subsetsOf(run, new Map(), false).broad.find(
    ({ name }) => name === (leadingSet(run) ?? ALL),
  );

  function rowsFor(own: readonly CellRecord[], theirs: readonly CellRecord[]): VersusRow[] {
    const [{ compressor, encoding }] = own;
    const rivals = new Map(theirs.map((cell) => [cell.dataset, cell]));
    const met = own.filter(({ dataset }) => rivals.has(dataset));
    const sample = met.filter(({ dataset }) => judged?.datasets.has(dataset));
    const isReal = met.some(
      ({ dataset }) => !results.datasets.get(dataset)?.generator && !isPrefix(dataset),
    );
    const objection =
      sample.length > 0
        ? undefined
        : isReal
          ? 'none of its datasets is in the leading set'
          : NO_SAMPLE;
    return comparedMeasures(own, theirs).flatMap((measure) => {
      const duels = (objection ? met : sample).flatMap(
        (cell) =>
          duelOf(measure, [cell, rivals.get(cell.dataset) as CellRecord], run.machines) ?? [],
      );
      if (duels.every(({ ratio }) => !ratio)) return [];
      const heading = {
        compressor,
        reference,
        encoding,
        measure: measure.measure,
        method: measure.method,
      };
      return { ...heading, ...judgeDuels(duels, measure, results, { objection }) };
    });
  }

  const rows = [...groupBy(allCells, ({ encoding }) => encoding).values()].flatMap((cells) => {
    const byLabel = groupBy(cells, ({ compressor }) => compressor);
    const theirs = byLabel.get(reference) ?? [];
    return [...byLabel.values()].flatMap((own) => (own === theirs ? [] : rowsFor(own, theirs)));
  });
  const brought = broughtIn(results);
  const isAsked = run.experiment.reference !== undefined || brought.length > 0;
  return { reference, rows, brought, leads: isAsked && rows.length > 0 };
}
