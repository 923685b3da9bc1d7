import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import { RuleWriter, type FlatRules } from './grammar.js';

/** A writer that gives equal right-hand sides one rule, at a table lookup a symbol. */
export class DistinctRules extends RuleWriter {
  private readonly prefixes = new PairTable();
  private readonly ruleOfPrefix = new IntList();

  /** The right-hand side must have two symbols or more, and must not begin with a parameter. */
  override close(): number {
    const { symbols, offsets, prefixes, ruleOfPrefix } = this;
    const start = offsets.data[offsets.length - 1];
    let prefix = ~symbols.data[start];
    for (let i = start + 1; i < symbols.length; i++) {
      prefix = prefixes.intern(prefix, symbols.data[i]);
      if (prefix === ruleOfPrefix.length) ruleOfPrefix.push(0);
    }
    if (ruleOfPrefix.data[prefix] === 0) ruleOfPrefix.data[prefix] = super.close();
    else symbols.length = start;
    return ruleOfPrefix.data[prefix];
  }

  /** Ends with a start rule of one symbol. */
  finishWith(symbol: number): FlatRules {
    this.push(symbol);
    super.close();
    return this.finish();
  }
}
