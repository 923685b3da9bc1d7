/** A cell in the hands of a worker, and what that does around the turns of its tasks. */
import { mkdirSync } from 'node:fs';
import { parseLabel } from '../../compressors/labels.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { causeOf, InputError } from '../../support/errors.js';
import {
  grammarFileOf,
  scratchOf,
  type Compression,
  type Contender,
  type Job,
} from '../contenders/contender.js';
import { CONTENDERS, contendersAt } from '../contenders/contenders.js';
import { COMPRESS } from '../records/records.js';
import { handOver, takeOver } from '../records/tree-file.js';
import { QUERIES, type QueryVariant } from '../workload/queries.js';
import { questionsOf } from '../workload/questions.js';
import {
  baselineRepresentation,
  grammarRepresentation,
  type Representation,
} from '../workload/representations.js';
import { bytesOfOneCall, MEGABYTE, peakBytes, sample, type Sample } from './memory.js';
import type { Findings, Sized, TakenTurn } from './protocol.js';
import { callOnce, takeTurn, type Task } from './turn.js';

/** A call of this length is watched for its memory while it is timed, to spare another. */
const SLOW_MS = 10;

export interface OpenTask extends Task {
  readonly operations?: number;
  turn(): TakenTurn;
  findings(): Findings;
}

function checkedSizes(checks: readonly (() => number)[]): number[] {
  try {
    return checks.map((check) => check());
  } catch (error) {
    throw new InputError(`a timed call gave a wrong result: ${causeOf(error)}`);
  }
}

/** Every timed result of code from outside is verified and sized, after its turn. */
export function compressionTask(
  compression: Compression,
  { runsAs, definedIn }: Contender,
  isLong = false,
): OpenTask {
  const { call, reset, checkLater, costs } = compression;
  const samples: Sample[] = [];
  const seen: number[] = [];
  let checks: (() => number)[] | undefined;
  const task: OpenTask = {
    kind: runsAs as Task['kind'],
    reset,
    call: () => {
      const own = call();
      if (checks && checkLater) checks.push(checkLater());
      return own;
    },
    turn: () => {
      let turn: TakenTurn | undefined;
      checks = definedIn && [];
      const isSlow = runsAs === 'script' && (isLong || (task.lastMs ?? 0) >= SLOW_MS);
      const watched = (): TakenTurn => (turn = takeTurn(task));
      if (isSlow) {
        samples.push(
          isLong ? { bytes: bytesOfOneCall(watched), hadFullCollection: false } : sample(watched),
        );
      }
      turn ??= takeTurn(task);
      seen.push(...checkedSizes(checks?.splice(0) ?? []));
      return turn;
    },
    findings: () => {
      if (task.lastMs === undefined) callOnce(compression);
      const sizes = seen.length > 0 ? [Math.min(...seen), Math.max(...seen)] : undefined;
      if (runsAs !== 'script') {
        return { sizes, clock: runsAs === 'native' ? 'call' : 'process', ...costs?.() };
      }
      return {
        sizes,
        clock: 'call',
        peak_clock: 'call',
        peak_mb: peakBytes(call, samples) / MEGABYTE,
      };
    },
  };
  return task;
}

export function queryTask({ method, operations = 1, call, bytes }: QueryVariant): OpenTask {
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
  /** The tasks of its latest step. */
  tasks: readonly OpenTask[] = [];
  private compression?: Compression;
  private representation?: Representation;

  private constructor(
    private readonly job: Job,
    readonly tree: RankedTree,
    readonly contender: Contender,
  ) {}

  static async open(job: Job, tree: RankedTree): Promise<OpenCell> {
    const among = job.definedIn ? await contendersAt(job.definedIn) : CONTENDERS;
    return new OpenCell(job, tree, parseLabel(job.compressor, among).compressor);
  }

  prepare(step: string): readonly OpenTask[] {
    return (this.tasks =
      step === COMPRESS
        ? [compressionTask(this.compress(), this.contender, this.job.isLong)]
        : QUERIES[step]
            .variants(this.represent(), questionsOf(this.tree, this.job.seed))
            .map(queryTask));
  }

  size(): Sized {
    const started = performance.now();
    callOnce(this.compress());
    return { callMs: performance.now() - started, figures: this.compress().figures() };
  }

  compressOnce(): void {
    const compression = this.compress();
    callOnce(compression);
    if (!this.contender.isBaseline) this.leave(compression.unpruned?.());
    compression.checkLater?.()();
  }

  handOver(): void {
    if (this.tasks[0].lastMs === undefined) callOnce(this.compress());
    this.leave(this.compress().grammar?.());
  }

  private leave(grammar?: Grammar): void {
    mkdirSync(scratchOf(this.job), { recursive: true });
    handOver(grammarFileOf(this.job), grammar as Grammar);
  }

  private compress(): Compression {
    return (this.compression ??= this.contender.open?.(this.tree, this.job) as Compression);
  }

  private represent(): Representation {
    const { Index } = this.contender;
    return (this.representation ??= Index
      ? baselineRepresentation(Index, this.tree)
      : grammarRepresentation(takeOver(grammarFileOf(this.job))));
  }
}
