/** A user's program as a contender, with its own figures or those of its process. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseLabel } from '../../compressors/labels.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { verify } from '../../grammars/core/verify.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { InputError } from '../../support/errors.js';
import { adapterOf } from '../external/adapters.js';
import { perform, type Printed } from '../external/execute.js';
import { reportedIn, type Reported } from '../external/outputs.js';
import { residentPeak } from '../external/processes.js';
import type { Invocation } from '../external/template.js';
import type { Program } from '../records/experiment.js';
import { type Measurements } from '../records/records.js';
import { typicalOf } from '../records/typical.js';
import { figuresOf, onPath } from './compressions.js';
import { scratchOf, type Compression, type Contender, type Job } from './contender.js';

/** A short process can be gone before its peak has been read, so it gets more tries. */
const TRIES = { least: 2, most: 50, ms: 300 };

function residentMb({ call, reset }: Invocation, folder: string): number | undefined {
  const end = performance.now() + TRIES.ms;
  for (let i = 0; i < TRIES.least || (i < TRIES.most && performance.now() < end); i++) {
    reset();
    const bytes = residentPeak(call, folder);
    if (bytes) return bytes / 2 ** 20;
  }
  return undefined;
}

function invoking(invocation: Invocation, tree: RankedTree, folder: string): Compression {
  let printed: Printed;
  const reports: Reported[] = [];
  const collect = (): ReturnType<Invocation['collect']> => invocation.collect(printed);
  const check = (): number => {
    const result = collect();
    if (typeof result === 'number') return result;
    verify(result, tree);
    return prune(result).size;
  };
  return {
    reset: invocation.reset,
    call: () => {
      const { ms } = (printed = perform(invocation.call, folder));
      const report = reportedIn(printed);
      if (Object.keys(report).join() !== Object.keys(reports[0] ?? report).join()) {
        throw new InputError('its RESULT line has other figures in some calls than in others');
      }
      reports.push(report);
      return { overriddenDuration: report.compress_ms ?? ms };
    },
    checkLater: () => check,
    grammar: () => prune(collect() as Grammar),
    unpruned: () => collect() as Grammar,
    figures: () => {
      const result = collect();
      if (typeof result !== 'number') {
        return { ...figuresOf(result, (grammar) => verify(grammar, tree)), note: 'external' };
      }
      return { bytes: result, note: 'not verified' };
    },
    costs: (): Measurements => {
      const [{ compress_ms, peak_mb: ownPeak }] = reports;
      const peak_mb = ownPeak
        ? typicalOf(reports.map((report) => report.peak_mb as number))
        : residentMb(invocation, folder);
      return {
        clock: compress_ms ? 'reported' : 'process',
        peak_mb,
        peak_clock: ownPeak ? 'reported' : peak_mb ? 'process' : undefined,
      };
    },
  };
}

/** The folder that a program reads from and writes to. */
export const programFolderOf = (job: Job): string => join(scratchOf(job), 'files');

export function asProgram(program: Program): Contender {
  const adapter = adapterOf(program);
  return {
    ...adapter,
    runsAs: 'program',
    open: onPath((tree, job) => {
      const folder = programFolderOf(job);
      mkdirSync(folder, { recursive: true });
      const { settings } = parseLabel(job.compressor, [adapter]);
      return invoking(adapter.prepare(tree, folder, settings), tree, scratchOf(job));
    }),
  };
}
