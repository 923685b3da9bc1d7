/** The way into the entropy coder. */
import type { float } from '../../../support/kernel/primitives.js';
import type { RuleList } from '../../core/rule-list.js';
import { ArithmeticCoder } from './arithmetic.js';
import { Model } from './model.js';
import { type Predictor } from './predictor.js';
import { EVEN, Tables } from './predictor.js';
import { RuleCoder } from './rules.js';
import { Source } from './source.js';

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

export function source(terminalCount: number, ruleCount: number, length: number): Source {
  return new Source(terminalCount, ruleCount, length);
}

export function sourceRanks(source: Source): Float64Array {
  return source.terminalRanks;
}

export function sourceSymbols(source: Source): Int32Array {
  return source.symbols;
}

export function sourceOffsets(source: Source): Int32Array {
  return source.offsets;
}

export function codeRules(model: Model, isTree: boolean, source: Source): RuleList {
  return new RuleCoder(model, isTree, source).run();
}

/** Returns the length of the output. */
export function finish(model: Model): number {
  model.tables.coder.finish();
  return model.tables.coder.output.length;
}

export function outputOf(model: Model): Int32Array {
  return model.tables.coder.output.data;
}

export function decisionsOf(model: Model): float {
  return model.tables.coder.decisions;
}
