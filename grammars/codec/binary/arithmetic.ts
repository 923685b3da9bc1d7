import {
  refuse,
  toFloat,
  toInt,
  unsigned,
  type float,
} from '../../../support/kernel/primitives.js';

export const PROBABILITY_ONE = 1 << 16;

const LOOKAHEAD = 3;

/**
 * A binary arithmetic coder on 32 bits, without carries. Both directions are behind one method, so
 * that the format is written down once: writing, it takes the bit and returns it, and reading, it
 * ignores the bit and returns the one that it reads.
 */
export class ArithmeticCoder {
  output: Uint8Array = new Uint8Array(256);
  written: number = 0;
  /** How many bits have been coded. */
  decisions: float = 0;
  private low: number = 0;
  private high: number = -1;
  private window: number = 0;
  private position: number = 0;

  /** An empty input makes it a writer. */
  constructor(
    readonly input: Uint8Array,
    private readonly maxDecisions: float,
  ) {}

  get isReading(): boolean {
    return this.input.length > 0;
  }

  /** To be called once the input has been filled. */
  start(): void {
    for (let i = 0; this.isReading && i <= LOOKAHEAD; i++) this.readByte();
  }

  /** `probability` is that of a one, strictly between 0 and `PROBABILITY_ONE`. */
  code(probability: number, bit: number): number {
    let low = this.low;
    let high = this.high;
    // Ones lie at or below this point.
    const middle =
      (low + toInt((unsigned(high - low) * toFloat(probability)) / PROBABILITY_ONE)) | 0;
    if (this.isReading) bit = Number(unsigned(this.window) <= unsigned(middle));
    if (++this.decisions > this.maxDecisions) refuse('it runs on past its stated length');
    high = bit ? middle : high;
    low = bit ? low : (middle + 1) | 0;
    for (; (low ^ high) >>> 24 === 0; low <<= 8, high = (high << 8) | 0xff) {
      if (this.isReading) this.readByte();
      else this.writeByte(low >>> 24);
    }
    this.low = low;
    this.high = high;
    return bit;
  }

  /** One last byte suffices, since the reader goes on as if 0xff followed. */
  finish(): void {
    if (!this.isReading) this.writeByte(this.low >>> 24);
    else if (this.position < this.input.length + LOOKAHEAD) refuse('bytes follow the grammar');
  }

  private writeByte(byte: number): void {
    if (this.written === this.output.length) {
      const larger = new Uint8Array(2 * this.written);
      larger.set(this.output);
      this.output = larger;
    }
    this.output[this.written++] = byte;
  }

  private readByte(): void {
    const length = this.input.length;
    if (this.position === length + LOOKAHEAD) refuse('it ends too early');
    this.window = (this.window << 8) | (this.position < length ? this.input[this.position] : 0xff);
    this.position++;
  }
}
