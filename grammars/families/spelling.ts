import { InputError } from '../../support/errors.js';
import { RuleWriter, Slp } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { writeImage } from '../toolbox/morphisms.js';

/** Writes a traversal from terminals that are given by name. */
export class Spelling extends RuleWriter {
  constructor(terminals: readonly (readonly [name: string, rank: number])[]) {
    super({ terminals: terminals.map(([name, rank]) => ({ name, rank })) });
  }

  symbol(name: string): number {
    return this.alphabet.terminals.findIndex((terminal) => terminal.name === name);
  }

  /** The binary word with each 0 and 1 replaced by a list of names. */
  image(word: Slp, zero: readonly string[], one: readonly string[]): number {
    return writeImage(this, word, ({ name }) => {
      if (name !== '0' && name !== '1') throw new InputError(`"${name}" is neither 0 nor 1`);
      return (name === '0' ? zero : one).map((part) => this.symbol(part));
    });
  }

  /** Ends with a start rule of symbols and names. */
  start(...parts: (number | string)[]): Slp {
    this.rule(parts.map((part) => (typeof part === 'string' ? this.symbol(part) : part)));
    return prune(new Slp(this.alphabet, this.finish()));
  }
}
