/** The look that all plots share. */
import type { Heading } from './table.js';

export interface Plot extends Heading {
  readonly svg: string;
}

/** In pixels, of which an inch has 96. */
export type Page = Readonly<Record<'width' | 'height', number>>;

export interface Drawing {
  /** Absent where the content decides. */
  readonly page?: Page;
  readonly values: readonly object[];
  readonly spec: object;
}

export type Draft = Heading & Drawing;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes do that in print. */
export const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#666666',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
];

/** Of a plot's data area, so that it still reads on a phone with its axis. */
export const WIDTH = 370;

export const FONT_SIZE = 11;

/** At least what Helvetica and its stand-ins take. */
export const widthOf = (text: string, size = FONT_SIZE): number =>
  size * (text.length - 0.42 * (text.match(/[a-ln-vx-z\d .,:=+()-]/g)?.length ?? 0));

export const CONFIG = {
  font: 'Helvetica, Arial, sans-serif',
  view: { stroke: null },
  range: { category: COLOURS },
  axis: {
    labelFontSize: FONT_SIZE,
    titleFontSize: FONT_SIZE,
    titleFontWeight: 'normal',
    gridColor: '#ececec',
    labelLimit: 240,
  },
  legend: { orient: 'top', title: null, labelFontSize: FONT_SIZE, labelLimit: 0, symbolLimit: 0 },
  header: { labelFontSize: 12, labelFontWeight: 'bold', title: null },
  point: { filled: true, size: 55, opacity: 0.85 },
  aria: false,
};

export const logAxis = (field: string, title: string | string[], format = ',~r'): object => ({
  field,
  title,
  type: 'quantitative',
  scale: { type: 'log', nice: false, padding: 14 },
  axis: { format, tickCount: 5, labelOverlap: 'greedy', labelSeparation: 6 },
});

export function series(
  field: string,
  domain?: readonly string[],
  legend = {},
): Record<'color' | 'shape', object> {
  const channel = { field, type: 'nominal', sort: null, scale: { domain }, legend };
  return { color: channel, shape: channel };
}

const FAMILIES = ['slp', 'tslp', 'baseline'];

/** A family has the same colour and shape in every plot. The legend names only those present. */
export const families = (
  present: readonly string[],
  legend = {},
): Record<'color' | 'shape', object> =>
  series('family', FAMILIES, {
    ...legend,
    values: FAMILIES.filter((family) => present.includes(family)),
    labelExpr: 'replace(datum.label, /^t?slp$/, upper(datum.label))',
  });
