import { toFloat } from '../../../support/kernel/primitives.js';
import { join } from './hash.js';
import type { Predictor } from './predictor.js';

/**
 * A growing list of options, one of which is coded as the bits of its index. How often each range
 * of options was taken, and which was taken last, are known at every bit.
 */
export class Choice {
  length: number = 0;
  /** There is room for 2^levels options. */
  private levels: number = 0;
  private options: Int32Array = new Int32Array(1);
  /** A heap: node 1 counts all options, and node `k` those of `2k` and `2k + 1`. */
  private counts: Int32Array = new Int32Array(2);
  private last: number = 0;

  constructor(private readonly identity: number) {}

  /** Returns the option's index. */
  add(option: number): number {
    if (this.length === 1 << this.levels) this.grow();
    this.options[this.length] = option;
    this.take(this.length);
    return this.length++;
  }

  /** Codes an index, and returns its option. Overwrites the first of the predictor's contexts. */
  code(predictor: Predictor, index: number): number {
    let prefix = 0;
    for (let level = this.levels - 1; level >= 0; level--) {
      prefix *= 2;
      const node = (1 << (this.levels - level)) + prefix;
      const ones = this.counts[node + 1];
      if (ones === 0) continue;
      const follows = this.last >> (level + 1) === prefix >> 1;
      predictor.contexts[0] = follows ? 1 + ((this.last >> level) & 1) : 0;
      const question = join(join(this.identity, level), prefix);
      prefix += predictor.code(
        (index >> level) & 1,
        question,
        toFloat(ones) / (this.counts[node] + ones),
      );
    }
    this.take(prefix);
    return this.options[prefix];
  }

  /** Counts one use of an option. */
  take(index: number): void {
    for (let node = (1 << this.levels) + index; node > 0; node >>= 1) this.counts[node]++;
    this.last = index;
  }

  /** The old heap becomes the left half of the new one. */
  private grow(): void {
    const options = new Int32Array(2 * this.length);
    const counts = new Int32Array(4 * this.length);
    options.set(this.options);
    counts[1] = this.counts[1];
    for (let width = 1; width <= this.length; width *= 2) {
      for (let i = 0; i < width; i++) counts[2 * width + i] = this.counts[width + i];
    }
    this.options = options;
    this.counts = counts;
    this.levels++;
  }
}
