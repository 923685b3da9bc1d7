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
import { QUERIES } from '../workload/queries.js';
import { questionsOf } from '../workload/questions.js';
import {
  baselineRepresentation,
  grammarRepresentation,
  type Representation,
} from '../workload/representations.js';
import { compressionTask, queryTask, type OpenTask } from './tasks.js';
import { callOnce } from './turn.js';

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
        ? [compressionTask(this.compress(), this.contender)]
        : QUERIES[step]
            .ways(this.represent(), questionsOf(this.tree, this.job.seed))
            .map(queryTask));
  }

  size(): Figures {
    callOnce(this.compress());
    return this.compress().figures();
  }

  handOver(): void {
    if (this.tasks[0].lastMs === undefined) callOnce(this.compress());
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
