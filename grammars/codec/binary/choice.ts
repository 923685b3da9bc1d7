import { join, type Predictor } from './mixer.js';

/**
 * A growing list of options, one of which is coded as the bits of its index. How often each range
 * of options was taken, and which was taken last, are known at every bit.
 */
export class Choice {
  readonly options: number[] = [];
  /** `counts[level][i]` is for the options whose index, less its `level` low bits, is `i`. */
  private readonly counts: number[][] = [[]];
  private last = 0;

  constructor(private readonly identity: number) {}

  /** Returns the option's index. */
  add(option: number): number {
    const index = this.options.push(option) - 1;
    const top = this.counts[this.counts.length - 1];
    if (index >> (this.counts.length - 1) > 0) this.counts.push([top[0]]);
    this.take(index);
    return index;
  }

  take(index: number): void {
    this.counts.forEach(
      (counts, level) => (counts[index >> level] = (counts[index >> level] ?? 0) + 1),
    );
    this.last = index;
  }

  /** Codes an index, and returns its option. Overwrites the first of the contexts. */
  code(predictor: Predictor, index: number, contexts: number[]): number {
    let prefix = 0;
    for (let level = this.counts.length - 2; level >= 0; level--) {
      const counts = this.counts[level];
      prefix *= 2;
      if (prefix + 1 >= counts.length) continue;
      const [zeros, ones] = [counts[prefix], counts[prefix + 1]];
      const hint = this.last >> (level + 1) === prefix >> 1 ? 1 + ((this.last >> level) & 1) : 0;
      contexts[0] = hint;
      const question = join(join(this.identity, level), prefix);
      prefix += predictor.code((index >> level) & 1, question, contexts, ones / (zeros + ones));
    }
    this.take(prefix);
    return this.options[prefix];
  }
}
