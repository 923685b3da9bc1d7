import { getSystemErrorMap } from 'node:util';

/** The data is at fault: a malformed document, a damaged grammar, a node that does not exist. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The call is at fault: an unknown name, or an option out of range. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause in plain words: "no such file or directory" rather than "ENOENT: …, open '…'". */
export function causeOf(error: unknown): string {
  const { errno, syscall, message } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  const system = syscall && errno ? getSystemErrorMap().get(errno)?.[1] : undefined;
  return system ?? message ?? String(error);
}

/** The name itself, if it is one of these. Otherwise the error lists them. */
export function among<T extends string>(kind: string, name: string, names: readonly T[]): T {
  if (names.includes(name as T)) return name as T;
  const choices =
    names.length > 0 ? `choose from ${[...new Set(names)].join(', ')}` : 'there is none';
  throw new UsageError(`unknown ${kind} "${name}"; ${choices}`);
}

/** The same, for a table of choices. */
export function choose<T>(kind: string, name: string, choices: Readonly<Record<string, T>>): T {
  return choices[among(kind, name, Object.keys(choices))];
}

export function refuseNewer(version: number, newestKnown: number): void {
  if (version <= newestKnown) return;
  throw new InputError(
    `format version ${version} is newer than this slpbench reads (${newestKnown}); upgrade it`,
  );
}
