import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { sha256 } from '../../support/checksum.js';
import { InputError } from '../../support/errors.js';
import { holdsData, partialFiles, requireWritable, writeWhole } from '../../support/files.js';
import { printable } from '../../support/text.js';

const STATUS_EVERY_MS = 250;
const ERASE_LINE = '\r\x1b[K';
let statusShownAt: number | undefined;

/** On a terminal, and after the first second, a line that says what long work is doing. */
export function showStatus(describe: () => string, isNewStep = false): void {
  const now = performance.now();
  const isDue = isNewStep || now > (statusShownAt ?? 0) + STATUS_EVERY_MS;
  if (now < 1000 || !isDue || !process.stderr.isTTY) return;
  statusShownAt = now;
  process.stderr.write(ERASE_LINE + describe());
}

export function showNodesRead(nodes: number): void {
  showStatus(() => `reading: ${(nodes / 1e6).toFixed(1)} million nodes`);
}

export function clearStatus(): void {
  if (statusShownAt !== undefined) process.stderr.write(ERASE_LINE);
  statusShownAt = undefined;
}

export function tell(message: string): void {
  clearStatus();
  console.error(`slpbench: ${printable(message)}`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Ctrl-C leaves no part of a file. A handler at other times would keep it from ending a computation. */
export async function interruptibly<T>(work: Promise<T>, tidy?: () => void): Promise<T> {
  const abandon = (signal: NodeJS.Signals): void => {
    for (const path of partialFiles) rmSync(path, { force: true });
    tidy?.();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, abandon);
  return work.finally(() => STOP_SIGNALS.forEach((signal) => process.off(signal, abandon)));
}

export async function writeOutput(
  path: string,
  chunks: Iterable<string | Uint8Array>,
): Promise<void> {
  if (path !== '-') return interruptibly(writeWhole(path, chunks));
  for (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}

export interface Output {
  readonly out: string;
  readonly overwrite?: boolean;
}

/** Without --overwrite, a command replaces only a file that is surely its own. Asked before the work. */
export async function protect(
  { out, overwrite }: Output,
  isOurs: (path: string) => Promise<boolean>,
  otherwise: string,
): Promise<void> {
  if (out === '-') return;
  await requireWritable(out);
  if (overwrite || !(await holdsData(out)) || (await isOurs(out).catch(() => false))) return;
  throw new InputError(`${out} ${otherwise}; choose another --out, or give --overwrite`);
}

/** A text with a last line that has its checksum. `comment` makes that line a comment. */
export const signed = (text: string, comment: (line: string) => string): string =>
  `${text}${comment(`slpbench ${sha256(text).slice(0, 12)}`)}\n`;

/** Whether a file is as we have signed it. One that was edited since is the user's. */
export function isSigned(bytes: Buffer): boolean {
  const [, text, checksum] =
    /^(.*\n)[^\n]*slpbench (\w{12})[^\n]*\n$/s.exec(bytes.toString()) ?? [];
  return checksum !== undefined && sha256(text).startsWith(checksum);
}

/** The other file of a pair is replaced too, and may be a program in C++. */
export async function protectFromGrammar(output: Output): Promise<void> {
  const { holdsGrammar } = await import('../load/is-grammar.js');
  const { pairAt, readGrammar } = await import('../../grammars/codec/files.js');
  const pair = pairAt(output.out);
  const isOurs = pair ? (path: string) => readGrammar(path).then(() => true) : holdsGrammar;
  for (const out of pair ?? [output.out]) {
    await protect({ ...output, out }, isOurs, 'exists, and is no grammar');
  }
  if (pair) warn(`${pair.join(' and ')} keep only the symbols' numbers, and not their names`);
}
