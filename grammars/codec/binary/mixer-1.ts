/** The context mixing of format version 1, which is only read. Each state has a learned probability. */
import { round, toFloat, type float } from '../../../support/kernel/primitives.js';
import { PROBABILITY_ONE } from './arithmetic.js';
import { join } from './hash.js';
import { firstGuess, MAX_CONTEXTS, Predictor, STATES, type Tables } from './predictor.js';

const LEARNING_RATE = 0.003;
const EARLY_BOOST = 1800;
const EARLY_BITS = 300;
const INITIAL_CONTEXT_WEIGHT = 1.1;
const INITIAL_PRIOR_WEIGHT = 0.5;
/** A map's first guess counts as so many observations, and it averages over so many more. */
const MAP_INERTIA = 16;
const MAP_MEMORY = 500;

export class Mixer1 extends Predictor {
  private readonly weights: Float64Array = new Float64Array(MAX_CONTEXTS + 2);
  private readonly inputs: Float64Array = new Float64Array(MAX_CONTEXTS + 2);
  private readonly maps: Float64Array = new Float64Array(MAX_CONTEXTS * STATES);
  private readonly mapCounts: Int32Array = new Int32Array(MAX_CONTEXTS * STATES);
  private readonly slots: Int32Array = new Int32Array(MAX_CONTEXTS);
  private bitsSeen: float = 0;

  constructor(tables: Tables, salt: number, count: number) {
    super(tables, salt, count);
    for (let i = 0; i < count; i++) this.weights[i] = INITIAL_CONTEXT_WEIGHT / count;
    this.weights[count] = INITIAL_PRIOR_WEIGHT;
    for (let i = 0; i < count * STATES; i++) this.maps[i] = firstGuess(i % STATES);
  }

  code(bit: number, question: number, prior: float): number {
    const probability = this.predict(join(this.salt, question), prior);
    bit = this.tables.coder.code(round(probability * PROBABILITY_ONE), bit);
    this.learn(bit, probability);
    return bit;
  }

  private predict(base: number, prior: float): float {
    const tables = this.tables;
    const table = tables.slots;
    const inputs = this.inputs;
    const count = this.count;
    for (let i = 0; i < count; i++) {
      const hash = join(join(base, i), this.contexts[i]);
      const slot = (this.slots[i] = hash >>> (32 - tables.slotBits));
      const check = join(hash, base) & -STATES;
      if ((table[slot] & -STATES) !== check) table[slot] = check;
      const state = table[slot] & (STATES - 1);
      inputs[i] = state === 0 ? 0 : tables.stretch(this.maps[i * STATES + state]);
    }
    inputs[count] = tables.stretch(prior);
    inputs[count + 1] = 0.5;
    let sum: float = 0;
    for (let i = 0; i < count + 2; i++) sum += this.weights[i] * inputs[i];
    return tables.squash(sum);
  }

  private learn(bit: number, probability: float): void {
    const table = this.tables.slots;
    const maps = this.maps;
    const rate = LEARNING_RATE * (1 + toFloat(EARLY_BOOST) / (this.bitsSeen++ + EARLY_BITS));
    const error = rate * (toFloat(bit) - probability);
    for (let i = 0; i < this.count + 2; i++) this.weights[i] += error * this.inputs[i];
    for (let i = 0; i < this.count; i++) {
      const state = table[this.slots[i]] & (STATES - 1);
      const entry = i * STATES + state;
      maps[entry] += (toFloat(bit) - maps[entry]) / (MAP_INERTIA + this.mapCounts[entry]);
      if (this.mapCounts[entry] < MAP_MEMORY) this.mapCounts[entry]++;
      table[this.slots[i]] += this.tables.nextStates[bit * STATES + state] - state;
    }
  }
}
