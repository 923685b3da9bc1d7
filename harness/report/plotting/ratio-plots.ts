/** The plots that have a point for each dataset. */
import { logAxis, series, WIDTH, type Draft } from './vega.js';
import { figure, ratio as ratioText } from '../formats/numbers.js';
import { documentOf, isPrefix } from '../gathering/groups.js';
import type { Claim } from '../judging/measures.js';
import { isMain } from '../judging/pairings.js';
import type { Results } from '../gathering/results.js';
import { inLeadingSet, leadingDatasets, setsOf } from '../gathering/sets.js';
import { headlineOf, type Verdicts } from '../judging/verdicts.js';

/** A logarithmic axis has too few ticks where all ratios are near 1. */
function ratioAxis(title: string, values: readonly { ratio: number }[], axis = {}): object {
  const ratios = [1, ...values.map(({ ratio }) => ratio)];
  const isNarrow = Math.max(...ratios) < 3 * Math.min(...ratios);
  return {
    ...logAxis('ratio', title),
    axis: { format: '~g', tickCount: 8, labelOverlap: 'greedy', labelSeparation: 6, ...axis },
    ...(isNarrow && { scale: { zero: false, nice: false, padding: 14 } }),
  };
}

const tie = (channel: 'x' | 'y'): object => ({
  data: { values: [{ one: 1 }] },
  mark: { type: 'rule', strokeDash: [4, 3] },
  encoding: { [channel]: { field: 'one', type: 'quantitative' } },
});

const NAMED = { description: { field: 'tip' } };

export function ratioPlot({ run }: Results, { ratios }: Verdicts, encoding: string): Draft {
  const leading = leadingDatasets(run);
  const values = ratios
    .filter((row) => row.measure === 'size' && row.encoding === encoding && isMain(row))
    .flatMap(({ dataset, ratio, comparison, slp, tslp }) => {
      if (!ratio || !leading.has(dataset)) return [];
      const pair = comparison === 'best' ? 'best of each family' : `${slp} / ${tslp}`;
      return { dataset, ratio, pair, tip: `${dataset}: ${ratioText(ratio)}, ${slp} / ${tslp}` };
    });
  const x = ratioAxis('SLP size / TSLP size', values, { orient: 'top' });
  const y = {
    field: 'dataset',
    type: 'nominal',
    title: null,
    sort: { field: 'ratio', op: 'mean' },
    axis: { grid: true, ticks: false, labelPadding: 4 },
  };
  return {
    name: 'size-ratios',
    title: `Size ratio per dataset${inLeadingSet(run)}`,
    caption: `On ${encoding}. Left of 1, the SLP is smaller.`,
    values,
    spec: {
      width: WIDTH - 110,
      height: { step: 14 },
      layer: [
        {
          mark: 'point',
          encoding: { x, y, ...series('pair', undefined, { columns: 1 }), ...NAMED },
        },
        tie('x'),
      ],
    },
  };
}

/** For the headline pair, by the measure of one claim. */
export function ratioAgainstSize(
  results: Results,
  verdicts: Verdicts,
  { claim, measure, noun }: Claim,
): Draft {
  const [{ run, datasets }, { ratios, lead }] = [results, verdicts];
  const values = ratios
    .filter((row) => row.measure === measure && row.encoding === lead.encoding)
    .flatMap(({ dataset, ratio, comparison }) => {
      const { elements, generator, set } = datasets.get(dataset) ?? {};
      if (!ratio || generator || comparison !== 'headline') return [];
      const tip = `${dataset}: ${ratioText(ratio)} at ${figure(elements)} nodes`;
      const kind = set ?? (isPrefix(dataset) ? 'prefixes' : 'documents');
      return { document: documentOf(dataset), elements, ratio, kind, tip };
    });
  const kinds = new Set(values.map(({ kind }) => kind));
  const order = [...new Set([...setsOf(run), ...kinds])].filter((kind) => kinds.has(kind));
  const cut = new Set([...datasets.keys()].filter(isPrefix).map(documentOf));
  const x = logAxis('elements', 'nodes', '~s');
  const y = ratioAxis(`SLP ${noun} / TSLP ${noun}`, values);
  const { slp, tslp } = headlineOf(results, verdicts);
  const lines = cut.size > 0 ? ' A line joins a document to its prefixes.' : '';
  return {
    name: `${claim}-ratio-by-nodes`,
    title: `The ${noun} ratio, from small trees to large`,
    caption: `${slp} over ${tslp}, on ${lead.encoding}. Below 1, the SLP is better.${lines}`,
    values: values.map((value) => ({ ...value, isJoined: cut.has(value.document) })),
    spec: {
      width: WIDTH,
      height: 300,
      layer: [
        {
          transform: [{ filter: 'datum.isJoined' }],
          mark: { type: 'line', color: '#aaa', strokeWidth: 1 },
          encoding: { x, y, detail: { field: 'document' } },
        },
        tie('y'),
        {
          mark: { type: 'point', size: 40 },
          encoding: { x, y, ...series('kind', order), ...NAMED },
        },
      ],
    },
  };
}
