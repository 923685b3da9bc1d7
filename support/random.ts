import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Returns a whole number from 0 to `bound - 1`. */
export type Random = (bound: number) => number;

export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // The first outputs for nearby seeds are alike.
  generator.jump();
  return (bound) => Math.floor(uniformFloat64(generator) * bound);
}
