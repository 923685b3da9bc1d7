/**
 * Predicts bits by context mixing. Each context counts the zeros and ones seen in it, a learned map
 * turns counts into a probability, and a one-layer network adds these up in the logistic domain.
 *
 * Every constant here is part of the file format. Only +, −, × and / are used on floats, as these
 * round alike on every machine.
 */
import { PROBABILITY_ONE, type BitCoder } from './arithmetic.js';

/** Hashes a pair. Unlike the hash of the tables elsewhere, it can never change. */
export function join(left: number, right: number): number {
  const mixed = Math.imul(Math.imul(left, 0x2c1b3c6d) + right + 1, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

const STEPS = 128;
/** Log-odds end near 1 : 2000, so each bit costs something, which bounds a decoder's work. */
const EXTREME = 973;
const E_TO_THE_STEP = 1.007843097206448;

const SQUASH = new Float64Array(2 * EXTREME + 1);
for (let step = 0, odds = 1; step <= EXTREME; step++, odds *= E_TO_THE_STEP) {
  SQUASH[EXTREME + step] = odds / (odds + 1);
  SQUASH[EXTREME - step] = 1 / (odds + 1);
}

const STRETCH = new Float64Array(4097);
for (let i = 0, step = 0; i < STRETCH.length; i++) {
  while (step < 2 * EXTREME && SQUASH[step] < i / 4096) step++;
  STRETCH[i] = (step - EXTREME) / STEPS;
}

const squash = (x: number): number =>
  SQUASH[EXTREME + Math.max(-EXTREME, Math.min(EXTREME, Math.round(x * STEPS)))];
const stretch = (p: number): number => STRETCH[Math.round(p * 4096)];

const TABLE_BITS = 22;
const MAX_CONTEXTS = 8;
const INPUTS = MAX_CONTEXTS + 2;
const COUNT_BITS = 5;
const MAX_COUNT = (1 << COUNT_BITS) - 1;
const STATES = 1 << (2 * COUNT_BITS);
const LEARNING_RATE = 0.003;
/** Small files need weights that settle fast, so the rate starts higher. */
const EARLY_BOOST = 6;
const EARLY_BITS = 300;
const INITIAL_CONTEXT_WEIGHT = 1.1;
const INITIAL_PRIOR_WEIGHT = 0.5;
/** A map's first guess counts as so many observations, and it averages over so many more. */
const MAP_INERTIA = 16;
const MAP_MEMORY = 500;
const PSEUDO_COUNT = 0.3;
const FADES_ABOVE = 6;

const INITIAL_MAPS = new Float64Array(MAX_CONTEXTS * STATES).map((_, i) => {
  const [zeros, ones] = [(i >> COUNT_BITS) & MAX_COUNT, i & MAX_COUNT];
  return (ones + PSEUDO_COUNT) / (zeros + ones + 2 * PSEUDO_COUNT);
});

function nextState(state: number, bit: number): number {
  let same = bit ? state & MAX_COUNT : state >> COUNT_BITS;
  let other = bit ? state >> COUNT_BITS : state & MAX_COUNT;
  if (same < MAX_COUNT) same++;
  // Old evidence to the contrary fades, since documents drift.
  if (other > FADES_ABOVE) other -= 1 + ((other - FADES_ABOVE) >> 3);
  return bit ? (other << COUNT_BITS) | same : (same << COUNT_BITS) | other;
}

/** One kind of decision, with weights and maps of its own. */
export class Predictor {
  private readonly weights = new Float64Array(INPUTS);
  private readonly maps = INITIAL_MAPS.slice();
  private readonly mapCounts = new Uint16Array(MAX_CONTEXTS * STATES);
  private readonly inputs = new Float64Array(INPUTS);
  private readonly slots = new Int32Array(MAX_CONTEXTS);
  private bitsSeen = 0;

  /** A slot of `table` holds the high bits of a hash, and below them two counts. */
  constructor(
    private readonly coder: BitCoder,
    private readonly table: Int32Array,
    private readonly salt: number,
  ) {}

  /** `question` tells apart the decisions of this kind; `prior` is an estimate from elsewhere. */
  code(bit: number, question: number, contexts: readonly number[], prior = 0.5): number {
    const { table, weights, maps, mapCounts, inputs, slots } = this;
    const count = contexts.length;
    if (this.bitsSeen === 0) {
      weights.fill(INITIAL_CONTEXT_WEIGHT / count, 0, count);
      weights[count] = INITIAL_PRIOR_WEIGHT;
    }
    const base = join(this.salt, question);
    for (let i = 0; i < count; i++) {
      const hash = join(join(base, i), contexts[i]);
      const slot = (slots[i] = hash >>> (32 - TABLE_BITS));
      const check = join(hash, base) & -STATES;
      if ((table[slot] & -STATES) !== check) table[slot] = check;
      const state = table[slot] & (STATES - 1);
      inputs[i] = state === 0 ? 0 : stretch(maps[i * STATES + state]);
    }
    inputs[count] = stretch(prior);
    inputs[count + 1] = 0.5;
    let sum = 0;
    for (let i = 0; i < count + 2; i++) sum += weights[i] * inputs[i];
    const probability = squash(sum);
    bit = this.coder.code(Math.round(probability * PROBABILITY_ONE), bit);

    const rate = LEARNING_RATE * (1 + (EARLY_BOOST * EARLY_BITS) / (EARLY_BITS + this.bitsSeen++));
    for (let i = 0; i < count + 2; i++) weights[i] += rate * (bit - probability) * inputs[i];
    for (let i = 0; i < count; i++) {
      const state = table[slots[i]] & (STATES - 1);
      const entry = i * STATES + state;
      maps[entry] += (bit - maps[entry]) / (MAP_INERTIA + mapCounts[entry]);
      if (mapCounts[entry] < MAP_MEMORY) mapCounts[entry]++;
      table[slots[i]] += nextState(state, bit) - state;
    }
    return bit;
  }

  flag(value: boolean, contexts: readonly number[]): boolean {
    return this.code(Number(value), 0, contexts) === 1;
  }

  /** A whole number below 2^54, as an Elias gamma code. */
  number(value: number, contexts: readonly number[]): number {
    const digits = (value + 1).toString(2);
    let length = 1;
    while (length < 54 && this.code(Number(length < digits.length), -length, contexts)) length++;
    let read = 1;
    for (let i = 1; i < length; i++) {
      read = 2 * read + this.code(Number(digits[i] === '1'), join(length, read), contexts);
    }
    return read - 1;
  }
}

/** Makes predictors that share a coder and one table of counts. */
export function predictors(coder: BitCoder): () => Predictor {
  const table = new Int32Array(1 << TABLE_BITS);
  let made = 0;
  return () => new Predictor(coder, table, join(++made, 0));
}
