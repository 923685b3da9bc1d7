import { COLOURS, families, logAxis, render, type Draft, type Plot } from './vega.js';
import { NODE_QUERIES } from '../judging/measures.js';
import { sizeAgainstTimePlot } from './size-against-time-plot.js';
import { ratioAgainstSize, ratioPlot } from './ratio-plots.js';
import { realCellsByEncoding, type Results } from '../gathering/results.js';
import { inLeadingSet } from '../gathering/sets.js';
import { querySummariesOf } from '../gathering/means.js';
import { CLAIMS } from '../judging/measures.js';
import type { Verdicts } from '../judging/verdicts.js';

const QUERY_PLOTS = [
  { name: 'navigation', title: 'Queries at a node', isAtNode: true, unit: 'ns', scale: 1 },
  {
    name: 'evaluation',
    title: 'Queries on the whole tree',
    isAtNode: false,
    unit: 'ms',
    scale: 1e6,
  },
];

function facetOf(query: string, method: string): string {
  if (method === 'caterpillars') return `${query} (Theorem 15)`;
  return method === 'tslp-index' ? `${query} (${method})` : query;
}

function queryPlots({ run, allCells }: Results, encoding: string): Draft[] {
  const summaries = querySummariesOf(realCellsByEncoding(run, allCells).get(encoding) ?? []);
  const y = { field: 'compressor', type: 'nominal', title: null, sort: null, axis: { grid: true } };
  return QUERY_PLOTS.map(({ name, title, isAtNode, unit, scale }) => ({
    name,
    title,
    caption: `Geometric means on ${encoding}${inLeadingSet(run)}.`,
    values: summaries.flatMap(({ compressor, family, times }) =>
      times
        .filter(({ query }) => NODE_QUERIES.includes(query) === isAtNode)
        .map(({ query, method, nanoseconds }) => ({
          compressor,
          family,
          query: facetOf(query, method),
          time: nanoseconds / scale,
        })),
    ),
    spec: {
      columns: 3,
      facet: { field: 'query', type: 'nominal', sort: null },
      resolve: { axis: { x: 'independent' } },
      spec: {
        width: 170,
        height: { step: 14 },
        mark: 'point',
        encoding: { x: logAxis('time', unit), y, ...families('slp', 'tslp', 'baseline') },
      },
    },
  }));
}

function growthPlot({ datasets, cells }: Results): Draft {
  const values = cells.flatMap(({ dataset, encoding, compressor, size }) => {
    const { generator, elements } = datasets.get(dataset) ?? {};
    return generator && size
      ? [{ dataset, generator, elements, size, series: `${compressor} on ${encoding}` }]
      : [];
  });
  const count = new Set(values.map((value) => value.series)).size;
  const scale = count > COLOURS.length ? { scheme: 'tableau20' } : {};
  const axis = { format: '~s', tickCount: 4, labelOverlap: 'greedy' };
  return {
    name: 'growth',
    title: 'Growth on the generated families',
    caption: 'Under arity, a generated tree is compressed as it is.',
    values,
    spec: {
      columns: 2,
      facet: { field: 'generator', type: 'nominal', sort: null },
      resolve: { scale: { x: 'independent', y: 'independent' } },
      spec: {
        width: 260,
        height: 180,
        mark: { type: 'line', point: { size: 25 } },
        encoding: {
          x: { ...logAxis('elements', 'nodes'), axis },
          y: { ...logAxis('size', 'grammar size'), axis },
          color: { field: 'series', type: 'nominal', sort: null, legend: { columns: 3 }, scale },
          description: { field: 'dataset' },
        },
      },
    },
  };
}

export function plotsOf(results: Results, verdicts: Verdicts): Promise<Plot[]> {
  const encoding = verdicts.lead.encoding ?? results.cells.at(0)?.encoding ?? '';
  const [size, time] = CLAIMS;
  const drafts = [
    ...[size, time].map((claim) => ratioAgainstSize(results, verdicts, claim)),
    ratioPlot(results, verdicts, encoding),
    sizeAgainstTimePlot(results, encoding),
    ...queryPlots(results, encoding),
    growthPlot(results),
  ];
  return Promise.all(drafts.filter(({ values }) => values.length > 0).map(render));
}
