import { once, onceEach } from '../../support/once.js';
import type { Grammar, Slp, Tslp } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { toSlp } from './to-slp.js';
import { conversionOf, type Conversion } from './to-tslp.js';

/** One tree as a grammar of each family. Each is made when it is first asked for, and only then. */
export class Forms {
  private made?: Tslp;

  constructor(readonly grammar: Grammar) {}

  readonly slp: () => Slp = once(() => toSlp(this.grammar));

  private readonly conversion: () => Conversion = once(() => conversionOf(this.slp()));

  /** Pruned. The grammar must derive a tree. */
  tslp(): Tslp {
    const { grammar } = this;
    return (this.made ??= grammar.kind === 'tslp' ? prune(grammar) : this.conversion().run());
  }

  get hasTslp(): boolean {
    return this.grammar.kind === 'tslp' || this.made !== undefined;
  }

  /** What Theorem 8 takes to make the TSLP. */
  get steps(): number {
    return this.grammar.kind === 'tslp' ? 0 : this.conversion().steps;
  }
}

/** What all queries on one grammar share. */
export const formsOf = onceEach((grammar: Grammar) => new Forms(grammar));
