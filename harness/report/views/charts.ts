/** One figure against another, against the size of the tree, or against an option. */
import { groupBy } from '../../../support/group-by.js';
import { printable } from '../../../support/text.js';
import { figure } from '../formats/numbers.js';
import { marksOf, notesOn } from '../formats/table.js';
import { COLOURS, families, logAxis, WIDTH, type Drawing } from '../formats/vega.js';
import { FONT_SIZE, placeLabels } from './label-places.js';
import type { Point, Scatter } from './points.js';

/** The areas of the data, in pixels. The smaller an area, the larger its letters in a paper. Many names need the room. */
const AREAS = { few: { width: 260, height: 200 }, many: { width: WIDTH + 50, height: 380 } };
const FEW = 8;
/** The room between the outermost points and the edge. */
const MARGIN = 30;
/** The width of a legend, in characters. */
const LEGEND_WIDTH = 40;
/** The least factor that a logarithmic axis spans. A narrower one would lack ticks. */
const WIDE = 4;

const isWide = (values: readonly number[]): boolean =>
  Math.min(...values) > 0 && Math.max(...values) > WIDE * Math.min(...values);

const marksOn = (points: readonly Point[]): string =>
  marksOf(points.flatMap(({ marked }) => marked));

const nameOf = (points: readonly Point[]): string => printable(points[0].name) + marksOn(points);

function footnoteFor(points: readonly Point[]): object {
  const text = notesOn(marksOn(points));
  const style = { orient: 'bottom', anchor: 'end', fontSize: 11, fontWeight: 'normal' };
  return text.length > 0 ? { title: { text, ...style } } : {};
}

function axisFor(points: readonly Point[], field: 'x' | 'y', title: string): object {
  const values = points.map((point) => point[field]);
  const axis = logAxis(field, printable(title), Math.max(...values) >= 1e5 ? '~s' : ',~r');
  return isWide(values) ? axis : { ...axis, scale: { zero: false, nice: false, padding: 14 } };
}

/** The names are placed in pixels, so the scale must be known before Vega draws. */
function fixedAxis(
  points: readonly Point[],
  field: 'x' | 'y',
  title: string,
  length: number,
): [object, number[]] {
  const given = points.map((point) => point[field]);
  const [type, there, back] = isWide(given)
    ? ['log', Math.log, Math.exp]
    : ['linear', Number, Number];
  const values = given.map((value) => there(value));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const slack = least < most ? 0 : Math.abs(most) / 10 || 1;
  const perPixel = (most - least + 2 * slack) / (length - 2 * MARGIN);
  const low = least - slack - MARGIN * perPixel;
  const domain = [back(low), back(low + length * perPixel)];
  return [
    {
      ...axisFor(points, field, title),
      scale: { type, domain, nice: false, ...(type === 'linear' && { zero: false }) },
    },
    values.map((value) => (value - low) / perPixel),
  ];
}

/** A named point for each compressor, and a line along the front. */
export function frontPlot({ points, titles }: Scatter): Drawing {
  const area = AREAS[points.length > FEW ? 'many' : 'few'];
  const [x, across] = fixedAxis(points, 'x', titles.x, area.width);
  const [y, up] = fixedAxis(points, 'y', titles.y, area.height);
  const spots = points.map((point, i) => ({
    text: nameOf([point]),
    x: across[i],
    y: area.height - up[i],
  }));
  const front = spots.filter((_, i) => points[i].isOnFront);
  const pixels = (channel: string): object => ({ value: { expr: `datum.${channel}` } });
  const kinds = points.flatMap(({ family }) => family ?? []);
  return {
    values: placeLabels(spots, front, area).map((place, i) => ({
      ...points[i],
      ...place,
      text: spots[i].text,
    })),
    spec: {
      ...area,
      ...footnoteFor(points),
      layer: [
        {
          transform: [{ filter: 'datum.isOnFront' }],
          mark: { type: 'line', color: '#bbb', strokeWidth: 1, strokeDash: [4, 3] },
          encoding: { x, y },
        },
        {
          mark: { type: 'rule', color: '#777', strokeWidth: 0.7 },
          encoding: { x, y, x2: pixels('end.x'), y2: pixels('end.y') },
        },
        { mark: { type: 'point', size: 80 }, encoding: { x, y, ...families(kinds) } },
        {
          mark: { type: 'text', fontSize: FONT_SIZE },
          encoding: { x: pixels('box.x'), y: pixels('box.y'), text: { field: 'text' } },
        },
      ],
    },
  };
}

export interface LineOptions {
  /** Whether the x of every point is a tick. */
  readonly ticksAtPoints?: boolean;
  /** The title of a point's own small plot. */
  readonly panelOf?: (point: Point) => string;
}

/** A line through the points of each name. */
export function linePlot(
  { points, titles }: Scatter,
  { ticksAtPoints, panelOf }: LineOptions = {},
): Drawing {
  const byName = groupBy(points, ({ name }) => name);
  const values = [...byName.values()].flatMap((own) => {
    const series = nameOf(own);
    return own.map((point) => {
      const tip = `${[point.dataset, series].filter(Boolean).join(', ')}: ${figure(point.y)}`;
      return { x: point.x, y: point.y, series, tip, panel: panelOf?.(point) };
    });
  });
  const area = AREAS[byName.size > FEW ? 'many' : 'few'];
  const longest = Math.max(...values.map(({ series }) => series.length));
  const columns =
    Math.ceil(
      (panelOf || area === AREAS.many ? 1.5 : 1) * Math.floor(LEGEND_WIDTH / (longest + 3)),
    ) || 1;
  const channel = { field: 'series', type: 'nominal', sort: null, legend: { columns } };
  const color = { ...channel, scale: byName.size > COLOURS.length ? { scheme: 'tableau20' } : {} };
  const ticks = {
    values: [...new Set(points.map(({ x }) => x))],
    format: '~g',
    labelOverlap: 'greedy',
  };
  const x = { ...axisFor(points, 'x', titles.x), ...(ticksAtPoints && { axis: ticks }) };
  const y = axisFor(points, 'y', titles.y);
  const layer = [
    { mark: { type: 'line', strokeWidth: 1.2 }, encoding: { x, y, color } },
    {
      mark: { type: 'point', size: 40 },
      encoding: { x, y, color, shape: channel, description: { field: 'tip' } },
    },
  ];
  const layout = panelOf
    ? {
        columns: 2,
        facet: { field: 'panel', type: 'nominal', sort: null },
        resolve: { scale: { x: 'independent', y: 'independent' } },
        spec: { ...AREAS.few, layer },
      }
    : { ...area, layer };
  return { values, spec: { ...footnoteFor(points), ...layout } };
}
