import fc from 'fast-check';
import { placeLabels } from './label-places.js';

/** A few values each, so that points crowd and coincide. */
const point = fc.record({
  x: fc.constantFrom(45, 50, 60, 200, 375),
  y: fc.constantFrom(45, 350, 355),
  text: fc.constantFrom('dag', 'repair-aligned', 'treerepair:max-rank=16+slp', 'long'.repeat(10)),
});

test('no name lies on another, on a point, or below the plot', () => {
  fc.assert(
    fc.property(fc.array(point, { maxLength: 15, size: 'max' }), (points) => {
      const places = placeLabels(points, points.slice(0, 3), { width: 420, height: 400 });
      fc.pre(places.length === points.length);
      const names = places.map(({ box }, i) => ({ ...box, reach: 3 * points[i].text.length }));
      const all = [...names, ...points.map(({ x, y }) => ({ x, y, reach: 5 }))];
      const touch = (a, b) => Math.abs(a.x - b.x) < a.reach + b.reach && Math.abs(a.y - b.y) < 11;
      return names.every((a) => a.y < 395 && all.every((b) => a === b || !touch(a, b)));
    }),
    { numRuns: 25 },
  );
});

test('names of points that coincide at the top stay within the area', () => {
  const points = Array.from({ length: 16 }, (_, i) => ({ x: 200, y: 18, text: `compressor ${i}` }));
  const places = placeLabels(points, [], { width: 420, height: 400 });
  expect(places.filter(({ box }) => box.y > 0 && box.y < 400)).toHaveLength(16);
});
