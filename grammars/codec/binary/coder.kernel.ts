/** The way into the entropy coder. */
import type { float } from '../../../support/kernel/primitives.js';
import type { RuleList } from '../../core/rule-list.js';
import { ArithmeticCoder } from './arithmetic.js';
import { Model } from './model.js';
import { EVEN, Tables, type Predictor } from './predictor.js';
import { RuleCoder } from './rules.js';
import { Original } from './original.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../core/rule-list.js';

export function open(
  version: number,
  slotBits: number,
  inputLength: number,
  maxDecisions: float,
): Model {
  return new Model(
    new Tables(new ArithmeticCoder(new Uint8Array(inputLength), maxDecisions), slotBits),
    version,
  );
}

export function inputOf(model: Model): Uint8Array {
  return model.tables.coder.input;
}

export function start(model: Model): void {
  model.tables.coder.start();
}

export function predictor(model: Model, contextCount: number): Predictor {
  return model.predictor(contextCount);
}

export function setContext(predictor: Predictor, index: number, context: number): void {
  predictor.contexts[index] = context;
}

export function codeBit(predictor: Predictor, bit: number, question: number): number {
  return predictor.code(bit, question, EVEN);
}

export function codeWhole(predictor: Predictor, value: float): float {
  return predictor.whole(value);
}

export function original(terminalCount: number, ruleCount: number, length: number): Original {
  return new Original(terminalCount, ruleCount, length);
}

export function originalRanks(original: Original): Float64Array {
  return original.terminalRanks;
}

export function originalSymbols(original: Original): Int32Array {
  return original.symbols;
}

export function originalOffsets(original: Original): Int32Array {
  return original.offsets;
}

export function codeRules(model: Model, isTree: boolean, original: Original): RuleList {
  return new RuleCoder(model, isTree, original).run();
}

/** Returns the length of the output. */
export function finish(model: Model): number {
  model.tables.coder.finish();
  return model.tables.coder.written;
}

export function outputOf(model: Model): Uint8Array {
  return model.tables.coder.output;
}

export function decisionsOf(model: Model): float {
  return model.tables.coder.decisions;
}
