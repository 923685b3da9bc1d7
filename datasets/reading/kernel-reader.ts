import type { Instance, Kernel } from '../../support/kernel/kernel.js';
import { LIMITS } from '../trees/limits.js';
import { ByteReader, type Context } from './reader.js';
import type * as shared from './tokenizer.js';
import { UNFINISHED, UNLABELLED, type Tokenizer } from './tokenizer.js';

type Functions<T> = Pick<
  typeof shared,
  'nextChunk' | 'setLabel' | Extract<keyof typeof shared, `${string}Of`>
> & {
  open(topDepth: number, maxDepth: number): T;
  /** Reads on from a position, and returns why it stopped. */
  read(tokenizer: T, position: number): number;
};

/** A reader whose inner loop is a tokenizer in a kernel. */
export abstract class KernelReader<T extends Tokenizer, F extends Functions<T>> extends ByteReader {
  protected readonly instance: Instance<F>;
  protected readonly call: F;
  protected readonly tokenizer: T;
  protected readonly outerDepth: number;
  /** How many of this chunk's nodes the builder has. */
  protected delivered = 0;

  /** `faults` has the warning for each bit of the tokenizer's. */
  constructor(
    context: Context,
    kernel: Kernel<F>,
    private readonly faults: readonly string[],
  ) {
    super(context);
    this.instance = kernel.acquire();
    this.call = this.instance.call;
    this.outerDepth = context.builder.depth;
    this.tokenizer = this.call.open(this.outerDepth, LIMITS['levels of nesting']);
  }

  /** The label for a kind of node, or undefined to give up. */
  protected abstract labelFor(kind: number): number | undefined;

  /** Deals with a stop. Returns the position to go on from, or a negative reason to end the chunk. */
  protected abstract onStop(reason: number, bytes: Buffer): number;

  protected read(bytes: Buffer): void {
    this.tokenize(bytes);
  }

  protected override lineFeedsRead(): number {
    return this.call.lineFeedsOf(this.tokenizer, this.position);
  }

  /** Returns the reason that ended the chunk. */
  protected tokenize(bytes: Buffer): number {
    const { call, tokenizer, instance, builder } = this;
    instance.bytes(call.nextChunk(tokenizer, bytes.length)).set(bytes);
    this.delivered = 0;
    let next = this.position;
    while (next >= 0) {
      const reason = call.read(tokenizer, next);
      this.position = call.positionOf(tokenizer);
      const label = reason === UNLABELLED ? this.labelFor(call.subjectOf(tokenizer)) : undefined;
      if (label !== undefined) call.setLabel(tokenizer, label);
      next =
        label !== undefined
          ? this.position
          : reason === UNFINISHED
            ? reason
            : this.onStop(reason, bytes);
    }
    this.deliver(call.countOf(tokenizer));
    builder.depth = this.outerDepth + call.depthOf(tokenizer);
    return next;
  }

  /** Gives the builder what it lacks of this chunk's first `count` nodes. */
  protected deliver(count: number): void {
    const { call, tokenizer, instance, delivered } = this;
    const column = (array: Int32Array): Int32Array =>
      instance.ints(array).subarray(delivered, count);
    this.builder.append(column(call.labelsOf(tokenizer)), column(call.depthsOf(tokenizer)));
    this.delivered = count;
  }

  protected nameAt(index: number): Buffer {
    const { call, tokenizer } = this;
    const [from, to] = [call.nameStartOf(tokenizer, index), call.nameStartOf(tokenizer, index + 1)];
    return Buffer.from(this.instance.bytes(call.nameBytesOf(tokenizer)).subarray(from, to));
  }

  /** Gives the tokenizer's warnings, and is done with it. */
  protected close(): void {
    const seen = this.call.faultsOf(this.tokenizer);
    this.faults.filter((_, bit) => (seen >> bit) & 1).forEach(this.context.warn);
    this.instance.release();
  }
}
