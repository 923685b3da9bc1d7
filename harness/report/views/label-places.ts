/** Finds each point of a plot a place for its name. Vega's own way needs a canvas, and drops names. */
import { FONT_SIZE, widthOf } from '../formats/vega.js';

type Spot = Record<'x' | 'y', number>;
type Size = Record<'width' | 'height', number>;
/** By its centre, in pixels. */
type Box = Spot & Size;
type Named = Spot & { readonly text: string };
/** A name's box, and where the line from its point ends. */
type Place = { readonly box: Box; readonly end: Spot };

const POINT_SIZE = 13;
/** In eighths of a half turn, clockwise from the right. The first ones read best. */
const DIRECTIONS = [0, 8, 12, 4, 14, 2, 10, 6, 15, 1, 9, 7, 13, 3, 11, 5];

const overlap = (a: Box, b: Box): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/** A line as a row of small boxes. */
function dotsOf(from: Spot, to: Spot): Box[] {
  const length = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 4);
  const at = (axis: 'x' | 'y', i: number): number =>
    from[axis] + ((to[axis] - from[axis]) * i) / length;
  return Array.from({ length }, (_, i) => ({ x: at('x', i), y: at('y', i), width: 2, height: 2 }));
}

/** The nearest places that are free of points, the curve and each other. A name that finds none is missing. */
export function placeLabels(points: Named[], curve: Spot[], area: Size): Place[] {
  const taken: Box[] = points.map(({ x, y }) => ({ x, y, width: POINT_SIZE, height: POINT_SIZE }));
  taken.push(...curve.slice(1).flatMap((spot, i) => dotsOf(curve[i], spot)));
  return points.flatMap((point) => {
    const [width, height] = [widthOf(point.text) + 2, FONT_SIZE + 3];
    for (let distance = POINT_SIZE; distance < area.width + area.height; distance += 5) {
      for (const direction of DIRECTIONS) {
        const [dx, dy] = [Math.cos, Math.sin].map((part) => part((direction * Math.PI) / 8));
        const end = { x: point.x + distance * dx, y: point.y + distance * dy };
        const x = end.x + (Math.sign(Math.round(9 * dx)) * width) / 2;
        const inside = Math.max(width / 2, Math.min(x, area.width - width / 2));
        const box = { x: inside, y: end.y + (dy * height) / 2, width, height };
        if (box.y < FONT_SIZE / 2 || box.y + height / 2 > area.height) continue;
        if (width > area.width || Math.abs(box.x - end.x) > width / 2 + 1) continue;
        if (taken.some((other) => overlap(box, other))) continue;
        taken.push(box, ...dotsOf(point, end));
        return { box, end };
      }
    }
    return [];
  });
}
