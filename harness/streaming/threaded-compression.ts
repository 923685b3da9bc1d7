import { Worker } from 'node:worker_threads';
import { TreeLimitError } from '../../datasets/trees/limits.js';
import { BATCH_NODES, type NodeStream } from '../../datasets/trees/node-stream.js';
import { makeGrammar, type Grammar } from '../../grammars/core/grammar.js';
import { causeOf } from '../../support/errors.js';
import { programPath } from '../../support/package.js';

export interface Setup {
  readonly label: string;
  /** In bytes. */
  readonly memory: number;
}

/** Its two arrays share a buffer, which moves to the thread and back. */
export interface Batch {
  readonly labels: Int32Array<ArrayBuffer>;
  readonly depths: Int32Array<ArrayBuffer>;
  length: number;
  partEnds: number[];
}

export interface End {
  readonly names: readonly string[];
  readonly order: readonly number[];
}

export type Reply =
  | { readonly used: Batch }
  | { readonly grammar: Pick<Grammar, 'kind' | 'alphabet' | 'symbols' | 'offsets'> };

/** So far may reading run ahead, while the thread makes rules. */
const MOST_BATCHES_SENT = 16;

/** The thread has little code and few objects. V8 would reserve more than a `ulimit -v` may allow. */
const LEAN = { codeRangeSizeMb: 16, maxYoungGenerationSizeMb: 3 };

function newBatch(): Batch {
  const both = new Int32Array(2 * BATCH_NODES);
  const [labels, depths] = [both.subarray(0, BATCH_NODES), both.subarray(BATCH_NODES)];
  return { labels, depths, length: 0, partEnds: [] };
}

/** A `StreamCompression` in compressing-thread.ts. */
export class ThreadedCompression implements NodeStream {
  nodes = 0;
  private readonly thread: Worker;
  private readonly spare: Batch[] = [];
  private batch = newBatch();
  private sent = 0;
  private result?: Grammar;
  private isOver = false;
  private failure?: Error;
  private onNews?: () => void;

  constructor(setup: Setup) {
    this.thread = new Worker(programPath('compressing-thread'), {
      workerData: setup,
      resourceLimits: LEAN,
    })
      .on('message', (reply: Reply) => this.hear(reply))
      // No member of a forest is to be left out for it.
      .on('error', (error) => (this.failure = new TreeLimitError(causeOf(error))))
      .on('exit', () => {
        this.isOver = true;
        this.onNews?.();
      });
  }

  write(labels: Int32Array, depths: Int32Array): void {
    for (let from = 0; from < labels.length;) {
      const { batch } = this;
      const to = Math.min(labels.length, from + BATCH_NODES - batch.length);
      batch.labels.set(labels.subarray(from, to), batch.length);
      batch.depths.set(depths.subarray(from, to), batch.length);
      batch.length += to - from;
      if (batch.length === BATCH_NODES) this.send();
      from = to;
    }
    this.nodes += labels.length;
  }

  endPart(): void {
    this.batch.partEnds.push(this.batch.length);
  }

  ready(): Promise<void> {
    return this.until(() => this.sent < MOST_BATCHES_SENT);
  }

  end(names: readonly string[], order: readonly number[]): void {
    this.send();
    this.thread.postMessage({ names, order } satisfies End);
  }

  /** It comes before the thread has verified it. */
  async grammar(): Promise<Grammar> {
    await this.until(() => this.result !== undefined);
    return this.result as Grammar;
  }

  verified(): Promise<void> {
    return this.until(() => this.isOver);
  }

  async close(): Promise<void> {
    await this.thread.terminate();
  }

  private send(): void {
    this.thread.postMessage(this.batch, [this.batch.labels.buffer]);
    this.sent++;
    this.batch = this.spare.pop() ?? newBatch();
  }

  private hear(reply: Reply): void {
    if ('used' in reply) {
      this.sent--;
      this.spare.push({ ...reply.used, length: 0, partEnds: [] });
    } else this.result = makeGrammar(reply.grammar.kind, reply.grammar.alphabet, reply.grammar);
    this.onNews?.();
  }

  private async until(holds: () => boolean): Promise<void> {
    while (!holds() && !this.failure) await new Promise<void>((wake) => (this.onNews = wake));
    if (this.failure) throw this.failure;
  }
}
