/** The report's plots. */
import { counterpartOf } from '../../../compressors/registry.js';
import { groupBy } from '../../../support/group-by.js';
import { queriesAbout } from '../../workload/queries.js';
import { documentOf, isPrefix } from '../../records/records.js';
import { spaceOf, unitOf } from '../figures/figures.js';
import { describeSample, samplesOf } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import { figure, ratio as ratioText } from '../formats/numbers.js';
import {
  families,
  logAxis,
  series,
  WIDTH,
  type Draft,
  type Drawing,
  type Plot,
} from '../formats/vega.js';
import type { Heading } from '../formats/table.js';
import { claimOf, CLAIMS, type Claim } from '../verdict/comparison.js';
import { isMain } from '../verdict/pairings.js';
import { headlineOf, leadingEncoding, type Verdicts } from '../verdict/verdicts.js';
import { frontPlot, grownToFit, linePlot } from './charts.js';
import { datasetPoints, meanPoints, sizeAgainstTime, type Point, type Scatter } from './points.js';
import { encodingsOf } from './report-tables.js';
import { coverNotes } from './tables.js';
import { versusView } from './verdict-tables.js';
import { EACH_METHOD, meansOf } from './view.js';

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

type DatasetRatio = { dataset: string; ratio: number; pair: string; tip: string };

/** A row for each dataset, with a point for each pair. */
function ratioPlot(heading: Heading, title: string, values: readonly DatasetRatio[]): Draft {
  const x = ratioAxis(title, values, { orient: 'top' });
  const y = {
    field: 'dataset',
    type: 'nominal',
    title: null,
    sort: { field: 'ratio', op: 'mean' },
    axis: { grid: true, ticks: false, labelPadding: 4 },
  };
  const encoding = { x, y, ...series('pair', undefined, { columns: 1 }), ...NAMED };
  const layer = [{ mark: 'point', encoding }, tie('x')];
  return { ...heading, values, spec: { width: WIDTH - 110, height: { step: 14 }, layer } };
}

function familyRatios(results: Results, { ratios }: Verdicts, encoding: string): Draft {
  const sample = samplesOf(results, results.datasets.keys()).find(
    ({ kind }) => kind === 'document',
  );
  const leading = new Set(sample?.datasets.map(({ dataset }) => dataset));
  const values = ratios
    .filter((row) => row.measure === 'size' && row.encoding === encoding && isMain(row))
    .flatMap(({ dataset, value: ratio, comparison, slp, tslp }) => {
      if (!ratio || !leading.has(dataset)) return [];
      const pair = comparison === 'best' ? 'best of each family' : `${slp} / ${tslp}`;
      return { dataset, ratio, pair, tip: `${dataset}: ${ratioText(ratio)}, ${slp} / ${tslp}` };
    });
  const heading = {
    name: 'size-ratios',
    title: `Size ratio per dataset${sample?.set ? ` in the ${sample.set} set` : ''}`,
    caption: `On ${encoding}. Left of 1, the SLP is smaller.`,
  };
  return ratioPlot(heading, 'SLP size / TSLP size', values);
}

function versusRatios(results: Results, verdicts: Verdicts): Draft[] {
  const view = versusView(verdicts);
  if (!view) return [];
  const { points, titles } = datasetPoints(
    results,
    { ...view, measures: view.measures.slice(0, 1) },
    'elements',
  );
  const values = points.flatMap(({ dataset = '', name: pair, y: ratio }) =>
    ratio ? { dataset, ratio, pair, tip: `${dataset}: ${ratioText(ratio)}, ${pair}` } : [],
  );
  const caption = `On ${view.encoding}. Left of 1 is better than ${view.relative}.`;
  return [
    ratioPlot(
      { name: 'versus-ratios', title: 'The ratio on each dataset', caption },
      titles.y,
      values,
    ),
  ];
}

/** The headline pair's ratio by the measure of one claim, against the size of the tree. */
function ratioAgainstSize(results: Results, verdicts: Verdicts, { measure, noun }: Claim): Draft {
  const [{ sets, datasets }, { ratios, lead }] = [results, verdicts];
  const values = ratios
    .filter((row) => row.measure === measure && row.encoding === lead.encoding)
    .flatMap(({ dataset, value: ratio, comparison }) => {
      const { elements, generator, set } = datasets.get(dataset) ?? {};
      if (!ratio || generator || comparison !== 'headline') return [];
      const tip = `${dataset}: ${ratioText(ratio)} at ${figure(elements)} nodes`;
      const kind = set ?? (isPrefix(dataset) ? 'prefixes' : 'documents');
      return { document: documentOf(dataset), elements, ratio, kind, tip };
    });
  const kinds = new Set(values.map(({ kind }) => kind));
  const order = [...new Set([...sets, ...kinds])].filter((kind) => kinds.has(kind));
  const cut = new Set([...datasets.keys()].filter(isPrefix).map(documentOf));
  const x = logAxis('elements', 'nodes', '~s');
  const y = ratioAxis(`SLP ${noun} / TSLP ${noun}`, values);
  const { slp, tslp } = headlineOf(results, verdicts);
  const lines = cut.size > 0 ? ' A line joins a document to its prefixes.' : '';
  return {
    name: `${claimOf(measure)}-ratio-by-nodes`,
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

const PAGE = { width: WIDTH + 70, height: 330 };
/** The page for more named points than `CROWD`. */
const WIDE_PAGE = { width: 760, height: 440 };
const CROWD = 12;

const onPage = (draw: typeof frontPlot, scatter: Scatter): Drawing =>
  scatter.points.length > 0
    ? grownToFit(
        (page) => draw(scatter, page),
        draw === frontPlot && scatter.points.length > CROWD ? WIDE_PAGE : PAGE,
      )
    : { values: [], spec: {} };

const HAS_SETTINGS = /:[\w-]+=|\+(t?slp|opt|path)/;
const SHAPES = ['circle', 'triangle-up', 'square', 'diamond', 'cross', 'triangle-down'];

const QUERY_PLOTS = [
  {
    name: 'navigation',
    title: 'Queries at a node of the encoded tree',
    queries: queriesAbout('node'),
  },
  {
    name: 'evaluation',
    title: 'Queries on the whole encoded tree, or on the document',
    queries: queriesAbout('tree', 'document'),
  },
];

function queryPlot(
  results: Results,
  encoding: string,
  { name, title, queries }: (typeof QUERY_PLOTS)[0],
): Draft {
  const panels = queries
    .map((query) => ({ query, ...meansOf(results, { encoding, method: EACH_METHOD }, query) }))
    .filter(({ means }) => means.length > 0);
  const values = panels.flatMap(({ query, means }) =>
    means.map(({ compressor, family = '', method, value }) => ({
      compressor,
      family,
      query,
      method,
      value,
    })),
  );
  const covers = coverNotes(
    panels.map(({ query, sample }) => ({ head: query, cover: describeSample(sample) })),
  );
  const y = { field: 'compressor', type: 'nominal', title: null, sort: null, axis: { grid: true } };
  return {
    name,
    title,
    caption: `On ${encoding}. The colour is the family, and the shape is the method. ${covers.join(' ')}`,
    values,
    spec: {
      columns: 3,
      facet: { field: 'query', type: 'nominal', sort: null },
      resolve: { axis: { x: 'independent' } },
      spec: {
        width: 170,
        height: { step: 14 },
        mark: 'point',
        encoding: {
          x: logAxis('value', unitOf(queries[0])),
          y,
          color: families(values.map(({ family }) => family)).color,
          shape: { field: 'method', type: 'nominal', scale: { range: SHAPES } },
        },
      },
    },
  };
}

/** The plots of two means. Beside the front, each shows only the points that a reader looks for. */
function frontPlots(results: Results, encoding: string, verdicts: Verdicts): Draft[] {
  const { reference, subjects } = verdicts.versus;
  const { slp, tslp } = headlineOf(results, verdicts);
  const draft = (
    name: string,
    title: string,
    scatter: Scatter,
    shows: (point: Point) => boolean,
    remark: string,
  ): Draft => ({
    name,
    title,
    caption: `Geometric means on ${encoding}, over ${scatter.cover}. Lower left is better. The dashed line is the front: nothing else is better in both. ${remark}`,
    ...onPage(frontPlot, {
      ...scatter,
      points: scatter.points.filter(
        (point) =>
          point.isOnFront || [reference, ...subjects].includes(point.compressor) || shows(point),
      ),
    }),
  });
  const front = sizeAgainstTime(results, encoding);
  const rivals = front.points.map((point) => point.isOnFront && counterpartOf(point.compressor));
  return [
    draft(
      'size-against-time',
      'Size against time',
      front,
      ({ compressor }) => !HAS_SETTINGS.test(compressor) || rivals.includes(compressor),
      'Built-in compressors with options or stages are shown only there, or as the counterpart of one that is.',
    ),
    ...['parent', 'walk', 'xpath'].map((query) =>
      draft(
        `space-against-${query}`,
        `Space against the time of ${query}`,
        meanPoints(results, {
          encoding,
          measures: [spaceOf(query, 'bits'), query],
          method: EACH_METHOD,
        }),
        ({ compressor, family }) =>
          family === 'baseline' || compressor === slp || compressor === tslp,
        'The tables have all compressors.',
      ),
    ),
  ];
}

function growthPlots(results: Results): Draft[] {
  const byFamily = groupBy(
    [...results.datasets.values()].filter(({ generator }) => generator),
    ({ generator }) => generator,
  );
  return Array.from(byFamily, ([family, members]) => {
    const datasets = members.map(({ dataset }) => dataset);
    const points = encodingsOf(results).flatMap((encoding) =>
      datasetPoints(results, { encoding, datasets, measures: ['size'] }, 'nodes').points.map(
        (point) => ({ ...point, name: `${point.name} on ${encoding}` }),
      ),
    );
    return {
      name: `growth-${family}`,
      title: `Growth on the family ${family}`,
      caption: 'Under arity, a generated tree is compressed as it is.',
      ...onPage(linePlot, { points, titles: { x: 'nodes', y: 'grammar size' } }),
    };
  });
}

export function plotsOf(results: Results, verdicts: Verdicts): Promise<Plot[]> {
  const encoding = leadingEncoding(results, verdicts);
  const [size, time] = CLAIMS;
  const drafts = [
    ...[size, time].map((claim) => ratioAgainstSize(results, verdicts, claim)),
    familyRatios(results, verdicts, encoding),
    ...versusRatios(results, verdicts),
    ...frontPlots(results, encoding, verdicts),
    ...QUERY_PLOTS.map((plot) => queryPlot(results, encoding, plot)),
    ...growthPlots(results),
  ];
  const filled = drafts.filter(({ values }) => values.length > 0);
  return Promise.all(
    filled.map(async (draft) => ({
      ...draft,
      svg: await (await import('../formats/svg.js')).toSvg(draft),
    })),
  );
}
