import { NONE } from './symbols.js';

/** The grammar that is being written. A reader's has no rules, and answers `NONE` throughout. */
export class Original {
  readonly terminalRanks: Float64Array;
  readonly symbols: Int32Array;
  readonly offsets: Int32Array;
  private readonly firstTerminals: Int32Array;
  private readonly symbolsInFile: Int32Array;

  constructor(terminalCount: number, ruleCount: number, length: number) {
    this.terminalRanks = new Float64Array(terminalCount);
    this.symbols = new Int32Array(length);
    this.offsets = new Int32Array(ruleCount + 1);
    this.firstTerminals = new Int32Array(terminalCount + ruleCount);
    this.symbolsInFile = new Int32Array(terminalCount + ruleCount);
  }

  /** To be called once the arrays have been filled. Returns the start rule. */
  prepare(): number {
    const start = this.firstTerminals.length - 1;
    for (let symbol = 0; symbol <= start; symbol++) {
      const isTerminal = symbol < this.terminalRanks.length;
      this.firstTerminals[symbol] = isTerminal
        ? symbol
        : this.firstTerminalOf(this.symbolAt(symbol, 0));
      this.symbolsInFile[symbol] = isTerminal ? symbol : NONE;
    }
    return this.offsets.length > 1 ? start : NONE;
  }

  /** `NONE` past the end of the rule. */
  symbolAt(rule: number, index: number): number {
    if (rule === NONE) return NONE;
    const at = this.offsets[rule - this.terminalRanks.length] + index;
    return at < this.offsets[rule - this.terminalRanks.length + 1] ? this.symbols[at] : NONE;
  }

  firstTerminalOf(symbol: number): number {
    return symbol < 0 ? NONE : this.firstTerminals[symbol];
  }

  /** The file's symbol for ours, or `NONE` before it is defined there. */
  inFile(symbol: number): number {
    return symbol < 0 ? NONE : this.symbolsInFile[symbol];
  }

  renumber(rule: number, inFile: number): void {
    if (rule !== NONE) this.symbolsInFile[rule] = inFile;
  }
}
