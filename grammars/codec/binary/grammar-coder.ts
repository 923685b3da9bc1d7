/** The arithmetic code inside a binary file: the kind, the encoding, the alphabet and the rules. */
import { ENCODING_NAMES, type Alphabet } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import { Kernel, type Instance } from '../../../support/kernel/kernel.js';
import { makeGrammar, rulesFrom, type Family, type Grammar } from '../../core/grammar.js';
import type { RuleList } from '../../core/rule-list.js';
import { codeTerminals, type Field } from './alphabet.js';
import * as source from './coder.kernel.js';
import type { Model } from './model.js';

type Coder = Instance<typeof source>;

export interface Settings {
  readonly version: number;
  /** The table of counts has 2^slotBits slots. */
  readonly slotBits: number;
}

const kernel = new Kernel('coder', source);

function fieldOf({ call }: Coder, model: Model, contextCount: number): Field {
  const predictor = call.predictor(model, contextCount);
  const field: Field = {
    given: (contexts) => {
      contexts.forEach((context, i) => call.setContext(predictor, i, context));
      return field;
    },
    bit: (bit, question) => call.codeBit(predictor, bit, question),
    whole: (value) => call.codeWhole(predictor, value),
  };
  return field;
}

/** Writes the given grammar, or reads one if there is none. */
function codeGrammar(coder: Coder, model: Model, given?: Grammar): [Family, Alphabet, RuleList] {
  const { call, ints, floats } = coder;
  const header = fieldOf(coder, model, 1);
  const isTree = header.bit(Number(given?.kind === 'tslp'), 0) === 1;
  const code = header.whole(
    1 + ENCODING_NAMES.findIndex((name) => name === given?.alphabet.encoding),
  );
  if (code > ENCODING_NAMES.length) throw new InputError('the encoding is unknown');
  const terminals = codeTerminals(
    (count) => fieldOf(coder, model, count),
    given?.alphabet.terminals,
  );
  const rules = call.original(terminals.length, given?.ruleCount ?? 0, given?.symbols.length ?? 0);
  floats(call.originalRanks(rules)).set(terminals.map(({ rank }) => rank));
  ints(call.originalSymbols(rules)).set(given?.symbols ?? []);
  ints(call.originalOffsets(rules)).set(given?.offsets ?? []);
  const alphabet = code > 0 ? { terminals, encoding: ENCODING_NAMES[code - 1] } : { terminals };
  return [isTree ? 'tslp' : 'slp', alphabet, call.codeRules(model, isTree, rules)];
}

export function writeCode(
  pruned: Grammar,
  { version, slotBits }: Settings,
): { code: Uint8Array; decisions: number } {
  return kernel.run((coder) => {
    const { call, bytes } = coder;
    const model = call.open(version, slotBits, 0, Infinity);
    codeGrammar(coder, model, pruned);
    const length = call.finish(model);
    return {
      code: bytes(call.outputOf(model)).slice(0, length),
      decisions: call.decisionsOf(model),
    };
  });
}

/** The code must not be empty. */
export function readCode(
  code: Uint8Array,
  { version, slotBits }: Settings,
  maxDecisions: number,
): Grammar {
  return kernel.run((coder) => {
    const { call, bytes } = coder;
    const model = call.open(version, slotBits, code.length, maxDecisions);
    bytes(call.inputOf(model)).set(code);
    call.start(model);
    const [kind, alphabet, rules] = codeGrammar(coder, model);
    const grammar = makeGrammar(kind, alphabet, rulesFrom(coder, rules));
    call.finish(model);
    return grammar;
  });
}
