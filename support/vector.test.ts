import fc from 'fast-check';
import { countingUpTo } from './count.js';
import { emptyVector, narrow, pack } from './vector.js';

const lists = fc
  .tuple(fc.nat(45), fc.constantFrom(0, -1, -(2 ** 31), 2 ** 30))
  .chain(([bits, min]) =>
    fc.array(
      fc.bigInt(0n, 2n ** BigInt(bits) - 1n).map((value) => Number(value) + min),
      { minLength: 1, maxLength: 40 },
    ),
  );

test('values of any width come back as they went in', () =>
  fc.assert(
    fc.property(lists, (values) => {
      expect(pack(values).unpack(Array(values.length))).toEqual(values);
      expect([...narrow(values)]).toEqual(values);
      const sizes = values.map(Math.abs);
      const vector = emptyVector(sizes.length, Math.max(...sizes), countingUpTo(0));
      sizes.forEach((size, i) => vector.set(i, size));
      expect(vector.unpack(Array(sizes.length))).toEqual(sizes);
    }),
    { numRuns: 1000 },
  ));

test('a value takes the bits of the range, and a bigint stays one', () => {
  expect(pack(Array.from({ length: 8000 }, (_, i) => 1000 + (i % 8))).bytes).toBe(3004);
  expect(pack([1n, 2n ** 100n]).get(1)).toBe(2n ** 100n);
});
