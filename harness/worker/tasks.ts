/** What a worker does around the turns of a compression or a query. */
import { causeOf, InputError } from '../../support/errors.js';
import type { Compression, Contender } from '../contenders/contender.js';
import type { Way } from '../workload/queries.js';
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

function runChecks(checks: readonly (() => void)[]): void {
  try {
    for (const check of checks) check();
  } catch (error) {
    throw new InputError(`a timed call gave a wrong result: ${causeOf(error)}`);
  }
}

/** Every timed result of code from outside is verified, after its turn. */
export function compressionTask(compression: Compression, { runsAs, home }: Contender): OpenTask {
  const { call, reset, checkLater, costs } = compression;
  const samples: Sample[] = [];
  let checks: (() => void)[] | undefined;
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
      checks = home && [];
      const isSlow = runsAs === 'script' && (task.lastMs ?? 0) >= SLOW_MS;
      if (isSlow) samples.push(sample(() => (turn = takeTurn(task))));
      turn ??= takeTurn(task);
      runChecks(checks?.splice(0) ?? []);
      return turn;
    },
    findings: () => {
      if (task.lastMs === undefined) callOnce(compression);
      if (runsAs !== 'script') {
        return costs?.() ?? { clock: runsAs === 'native' ? 'call' : 'process' };
      }
      return { clock: 'call', peak_clock: 'call', peak_mb: peakBytes(call, samples) / MEGABYTE };
    },
  };
  return task;
}

export function queryTask({ method, operations = 1, call, bytes }: Way): OpenTask {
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
