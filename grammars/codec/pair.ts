/**
 * The two files of Navarro's RePair, in 32-bit words. F.R has the alphabet's size and then each
 * rule as a pair, and F.C has the start rule. His program for bytes puts a map after the size: the
 * byte that each terminal stands for.
 */
import { LIMITS } from '../../datasets/trees/limits.js';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { RuleWriter, Slp } from '../core/grammar.js';

export interface PairFiles {
  readonly R: Uint8Array;
  readonly C: Uint8Array;
}

const BYTES = 256;
const NOTHING = -1;

const wordsOf = (bytes: Uint8Array): Int32Array => new Int32Array(new Uint8Array(bytes).buffer);

/** A map has no byte twice, and so cannot be mistaken for pairs of small words. */
function mapIn(R: Uint8Array, size: number): Uint8Array | undefined {
  const map = R.subarray(4, 4 + size);
  const fits = size <= BYTES && (R.length - 4 - size) % 8 === 0;
  return fits && new Set(map).size === size ? map : undefined;
}

function numbered(count: number): Alphabet {
  if (count > LIMITS['distinct names']) {
    throw new InputError(`the .R file is damaged, or its alphabet of ${count} is too large`);
  }
  return { terminals: Array.from({ length: count }, (_, i) => ({ name: `${i}`, rank: 0 })) };
}

/** Terminal k of the files is symbol k of the alphabet. Without one, it is named by that number. */
export function fromPair({ R, C }: PairFiles, given?: Alphabet): Slp {
  const size = R.length >= 4 ? wordsOf(R.subarray(0, 4))[0] : 0;
  const map = size > 0 ? mapIn(R, size) : undefined;
  if (size <= 0 || (!map && R.length % 8 !== 4)) {
    throw new InputError("the .R file is damaged: it is not an alphabet's size and whole pairs");
  }
  if (C.length === 0 || C.length % 4 !== 0) {
    throw new InputError('the .C file is damaged: it is not one or more whole words');
  }
  const alphabet = given ?? numbered(map ? Math.max(...map) + 1 : size);
  const count = alphabet.terminals.length;
  const pairs = wordsOf(R.subarray(4 + (map?.length ?? 0)));
  const writer = new RuleWriter(alphabet);
  const symbolOf = (word: number): number => {
    const symbol = word < size ? (map?.[word] ?? word) : word - size + count;
    const rule = writer.nextSymbol - count;
    if (word >= 0 && symbol < (word < size ? count : writer.nextSymbol)) return symbol;
    const user = 2 * rule < pairs.length ? `rule ${rule} of the .R file` : 'the .C file';
    const isLater = word >= size && word < size + pairs.length / 2;
    throw new InputError(
      `${user} uses ${word >>> 0}, which is ${isLater ? 'not an earlier rule: the grammar is cyclic or out of order' : 'neither a terminal nor a rule'}`,
    );
  };
  for (let i = 0; i < pairs.length; i += 2) writer.pair(symbolOf(pairs[i]), symbolOf(pairs[i + 1]));
  writer.rule(wordsOf(C).map(symbolOf));
  return new Slp(alphabet, writer.finish());
}

/** Without a map. Longer rules are cut into pairs, and the names and ranks are lost. */
export function toPair(slp: Slp): PairFiles {
  // ShapedSlp takes a pair without a map to have 256 terminals, whatever it says.
  const size = Math.max(slp.terminalCount, BYTES);
  const words = new IntList();
  words.push(size);
  const images = Int32Array.from({ length: slp.symbolCount }, (_, symbol) => symbol);
  const imagesIn = (symbol: number): Int32Array =>
    slp
      .rightHandSide(symbol)
      .map((used) => images[used])
      .filter((image) => image !== NOTHING);
  const join = (row: Int32Array): number => {
    if (row.length < 2) return row[0] ?? NOTHING;
    const middle = row.length >> 1;
    words.append([join(row.subarray(0, middle)), join(row.subarray(middle))]);
    return size + (words.length - 3) / 2;
  };
  for (let rule = slp.terminalCount; rule < slp.start; rule++) images[rule] = join(imagesIn(rule));
  const start = imagesIn(slp.start);
  if (start.length === 0) throw new InputError('a .C file cannot hold the empty string');
  return { R: new Uint8Array(words.toArray().buffer), C: new Uint8Array(start.buffer) };
}
