/**
 * What the versions of the context mixing share. A bit is predicted from the zeros and ones that
 * each of its contexts has seen, and these opinions are added up in the logistic domain.
 *
 * Every constant of the coder is part of the file format. Only +, −, × and / are used on floats, as
 * these round alike on every machine.
 */
import { round, toFloat, toInt, type float } from '../../../support/kernel/primitives.js';
import type { ArithmeticCoder } from './arithmetic.js';
import { joinLarge } from './hash.js';

/** The prior where nothing is known. */
export const EVEN = 0.5;
export const MAX_CONTEXTS = 8;
/** A state is a count of zeros, and below it one of ones. */
export const STATE_BITS = 10;
export const STATES = 1 << STATE_BITS;
const COUNT_BITS = 5;
const MAX_COUNT = (1 << COUNT_BITS) - 1;
const PSEUDO_COUNT = 0.3;
const FADES_ABOVE = 6;

const STEPS = 128;
/** Log-odds end near 1 : 2000, so each bit costs something, which bounds a decoder's work. */
const EXTREME = 973;
const E_TO_THE_STEP = 1.007843097206448;
const STRETCH_STEPS = 4096;

function nextState(state: number, bit: number): number {
  let same = bit ? state & MAX_COUNT : state >> COUNT_BITS;
  let other = bit ? state >> COUNT_BITS : state & MAX_COUNT;
  if (same < MAX_COUNT) same++;
  // Old evidence to the contrary fades, since documents drift.
  if (other > FADES_ABOVE) other -= 1 + ((other - FADES_ABOVE) >> 3);
  return bit ? (other << COUNT_BITS) | same : (same << COUNT_BITS) | other;
}

/** The probability of a one, by the counts alone. */
export function firstGuess(state: number): float {
  const ones = toFloat(state & MAX_COUNT);
  return (ones + PSEUDO_COUNT) / (ones + (state >> COUNT_BITS) + PSEUDO_COUNT * 2);
}

/** What the predictors of one file share. */
export class Tables {
  /** A slot holds some bits of a hash, and below them a state. */
  readonly slots: Int32Array;
  /** The state after a bit, at `bit * STATES + state`. */
  readonly nextStates: Int32Array = new Int32Array(2 * STATES);
  private readonly squashed: Float64Array = new Float64Array(2 * EXTREME + 1);
  private readonly stretched: Float64Array = new Float64Array(STRETCH_STEPS + 1);

  constructor(
    readonly coder: ArithmeticCoder,
    readonly slotBits: number,
  ) {
    this.slots = new Int32Array(1 << slotBits);
    let odds: float = 1;
    for (let step = 0; step <= EXTREME; step++, odds *= E_TO_THE_STEP) {
      this.squashed[EXTREME + step] = odds / (odds + 1);
      this.squashed[EXTREME - step] = 1 / (odds + 1);
    }
    for (let i = 0, step = 0; i <= STRETCH_STEPS; i++) {
      while (step < 2 * EXTREME && this.squashed[step] < toFloat(i) / STRETCH_STEPS) step++;
      this.stretched[i] = toFloat(step - EXTREME) / STEPS;
    }
    for (let i = 0; i < 2 * STATES; i++) {
      this.nextStates[i] = nextState(i % STATES, i >> STATE_BITS);
    }
  }

  /** From log-odds to a probability. */
  squash(x: float): float {
    return this.squashed[EXTREME + Math.max(-EXTREME, Math.min(EXTREME, round(x * STEPS)))];
  }

  stretch(probability: float): float {
    return this.stretched[round(probability * STRETCH_STEPS)];
  }
}

/** One kind of decision. */
export abstract class Predictor {
  /** To be set before each decision. */
  readonly contexts: Int32Array = new Int32Array(MAX_CONTEXTS);

  constructor(
    protected readonly tables: Tables,
    protected readonly salt: number,
    protected readonly count: number,
  ) {}

  /** `question` tells apart the decisions of this kind; `prior` is an estimate from elsewhere. */
  abstract code(bit: number, question: number, prior: float): number;

  /** Sets the contexts. Those past its own count are ignored. */
  given(a: number, b: number = 0, c: number = 0, d: number = 0, e: number = 0): Predictor {
    const contexts = this.contexts;
    contexts[0] = a;
    contexts[1] = b;
    contexts[2] = c;
    contexts[3] = d;
    contexts[4] = e;
    return this;
  }

  flag(value: boolean): boolean {
    return this.code(Number(value), 0, EVEN) === 1;
  }

  /** A whole value below 2^54, as an Elias gamma code. */
  whole(value: float): float {
    let length = 1;
    let unit: float = 1;
    for (; length < 54 && this.code(Number(2 * unit <= value + 1), -length, EVEN); length++) {
      unit *= 2;
    }
    let read: float = 1;
    for (let i = 1; i < length; i++) {
      unit /= 2;
      read = 2 * read + this.code(toInt((value + 1) / unit) & 1, joinLarge(length, read), EVEN);
    }
    return read - 1;
  }
}
