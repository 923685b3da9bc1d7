/** Says where a plug-in failed, and what it printed last. */
import { spawnSync } from 'node:child_process';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { causeOf, InputError } from '../../support/errors.js';
import { packageRoot } from '../../support/package.js';

const LAST_WORDS = 200;
const PLACE = /(file:\/\/[^\s)]+|(?<=\(|at |^)(?:\/|[A-Z]:\\).+?):(\d+)(?::\d+\)?)?$/gm;

/** The first place in a stack that is neither ours nor in an installed package. */
function placeIn(stack: string): string | undefined {
  for (const [, file, line] of stack.matchAll(PLACE)) {
    const path = file.startsWith('file:') ? fileURLToPath(file) : file;
    const isOurs = /^(dist|node_modules)\b/.test(relative(packageRoot, path));
    if (!isOurs) return `${relative('', path)}:${line}`;
  }
  return undefined;
}

function blamed(error: unknown, stack: string, printed = ''): InputError {
  const [place, words] = [placeIn(stack), printed.trim().split('\n').at(-1)];
  return new InputError(
    causeOf(error) +
      (place ? `, at ${place}` : '') +
      (words ? `; it last printed "${words.slice(-LAST_WORDS)}"` : ''),
  );
}

const stackOf = (error: unknown): string => (error as Error | undefined)?.stack ?? '';

/** The error of an import does not say where the syntax is wrong, but a check does. */
export function blameLoading(error: unknown, path: string): InputError {
  const isSyntax = error instanceof SyntaxError && !path.endsWith('ts');
  const checked = isSyntax ? spawnSync(process.execPath, ['--check', path]).stderr.toString() : '';
  return blamed(error, checked + stackOf(error));
}

/** Its standard output is kept from ours. */
export function callPlugin<T>(call: () => T): T {
  const { stdout, stderr } = process;
  const writers = [stdout, stderr].map((stream) => Reflect.get(stream, 'write'));
  let printed: string | Uint8Array = '';
  [stdout, stderr].forEach((stream, i) => {
    stream.write = (chunk: string | Uint8Array): boolean => {
      printed = chunk;
      return stream === stdout || writers[i].call(stream, chunk);
    };
  });
  try {
    return call();
  } catch (error) {
    throw blamed(error, stackOf(error), Buffer.from(printed).toString());
  } finally {
    [stdout, stderr].forEach((stream, i) => (stream.write = writers[i]));
  }
}
