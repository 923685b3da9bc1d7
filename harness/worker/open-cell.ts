/** A cell in the hands of a worker that times it. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Grammar } from '../../grammars/core/grammar.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { COMPRESS, type Job, type Prepared, type Turn } from '../records/job.js';
import { handOver, takeOver } from '../records/tree-file.js';
import { compressionOf, type Compression } from './compressions.js';
import { MEGABYTE, peakBytes } from './memory.js';
import {
  baselineRepresentation,
  grammarRepresentation,
  type Representation,
} from './representations.js';
import { takeTurn, warmUp, type Task } from './turn.js';
import { workloadOf, type Workload } from './workload.js';

export class OpenCell {
  /** Those of its latest step. */
  tasks: readonly Task[] = [];
  private answers: (number | undefined)[] = [];
  private compression?: Compression;
  private workload?: Workload;

  constructor(
    readonly job: Job,
    readonly tree: RankedTree,
  ) {}

  async prepare(step: string, warmUpMs: number): Promise<Prepared[]> {
    const prepared = step === COMPRESS ? await this.prepareCompression() : this.prepareQuery(step);
    for (const task of this.tasks) warmUp(task, warmUpMs);
    return prepared;
  }

  turn(task: number): Turn {
    return { ...takeTurn(this.tasks[task]), answer: this.answers[task] };
  }

  peakMb(): number | undefined {
    const task = this.compression?.task;
    return task?.kind === 'compressor' ? peakBytes(task.call) / MEGABYTE : undefined;
  }

  handOver(): void {
    mkdirSync(this.job.scratch, { recursive: true });
    handOver(this.grammarFile, this.compression?.grammar?.() as Grammar);
  }

  private async prepareCompression(): Promise<Prepared[]> {
    const { task } = (this.compression ??= await compressionOf(this.tree, this.job));
    this.tasks = task ? [task] : [];
    return this.tasks.map(() => ({}));
  }

  private prepareQuery(query: string): Prepared[] {
    this.workload ??= workloadOf(this.represent(), this.tree, this.job.seed);
    const ways = this.workload[query];
    const answers = (this.answers = ways.map((): number | undefined => undefined));
    this.tasks = ways.map(({ call }, i) => ({
      kind: 'query',
      call: () => {
        const answer = call() >>> 0;
        answers[i] ??= answer;
      },
    }));
    return ways.map(({ method, operations, index_bytes }) => ({ method, operations, index_bytes }));
  }

  private get grammarFile(): string {
    return join(this.job.scratch, 'handed-over');
  }

  private represent(): Representation {
    if (this.job.origin.kind === 'index') return baselineRepresentation(this.job.label, this.tree);
    return grammarRepresentation(takeOver(this.grammarFile));
  }
}
