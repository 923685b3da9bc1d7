import { printable } from '../../../support/text.js';
import type { Results } from '../gathering/results.js';
import { inLeadingSet } from '../gathering/sets.js';
import { pointsOf } from '../gathering/size-against-time.js';
import { FONT_SIZE, placeLabels } from './label-places.js';
import { FAMILIES, familyName, logAxis, series, WIDTH, type Draft } from './vega.js';

const AREA = { width: WIDTH + 50, height: 400 };
/** Between the outermost points and the edge. */
const MARGIN = 45;
const HAS_SETTINGS = /:[\w-]+=|\+(t?slp|opt)/;

/** The labels are placed in pixels, so the scale must be known before Vega draws. */
function logScale(
  values: readonly number[],
  length: number,
): { domain: number[]; pixel: (value: number) => number } {
  const [low, high] = [Math.min(...values) / 1.01, Math.max(...values) * 1.01];
  const perPixel = Math.log(high / low) / (length - 2 * MARGIN);
  const room = Math.exp(MARGIN * perPixel);
  return {
    domain: [low / room, high * room],
    pixel: (value) => MARGIN + Math.log(value / low) / perPixel,
  };
}

export function sizeAgainstTimePlot(results: Results, encoding: string): Draft {
  const points = pointsOf(results, encoding).filter(
    ({ compressor, isOnFront }) => isOnFront || !HAS_SETTINGS.test(compressor),
  );
  const times = logScale(
    points.map(({ ms }) => ms),
    AREA.width,
  );
  const sizes = logScale(
    points.map(({ size }) => size),
    AREA.height,
  );
  const spots = points.map(({ compressor, ms, size }) => ({
    text: printable(compressor),
    x: times.pixel(ms),
    y: AREA.height - sizes.pixel(size),
  }));
  const places = placeLabels(
    spots,
    spots.filter((_, i) => points[i].isOnFront),
    AREA,
  );
  const axes = {
    x: { ...logAxis('ms', 'compression time (ms)'), scale: { type: 'log', domain: times.domain } },
    y: { ...logAxis('size', 'grammar size'), scale: { type: 'log', domain: sizes.domain } },
  };
  const pixels = (channel: string): object => ({ value: { expr: `datum.${channel}` } });
  return {
    name: 'size-against-time',
    title: 'Size against time',
    caption: `Geometric means on ${encoding}${inLeadingSet(results.run)}. Lower left is better. The dashed line is the front: no other compressor is both smaller and faster than one on it. Those with options or stages are shown only there.`,
    values: points.map((point, i) => ({
      ...point,
      ...places[i],
      family: familyName(point.family),
    })),
    spec: {
      ...AREA,
      layer: [
        {
          transform: [{ filter: 'datum.isOnFront' }],
          mark: { type: 'line', color: '#bbb', strokeWidth: 1, strokeDash: [4, 3] },
          encoding: axes,
        },
        {
          mark: { type: 'rule', color: '#777', strokeWidth: 0.7 },
          encoding: { ...axes, x2: pixels('end.x'), y2: pixels('end.y') },
        },
        {
          mark: { type: 'point', size: 80 },
          encoding: { ...axes, ...series('family', FAMILIES.slice(0, 2)) },
        },
        {
          mark: { type: 'text', fontSize: FONT_SIZE },
          encoding: { x: pixels('centre.x'), y: pixels('centre.y'), text: { field: 'compressor' } },
        },
      ],
    },
  };
}
