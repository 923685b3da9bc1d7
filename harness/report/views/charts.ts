/** One figure against another, against the size of the tree, or against an option. */
import { groupBy } from '../../../support/group-by.js';
import { printable } from '../../../support/text.js';
import { figure } from '../formats/numbers.js';
import { marksOf, notesOn } from '../formats/table.js';
import {
  COLOURS,
  families,
  FONT_SIZE,
  logAxis,
  widthOf,
  type Drawing,
  type Page,
} from '../formats/vega.js';
import { placeLabels } from './label-places.js';
import type { Point, Scatter } from './points.js';

/** All in pixels: a line of text, the room for the ticks of each axis, and that around the outermost points. */
const LINE = FONT_SIZE + 3;
const TICKS = { x: 22, y: 50 };
const MARGIN = 18;
const EDGE = 8;
/** The symbol of a legend's entry, with the gaps beside it. */
const LEGEND_SYMBOL = 28;
/** The least share of the page's height that is left to the data. */
const LEAST_SHARE = 0.3;
/** The least factor that a logarithmic axis spans. A narrower one would lack ticks. */
const WIDE = 4;

const isWide = (values: readonly number[]): boolean =>
  Math.min(...values) > 0 && Math.max(...values) > WIDE * Math.min(...values);

const marksOn = (points: readonly Point[]): string =>
  marksOf(points.flatMap(({ marked }) => marked));

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    if (lines.length > 0 && widthOf(`${lines.at(-1)} ${word}`) <= width) {
      lines.push(`${lines.pop()} ${word}`);
    } else lines.push(word);
  }
  return lines;
}

interface Frame {
  readonly area: Page;
  readonly titles: Record<'x' | 'y', string[]>;
  readonly legend: object;
  readonly spec: object;
}

/** The parts of a page, which is the same whatever the data. There are none if the legend leaves no room. */
function frameOf(
  page: Page,
  { points, titles }: Scatter,
  entries: readonly string[],
): Frame | undefined {
  const entryWidth = LEGEND_SYMBOL + Math.max(0, ...entries.map((entry) => widthOf(entry)));
  const inOneRow =
    entries.reduce((width, entry) => width + LEGEND_SYMBOL + widthOf(entry), 0) <= page.width;
  const columns = inOneRow ? entries.length : Math.floor(page.width / entryWidth);
  const top = EDGE + LINE * (Math.ceil(entries.length / columns) || 0);
  const x = [titles.x, ...notesOn(marksOn(points))].flatMap((text) =>
    wrapped(text, page.width - 2 * TICKS.y),
  );
  const bottom = TICKS.x + LINE * x.length;
  const height = page.height - top - bottom;
  const y = wrapped(titles.y, height + 2 * Math.min(top, bottom));
  const left = TICKS.y + LINE * y.length;
  const area = { width: page.width - left - EDGE, height };
  if (!(height >= LEAST_SHARE * page.height && area.width >= 3 * MARGIN && height >= 3 * MARGIN)) {
    return undefined;
  }
  return {
    area,
    titles: { x, y },
    legend: {
      orient: 'none',
      direction: 'horizontal',
      legendX: 4 - left,
      legendY: 2 - top,
      columns,
      clipHeight: LINE - 2,
      rowPadding: 2,
      symbolSize: 50,
      columnPadding: 8,
    },
    spec: { ...area, autosize: 'none', padding: { left, top, right: EDGE, bottom } },
  };
}

/** A drawing on the least page, from this one up, that has room for it. */
export function grownToFit(
  draw: (page: Page) => Drawing | undefined,
  { width, height }: Page,
): Drawing {
  return draw({ width, height }) ?? grownToFit(draw, { width: 1.2 * width, height: 1.2 * height });
}

function axisFor(points: readonly Point[], field: 'x' | 'y', title: string | string[]): object {
  const values = points.map((point) => point[field]);
  const axis = logAxis(field, title, Math.max(...values) >= 1e5 ? '~s' : ',~r');
  return isWide(values) ? axis : { ...axis, scale: { zero: false, nice: false, padding: 14 } };
}

/** The names are placed in pixels, so the scale must be known before Vega draws. */
function fixedAxis(
  points: readonly Point[],
  field: 'x' | 'y',
  title: string[],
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
export function frontPlot(scatter: Scatter, page: Page): Drawing | undefined {
  const { points } = scatter;
  const kinds = [...new Set(points.flatMap(({ family }) => family ?? []))];
  const frame = frameOf(
    page,
    scatter,
    kinds.map((kind) => kind.toUpperCase()),
  );
  if (!frame) return undefined;
  const { area, titles } = frame;
  const [x, across] = fixedAxis(points, 'x', titles.x, area.width);
  const [y, up] = fixedAxis(points, 'y', titles.y, area.height);
  const spots = points.map((point, i) => ({
    text: printable(point.name) + marksOn([point]),
    x: across[i],
    y: area.height - up[i],
  }));
  const front = spots.filter((_, i) => points[i].isOnFront);
  const pixels = (channel: string): object => ({ value: { expr: `datum.${channel}` } });
  const places = placeLabels(spots, front, area);
  if (places.length < spots.length) return undefined;
  return {
    page,
    values: places.map((place, i) => ({
      ...points[i],
      ...place,
      text: spots[i].text,
    })),
    spec: {
      ...frame.spec,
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
        { mark: { type: 'point', size: 80 }, encoding: { x, y, ...families(kinds, frame.legend) } },
        {
          mark: { type: 'text', fontSize: FONT_SIZE },
          encoding: { x: pixels('box.x'), y: pixels('box.y'), text: { field: 'text' } },
        },
      ],
    },
  };
}

/** A line through the points of each name, and for each document or family. While the colours suffice, the legend names those too. */
export function linePlot(scatter: Scatter, page: Page): Drawing | undefined {
  const { points } = scatter;
  const count = new Set(points.map(({ name, line }) => `${name} ${line}`)).size;
  const namesLines = new Set(points.map(({ line }) => line)).size > 1 && count <= COLOURS.length;
  const lines = groupBy(points, ({ name, line }) =>
    namesLines && line ? `${name}, ${line}` : name,
  );
  const values = [...lines].flatMap(([name, own]) => {
    const series = printable(name) + marksOn(own);
    return own.map(({ x, y, dataset, line = '', isLevel = false }) => {
      const tip = `${[dataset, series].filter(Boolean).join(', ')}: ${figure(y)}`;
      return { x, y, series, line, tip, isLevel };
    });
  });
  const domain = [...new Set(values.map(({ series }) => series))];
  const frame = frameOf(page, scatter, domain);
  if (!frame) return undefined;
  const shape = { field: 'series', type: 'nominal', scale: { domain }, legend: frame.legend };
  const color = {
    ...shape,
    scale: { domain, ...(lines.size > COLOURS.length && { scheme: 'tableau20' }) },
  };
  // The values of an option are few, and each is a tick.
  const ticks = {
    values: [...new Set(points.map(({ x }) => x))],
    format: '~g',
    labelOverlap: 'greedy',
  };
  const x = { ...axisFor(points, 'x', frame.titles.x), ...(scatter.hasOption && { axis: ticks }) };
  const y = axisFor(points, 'y', frame.titles.y);
  const layer = [
    {
      mark: { type: 'line', strokeWidth: 1.2 },
      encoding: { x, y, color, detail: { field: 'line' } },
    },
    {
      transform: [{ filter: '!datum.isLevel' }],
      mark: { type: 'point', size: 40 },
      encoding: { x, y, color, shape, description: { field: 'tip' } },
    },
  ];
  return { page, values, spec: { ...frame.spec, layer } };
}
