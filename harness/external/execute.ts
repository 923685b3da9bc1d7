import { spawnSync } from 'node:child_process';
import { causeOf, InputError } from '../../support/errors.js';

interface ExecuteOptions {
  readonly input?: Uint8Array;
  /** For a program that may crash after its output is complete. */
  readonly mayCrash?: boolean;
}

export const isInstalled = (program: string): boolean =>
  !spawnSync(program, ['--version'], { stdio: 'ignore' }).error;

/** Runs a program with these arguments and no shell, and returns its standard output. */
export function execute(
  [program, ...args]: readonly string[],
  { input, mayCrash }: ExecuteOptions = {},
): Buffer {
  const { error, status, signal, stdout, stderr } = spawnSync(program, args, {
    input,
    maxBuffer: Infinity,
  });
  if (error) throw new InputError(`cannot run ${program}: ${causeOf(error)}`);
  if (status === 0 || (signal && mayCrash)) return stdout;
  const lastWords = stderr.toString().trim().split('\n').at(-1);
  throw new InputError(
    `${program} ended with ${signal ?? `status ${status}`}${lastWords ? `: ${lastWords}` : ''}`,
  );
}
