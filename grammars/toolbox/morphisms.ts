import type { Alphabet, Terminal } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { RuleWriter, Slp } from '../core/grammar.js';
import { countUses } from '../core/prune.js';

/** An SLP of the same size for the value read backwards. */
export function reverse({ alphabet, symbols, offsets, ruleCount }: Slp): Slp {
  const reversed = symbols.slice();
  for (let rule = 0; rule < ruleCount; rule++) {
    reversed.subarray(offsets[rule], offsets[rule + 1]).reverse();
  }
  return new Slp(alphabet, { symbols: reversed, offsets });
}

/** A string of terminal symbols, in which `[symbol, n]` is that symbol n times. */
export type Word = readonly (number | readonly [symbol: number, times: bigint | number])[];

/** Writes the image of val(𝔸) under a homomorphism, and returns its symbol. */
export function writeImage(
  writer: RuleWriter,
  slp: Slp,
  image: (terminal: Terminal) => Word,
): number {
  const uses = countUses(slp);
  const write = (item: Word[number]): number => {
    const [symbol, times] = typeof item === 'number' ? [item, 1] : item;
    if (!(symbol in writer.alphabet.terminals)) throw new InputError(`${symbol} is no terminal`);
    return times === 1 ? symbol : writer.power(symbol, BigInt(times));
  };
  const images = slp.alphabet.terminals.map((terminal, symbol) => {
    const word = uses[symbol] > 0 ? image(terminal).map(write) : [];
    return word.length === 1 ? word[0] : writer.rule(word);
  });
  return writer.include(slp, images);
}

/**
 * An SLP over `alphabet` for val(𝔸) with each terminal replaced by its image. Terminals that do not
 * occur need none. The size is m plus that of the images.
 */
export function homomorphism(
  slp: Slp,
  alphabet: Alphabet,
  image: (terminal: Terminal) => Word,
): Slp {
  const writer = new RuleWriter(alphabet);
  writeImage(writer, slp, image);
  return new Slp(alphabet, writer.finish());
}
