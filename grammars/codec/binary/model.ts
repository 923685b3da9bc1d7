import { join } from './hash.js';
import { Mixer1 } from './mixer-1.js';
import { Mixer2 } from './mixer-2.js';
import type { Predictor, Tables } from './predictor.js';

/** Makes the predictors of one file. Their order is part of the format. */
export class Model {
  private made: number = 0;

  constructor(
    readonly tables: Tables,
    readonly version: number,
  ) {}

  predictor(contextCount: number): Predictor {
    const salt = join(++this.made, 0);
    if (this.version === 1) return new Mixer1(this.tables, salt, contextCount);
    return new Mixer2(this.tables, salt, contextCount);
  }
}
