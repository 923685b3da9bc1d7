import { rulesFrom, type FlatRules, type Slp } from '../../grammars/core/grammar.js';
import { countingFor, derivedLengths, placesOf } from '../../grammars/core/lengths.js';
import { copyInto, Kernel } from '../../support/kernel/kernel.js';
import * as source from './reparse-string.kernel.js';

const kernel = new Kernel('reparse-string', source);

/** Returns the new rules in the old order, so they may use later ones. `prices` is by symbol. */
export function reparseString(slp: Slp, text: Int32Array, prices: Int32Array): FlatRules {
  return kernel.run((instance) => {
    const { call } = instance;
    const reparser = call.open(
      copyInto(instance, text),
      copyInto(instance, placesOf(slp)),
      copyInto(instance, derivedLengths(slp, countingFor(slp))),
      copyInto(instance, prices),
      slp.terminalCount,
    );
    for (let rule = 1; rule < slp.ruleCount; rule++) call.writeRule(reparser);
    return rulesFrom(instance, call.writeRule(reparser));
  });
}
