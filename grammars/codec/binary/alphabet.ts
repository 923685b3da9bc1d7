/** The alphabet in a binary file. Each name is spelled once, predicted from the earlier ones. */
import { ROLES, type Terminal } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import { join } from './hash.js';

/** A predictor of the coder. Each method writes its argument, or reads one, and returns it. */
export interface Field {
  given(contexts: readonly number[]): Field;
  bit(bit: number, question: number): number;
  whole(value: number): number;
}

/** No UTF-8 text holds this byte. */
const END_OF_NAME = 0xff;

const isLower = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;
const isUpper = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;

class Speller {
  /** The bytes so far, the latest in the low bits. */
  private recent = 0;

  constructor(private readonly field: Field) {}

  code(name: string): string {
    const given = Buffer.from(name);
    const bytes: number[] = [];
    for (let [prefix, word] = [0, 0]; ;) {
      const { recent } = this;
      const last = recent & 0xff;
      const kind = isLower(last) ? 1 : isUpper(last) ? 2 : last === END_OF_NAME ? 3 : 0;
      const contexts = [0, kind, last, recent & 0xffff, recent & 0xffffff, recent, prefix, word];
      const byte = this.codeByte(given[bytes.length] ?? END_OF_NAME, contexts);
      this.recent = (recent << 8) | byte;
      if (byte === END_OF_NAME) return Buffer.from(bytes).toString();
      bytes.push(byte);
      prefix = join(prefix, byte);
      // Names are made of words, which start at a capital or after punctuation.
      const startsWord = isUpper(byte) && !isUpper(last);
      word = isLower(byte | 0x20) ? join(startsWord ? 0 : word, byte | 0x20) : 0;
    }
  }

  private codeByte(byte: number, contexts: readonly number[]): number {
    this.field.given(contexts);
    let read = 1;
    for (let bit = 7; bit >= 0; bit--) {
      read = 2 * read + this.field.bit((byte >> bit) & 1, read);
    }
    return read & 0xff;
  }
}

/** Writes the given terminals, or reads them if there are none. Returns them either way. */
export function codeTerminals(
  field: (contextCount: number) => Field,
  given: readonly Terminal[] = [],
): Terminal[] {
  const [counts, ages, ranks, roles] = [field(1), field(3), field(3), field(3)];
  const speller = new Speller(field(8));
  const names: string[] = [];
  const numbers = new Map<string, number>();
  const lastShapes: number[] = [];
  const terminals: Terminal[] = [];
  let [age, shape] = [0, 0];
  for (let count = counts.whole(given.length); terminals.length < count;) {
    const terminal = given[terminals.length] ?? { name: '', rank: 0 };
    // 0 announces a new name, and k repeats the k-th newest.
    ages.given([0, Math.min(age, 3), shape]);
    age = ages.whole(names.length - (numbers.get(terminal.name) ?? names.length));
    if (age > names.length) throw new InputError('a terminal has no name');
    const number = names.length - age;
    if (age === 0) numbers.set((names[number] = speller.code(terminal.name)), number);
    const contexts = [Number(age === 0), lastShapes[number] ?? -1, shape];
    const rank = ranks.given(contexts).whole(terminal.rank);
    roles.given(contexts.map((context) => join(Math.min(rank, 3), context)));
    const role = roles.whole(terminal.role ? 1 + ROLES.indexOf(terminal.role) : 0);
    if (role > ROLES.length || !Number.isSafeInteger(rank)) {
      throw new InputError('a terminal is out of range');
    }
    shape = lastShapes[number] = 8 * Math.min(rank, 3) + role;
    terminals.push({ name: names[number], rank, ...(role > 0 && { role: ROLES[role - 1] }) });
  }
  return terminals;
}
