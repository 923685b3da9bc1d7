import { IntList } from '../../support/int-list.js';

/** Marks a parameter in a TSLP's right-hand side. The k-th one from the left is x_k. */
export const PARAMETER = -1;

/** Collects rules one after the other. Kernels use it too, and export the functions below. */
export class RuleList {
  readonly symbols: IntList = new IntList();
  readonly offsets: IntList = new IntList();

  constructor(readonly terminalCount: number) {
    this.offsets.push(0);
  }

  /** The symbol that the rule being written will get. */
  get nextSymbol(): number {
    return this.terminalCount + this.offsets.length - 1;
  }

  push(symbol: number): void {
    this.symbols.push(symbol);
  }

  /** Ends the rule being written, and returns its symbol. */
  close(): number {
    this.offsets.push(this.symbols.length);
    return this.nextSymbol - 1;
  }

  pair(left: number, right: number): number {
    this.push(left);
    this.push(right);
    return this.close();
  }
}

/** With room to spare, as is that of the symbols. */
export function offsetsOf(rules: RuleList): Int32Array {
  return rules.offsets.data;
}

export function symbolsOf(rules: RuleList): Int32Array {
  return rules.symbols.data;
}

export function ruleCountOf(rules: RuleList): number {
  return rules.offsets.length - 1;
}
