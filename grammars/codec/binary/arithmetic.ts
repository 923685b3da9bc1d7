/** A binary arithmetic coder on 32 bits, without carries. */
import { InputError } from '../../../support/errors.js';
import { IntList } from '../../../support/int-list.js';

export const PROBABILITY_ONE = 1 << 16;

/**
 * Both directions behind one method, so that the format is written down once: the encoder takes the
 * bit and returns it, and the decoder ignores it and returns the one that it reads.
 */
export interface BitCoder {
  /** `probability` is that of a one, strictly between 0 and `PROBABILITY_ONE`. */
  code(probability: number, bit: number): number;
}

abstract class Interval {
  /** How many bits have been coded. */
  decisions = 0;
  protected low = 0;
  protected high = 0xffffffff;

  /** Ones lie at or below this point. */
  protected middle(probability: number): number {
    return this.low + Math.floor(((this.high - this.low) * probability) / PROBABILITY_ONE);
  }

  protected narrow(middle: number, bit: number): number {
    this.decisions++;
    if (bit) this.high = middle;
    else this.low = middle + 1;
    while ((this.low ^ this.high) >>> 24 === 0) {
      this.shift(this.low >>> 24);
      this.low = (this.low << 8) >>> 0;
      this.high = ((this.high << 8) | 0xff) >>> 0;
    }
    return bit;
  }

  protected abstract shift(settledByte: number): void;
}

export class Encoder extends Interval implements BitCoder {
  private readonly bytes = new IntList();

  code(probability: number, bit: number): number {
    return this.narrow(this.middle(probability), bit);
  }

  /** One last byte suffices, since the decoder reads on as if 0xff followed. */
  finish(): Uint8Array {
    this.bytes.push(this.low >>> 24);
    return Uint8Array.from(this.bytes.view());
  }

  protected shift(settledByte: number): void {
    this.bytes.push(settledByte);
  }
}

const LOOKAHEAD = 3;

export class Decoder extends Interval implements BitCoder {
  private window = 0;
  private position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly maxDecisions: number,
  ) {
    super();
    for (let i = 0; i <= LOOKAHEAD; i++) this.shift();
  }

  code(probability: number): number {
    if (this.decisions >= this.maxDecisions) {
      throw new InputError('it runs on past its stated length');
    }
    const middle = this.middle(probability);
    return this.narrow(middle, this.window <= middle ? 1 : 0);
  }

  finish(): void {
    if (this.position < this.bytes.length + LOOKAHEAD) {
      throw new InputError('bytes follow the grammar');
    }
  }

  protected shift(): void {
    if (this.position === this.bytes.length + LOOKAHEAD) throw new InputError('it ends too early');
    this.window = ((this.window << 8) | (this.bytes[this.position++] ?? 0xff)) >>> 0;
  }
}
