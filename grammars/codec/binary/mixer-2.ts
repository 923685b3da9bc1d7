/**
 * The context mixing of format version 2. Each state of each context has an opinion, in log-odds,
 * and each context a weight; both follow the gradient of the code's length.
 */
import { round, toFloat, type float } from '../../../support/kernel/primitives.js';
import { PROBABILITY_ONE } from './arithmetic.js';
import { join } from './hash.js';
import {
  firstGuess,
  MAX_CONTEXTS,
  Predictor,
  STATE_BITS,
  STATES,
  type Tables,
} from './predictor.js';

const WEIGHT_RATE = 0.003;
const OPINION_RATE = 0.05;
/** Small files need weights that settle fast, so the rate starts higher. */
const EARLY_BOOST = 4000;
const EARLY_BITS = 300;
const INITIAL_CONTEXT_WEIGHT = 1.1;
const INITIAL_PRIOR_WEIGHT = 0.5;
/** An error this small means that the prediction was as sure as it can be, and right. */
const NEGLIGIBLE = 0.0006;

export class Mixer2 extends Predictor {
  private readonly weights: Float64Array = new Float64Array(MAX_CONTEXTS);
  private priorWeight: float = INITIAL_PRIOR_WEIGHT;
  private readonly opinions: Float64Array = new Float64Array(MAX_CONTEXTS * STATES);
  /** For each context of the present decision: its slot, and what that should hold. */
  private readonly slots: Int32Array = new Int32Array(MAX_CONTEXTS);
  private readonly contents: Int32Array = new Int32Array(MAX_CONTEXTS);
  private bitsSeen: float = 0;

  constructor(tables: Tables, salt: number, count: number) {
    super(tables, salt, count);
    for (let i = 0; i < count; i++) this.weights[i] = INITIAL_CONTEXT_WEIGHT / count;
    for (let state = 0; state < STATES; state++) {
      this.opinions[state] = tables.stretch(firstGuess(state));
    }
    for (let i = STATES; i < count * STATES; i++) this.opinions[i] = this.opinions[i - STATES];
  }

  code(bit: number, question: number, prior: float): number {
    const tables = this.tables;
    const table = tables.slots;
    const contexts = this.contexts;
    const slots = this.slots;
    const contents = this.contents;
    const weights = this.weights;
    const opinions = this.opinions;
    const count = this.count;
    const shift = 32 - tables.slotBits;
    const stretchedPrior = tables.stretch(prior);
    let sum = this.priorWeight * stretchedPrior;
    for (let i = 0, base = join(this.salt, question); i < count; i++, base += 0x3c6ef372) {
      const hash = Math.imul(contexts[i] ^ base, 0x9e3779b1);
      const check = hash << STATE_BITS;
      // No branch depends on the table, so that its cache misses overlap.
      const difference = table[hash >>> shift] ^ check;
      const state = difference & -Number(difference >>> STATE_BITS === 0);
      slots[i] = hash >>> shift;
      contents[i] = check | state;
      sum += weights[i] * opinions[(i << STATE_BITS) + state];
    }
    const probability = tables.squash(sum);
    bit = tables.coder.code(round(probability * PROBABILITY_ONE), bit);
    const nextStates = tables.nextStates;
    for (let i = 0; i < count; i++) {
      table[slots[i]] =
        (contents[i] & -STATES) | nextStates[(bit << STATE_BITS) + (contents[i] & (STATES - 1))];
    }
    const error = toFloat(bit) - probability;
    if (error * error > NEGLIGIBLE * NEGLIGIBLE) this.learn(error, stretchedPrior);
    return bit;
  }

  private learn(error: float, stretchedPrior: float): void {
    const weights = this.weights;
    const opinions = this.opinions;
    const contents = this.contents;
    const step = error * WEIGHT_RATE * (1 + toFloat(EARLY_BOOST) / (this.bitsSeen++ + EARLY_BITS));
    this.priorWeight += step * stretchedPrior;
    for (let i = 0, count = this.count; i < count; i++) {
      const entry = (i << STATE_BITS) + (contents[i] & (STATES - 1));
      const opinion = opinions[entry];
      opinions[entry] = opinion + error * OPINION_RATE;
      weights[i] += step * opinion;
    }
  }
}
