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

/** Looks a name up in a table of choices, and lists the choices if it is none of them. */
export function choose<T>(kind: string, name: string, choices: Readonly<Record<string, T>>): T {
  if (Object.hasOwn(choices, name)) return choices[name];
  throw new UsageError(`unknown ${kind} "${name}"; choose from ${Object.keys(choices).join(', ')}`);
}

export function refuseNewer(version: number, newestKnown: number): void {
  if (version <= newestKnown) return;
  throw new InputError(
    `format version ${version} is newer than this slpbench reads (${newestKnown}); upgrade it`,
  );
}
