/** A cell in the hands of a worker. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseLabel } from '../../compressors/labels.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import type { Compression, Contender } from '../contenders/contender.js';
import { CONTENDERS } from '../contenders/contenders.js';
import { contendersAt } from '../contenders/foreign.js';
import { COMPRESS, scratchOf, type Figures, type Job } from '../records/job.js';
import { handOver, takeOver } from '../records/tree-file.js';
import { QUERIES, type Way } from '../workload/queries.js';
import { questionsOf } from '../workload/questions.js';
import {
  baselineRepresentation,
  grammarRepresentation,
  type Representation,
} from '../workload/representations.js';
import { MEGABYTE, peakBytes, sample, type Sample } from './memory.js';
import type { Findings, TakenTurn } from './protocol.js';
import { callOnce, takeTurn, type Task } from './turn.js';

/** A call of this length is watched for its memory while it is timed, to spare another. */
const SLOW_MS = 10;

export interface OpenTask extends Task {
  readonly operations?: number;
  turn(): TakenTurn;
  findings(): Findings;
}

function compressionTask({ call, reset }: Compression, kind: Task['kind']): OpenTask {
  const samples: Sample[] = [];
  const task: OpenTask = {
    kind,
    call,
    reset,
    turn: () => {
      let turn: TakenTurn | undefined;
      const isSlow = kind === 'script' && (task.lastMs ?? 0) >= SLOW_MS;
      if (isSlow) samples.push(sample(() => (turn = takeTurn(task))));
      return turn ?? takeTurn(task);
    },
    findings: () => {
      if (task.lastMs === undefined) callOnce(task);
      return kind === 'script' ? { peak_mb: peakBytes(call, samples) / MEGABYTE } : {};
    },
  };
  return task;
}

function queryTask({ method, operations = 1, call, bytes }: Way): OpenTask {
  let answer: number | undefined;
  const task: OpenTask = {
    kind: 'query',
    operations,
    call: () => {
      const checksum = call() >>> 0;
      answer ??= checksum;
    },
    turn: () => takeTurn(task),
    findings: () => {
      if (answer === undefined) task.call();
      return { method, operations, answer, index_bytes: bytes() };
    },
  };
  return task;
}

export class OpenCell {
  /** Those of its latest step. */
  tasks: readonly OpenTask[] = [];
  private compression?: Compression;
  private representation?: Representation;

  private constructor(
    private readonly job: Job,
    readonly tree: RankedTree,
    readonly contender: Contender,
  ) {}

  static async open(job: Job, tree: RankedTree): Promise<OpenCell> {
    const among = job.home ? await contendersAt(job.home) : CONTENDERS;
    return new OpenCell(job, tree, parseLabel(job.compressor, among).compressor);
  }

  prepare(step: string): readonly OpenTask[] {
    return (this.tasks =
      step === COMPRESS
        ? [compressionTask(this.compress(), this.contender.runsAs as Task['kind'])]
        : QUERIES[step]
            .ways(this.represent(), questionsOf(this.tree, this.job.seed))
            .map(queryTask));
  }

  size(): Figures {
    callOnce(this.compress());
    return this.compress().figures();
  }

  handOver(): void {
    mkdirSync(scratchOf(this.job), { recursive: true });
    handOver(this.grammarFile, this.compress().grammar?.() as Grammar);
  }

  private get grammarFile(): string {
    return join(scratchOf(this.job), 'handed-over');
  }

  private compress(): Compression {
    return (this.compression ??= this.contender.open?.(this.tree, this.job) as Compression);
  }

  private represent(): Representation {
    const { Index } = this.contender;
    return (this.representation ??= Index
      ? baselineRepresentation(Index, this.tree)
      : grammarRepresentation(takeOver(this.grammarFile)));
  }
}
