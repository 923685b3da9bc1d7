import { groupBy } from '../../../support/group-by.js';
import { querySummariesOf } from '../gathering/means.js';
import { methodOf } from '../gathering/methods.js';
import { cellPoints, SIZE_AGAINST_TIME, sizeAgainstTime, withFront } from '../gathering/points.js';
import { columnReading } from '../gathering/readings.js';
import { realCellsByEncoding, type Results } from '../gathering/results.js';
import { inLeadingSet } from '../gathering/sets.js';
import { DOCUMENT, STRUCTURE_QUERIES, structuresOf } from '../gathering/structures.js';
import { CLAIMS, NODE_QUERIES } from '../judging/measures.js';
import type { Verdicts } from '../judging/verdicts.js';
import { frontPlot, linePlot } from './figure-plots.js';
import { ratioAgainstSize, ratioPlot } from './ratio-plots.js';
import { families, logAxis, toSvg, type Draft, type Plot } from './vega.js';

const HAS_SETTINGS = /:[\w-]+=|\+(t?slp|opt)/;
const SHAPES = ['circle', 'triangle-up', 'square', 'diamond', 'cross', 'triangle-down'];

const QUERY_PLOTS = [
  {
    name: 'navigation',
    title: 'Queries at a node of the encoded tree',
    isAtNode: true,
    unit: 'ns',
    scale: 1,
  },
  {
    name: 'evaluation',
    title: 'Queries on the whole encoded tree',
    isAtNode: false,
    unit: 'ms',
    scale: 1e6,
  },
];

function queryPlots({ run, allCells }: Results, encoding: string): Draft[] {
  const summaries = querySummariesOf(realCellsByEncoding(run, allCells).get(encoding) ?? []);
  const y = { field: 'compressor', type: 'nominal', title: null, sort: null, axis: { grid: true } };
  return QUERY_PLOTS.map(({ name, title, isAtNode, unit, scale }) => ({
    name,
    title,
    caption: `Geometric means on ${encoding}${inLeadingSet(run)}. The colour is the family, and the shape is the method.`,
    values: summaries.flatMap(({ compressor, family, times }) =>
      times
        .filter(({ query }) => NODE_QUERIES.includes(query) === isAtNode)
        .map(({ query, method, nanoseconds }) => ({
          compressor,
          family,
          query,
          method: family === 'baseline' ? method : methodOf({ query, method }),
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
        encoding: {
          x: logAxis('time', unit),
          y,
          color: families(summaries.map(({ family }) => family)).color,
          shape: { field: 'method', type: 'nominal', scale: { range: SHAPES } },
        },
      },
    },
  }));
}

function sizeAgainstTimePlot(
  results: Results,
  encoding: string,
  brought: readonly string[],
): Draft {
  const points = sizeAgainstTime(results, encoding).filter(
    ({ name, isOnFront }) => isOnFront || brought.includes(name) || !HAS_SETTINGS.test(name),
  );
  const [x, y] = SIZE_AGAINST_TIME.map(({ title }) => title);
  return {
    name: 'size-against-time',
    title: 'Size against time',
    caption: `Geometric means on ${encoding}${inLeadingSet(results.run)}. Lower left is better. The dashed line is the front: no other compressor is both smaller and faster than one on it. Built-in compressors with options or stages are shown only there.`,
    ...frontPlot(points, { x, y }),
  };
}

function spacePlots({ run, allCells }: Results, encoding: string, verdicts: Verdicts): Draft[] {
  const structures = structuresOf(realCellsByEncoding(run, allCells).get(encoding) ?? []);
  const pair = verdicts.rows.find(({ comparison }) => comparison === 'headline');
  const named = [pair?.slp, pair?.tslp, ...verdicts.versus.brought];
  return STRUCTURE_QUERIES.map(({ query, unit }) => {
    const own = structures.filter(
      ({ name, times }) => times[query] && (query !== 'walk' || name === DOCUMENT),
    );
    const points = withFront(
      own.map(({ compressor, family, name, bitsPerNode, times }) => ({
        compressor,
        name: name.endsWith('-index') ? `${compressor}, ${name}` : compressor,
        family,
        x: bitsPerNode,
        y: times[query] as number,
        isProcess: false,
      })),
    ).filter(
      (point) => point.isOnFront || point.family === 'baseline' || named.includes(point.compressor),
    );
    return {
      name: `space-against-${query}`,
      title: `Space against the time of ${query}`,
      caption: `Geometric means on ${encoding}${inLeadingSet(run)}. Lower left is better. The table of space has all structures.`,
      ...frontPlot(points, { x: 'bits a node', y: `${query} (${unit})` }),
    };
  });
}

function growthPlot({ datasets, cells }: Results): Draft {
  const familyOf = ({ dataset = '' }): string => datasets.get(dataset)?.generator ?? '';
  const series = [
    ...groupBy(cells.filter(familyOf), (cell) => `${cell.compressor} on ${cell.encoding}`),
  ].map(([name, own]) => ({ name, cells: new Map(own.map((cell) => [cell.dataset, cell])) }));
  const [x, y] = [columnReading('nodes'), columnReading('size')];
  return {
    name: 'growth',
    title: 'Growth on the generated families',
    caption: 'Under arity, a generated tree is compressed as it is.',
    ...linePlot(cellPoints(series, x, y), { x: x.title, y: y.title }, { panelOf: familyOf }),
  };
}

export function plotsOf(results: Results, verdicts: Verdicts): Promise<Plot[]> {
  const encoding = verdicts.lead.encoding ?? results.cells.at(0)?.encoding ?? '';
  const [size, time] = CLAIMS;
  const drafts = [
    ...[size, time].map((claim) => ratioAgainstSize(results, verdicts, claim)),
    ratioPlot(results, verdicts, encoding),
    sizeAgainstTimePlot(results, encoding, verdicts.versus.brought),
    ...spacePlots(results, encoding, verdicts),
    ...queryPlots(results, encoding),
    growthPlot(results),
  ];
  const filled = drafts.filter(({ values }) => values.length > 0);
  return Promise.all(filled.map(async (draft) => ({ ...draft, svg: await toSvg(draft) })));
}
