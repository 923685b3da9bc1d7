import { printable } from '../../../support/text.js';
import type { Results } from '../gathering/results.js';
import { inLeadingSet } from '../gathering/sets.js';
import { pointsOf, type Point } from '../gathering/size-against-time.js';
import { FONT_SIZE, placeLabels } from './label-places.js';
import { families, logAxis, WIDTH, type Draft } from './vega.js';

const AREA = { width: WIDTH + 50, height: 400 };
/** Between the outermost points and the edge. */
const MARGIN = 45;
const HAS_SETTINGS = /:[\w-]+=|\+(t?slp|opt)/;

interface Axis {
  readonly channel: object;
  readonly pixels: number[];
}

/** The names are placed in pixels, so the scale must be known before Vega draws. */
function axisOf(points: Point[], field: 'ms' | 'size', title: string, length: number): Axis {
  const values = points.map((point) => point[field]);
  const [low, high] = [Math.min(...values) / 1.01, Math.max(...values) * 1.01];
  const perPixel = Math.log(high / low) / (length - 2 * MARGIN);
  const room = Math.exp(MARGIN * perPixel);
  return {
    channel: {
      ...logAxis(field, title),
      scale: { type: 'log', domain: [low / room, high * room] },
    },
    pixels: values.map((value) => MARGIN + Math.log(value / low) / perPixel),
  };
}

export function sizeAgainstTimePlot(results: Results, encoding: string): Draft {
  const points = pointsOf(results, encoding).filter(
    ({ compressor, isOnFront }) => isOnFront || !HAS_SETTINGS.test(compressor),
  );
  const x = axisOf(points, 'ms', 'compression time (ms)', AREA.width);
  const y = axisOf(points, 'size', 'grammar size', AREA.height);
  const spots = points.map(({ compressor }, i) => ({
    text: printable(compressor),
    x: x.pixels[i],
    y: AREA.height - y.pixels[i],
  }));
  const front = spots.filter((_, i) => points[i].isOnFront);
  const axes = { x: x.channel, y: y.channel };
  const pixels = (channel: string): object => ({ value: { expr: `datum.${channel}` } });
  return {
    name: 'size-against-time',
    title: 'Size against time',
    caption: `Geometric means on ${encoding}${inLeadingSet(results.run)}. Lower left is better. The dashed line is the front: no other compressor is both smaller and faster than one on it. Those with options or stages are shown only there.`,
    values: placeLabels(spots, front, AREA).map((place, i) => ({ ...points[i], ...place })),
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
        { mark: { type: 'point', size: 80 }, encoding: { ...axes, ...families('slp', 'tslp') } },
        {
          mark: { type: 'text', fontSize: FONT_SIZE },
          encoding: { x: pixels('box.x'), y: pixels('box.y'), text: { field: 'compressor' } },
        },
      ],
    },
  };
}
