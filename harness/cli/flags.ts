/** Commands, and the kinds of flags and arguments, with the checks that yargs does not make. */
import { expand } from 'brace-expansion';
import type { CommandModule } from 'yargs';
import { choose, UsageError } from '../../support/errors.js';

/** Lets the handler's argument types follow from the builder. */
export function command<Arguments>(
  module: CommandModule<object, Arguments>,
): CommandModule<object, Arguments> {
  return module;
}

type Given = string | string[];

export interface Flag<T> {
  readonly describe: string;
  readonly type: 'string';
  readonly requiresArg: true;
  readonly defaultDescription?: string;
  readonly coerce: (given: Given) => T;
}

/** A flag that may be repeated. Real array options would swallow the files that follow them. */
export function repeatable<T>(
  describe: string,
  read: (text: string) => T[],
  defaultDescription?: string,
): Flag<T[]> {
  return {
    describe,
    type: 'string',
    requiresArg: true,
    defaultDescription,
    coerce: (given) => [given].flat().flatMap(read),
  };
}

export function listFlag<T>(
  describe: string,
  read: (item: string) => T,
  defaultDescription?: string,
): Flag<T[]> {
  return repeatable(
    describe,
    (text) => text.split(',').map((item) => read(item.trim())),
    defaultDescription,
  );
}

/** Labels with commas. Braces expand as in a shell: `a:k={1,2},b` is `a:k=1,a:k=2,b`. */
export const labelsFlag = (describe: string, defaultDescription: string): Flag<string[]> =>
  repeatable(
    `${describe}, with commas; a:k={1,2} is a:k=1,a:k=2`,
    (text) =>
      expand(`{${text},.}`)
        .slice(0, -1)
        .map((label) => nonEmpty(label.trim())),
    defaultDescription,
  );

/** A flag with one value. Of several, the last counts. */
export function flag<T>(
  describe: string,
  read: (text: string) => T,
  defaultDescription?: string,
): Flag<T> {
  return {
    describe,
    type: 'string',
    requiresArg: true,
    defaultDescription,
    coerce: (given) => read([given].flat().at(-1) ?? ''),
  };
}

export const required = <T>(option: Flag<T>): Flag<T> & { demandOption: true } => ({
  ...option,
  demandOption: true,
});

export const switchFlag = (describe: string): { describe: string; type: 'boolean' } => ({
  describe,
  type: 'boolean',
});

export const argument = (
  describe: string,
): { describe: string; type: 'string'; demandOption: true } => ({
  describe,
  type: 'string',
  demandOption: true,
});

export function nonEmpty(text: string): string {
  if (text !== '') return text;
  throw new UsageError('an option has an empty value');
}

export function oneOf<T extends string>(kind: string, names: readonly T[]): (text: string) => T {
  return (text) => choose(kind, text, Object.fromEntries(names.map((name) => [name, name])));
}

export function wholeNumber(name: string, min: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= min) return Number(text);
    throw new UsageError(`--${name} must be a whole number from ${min} up, not "${text}"`);
  };
}

/** A whole number of any size, in digits or as a power such as 2^100. */
export function bigNumber(name: string, text: string): bigint {
  const [, base, exponent = '1'] = /^(-?\d+)(?:\^(\d{1,5}))?$/.exec(text) ?? [];
  if (base === undefined) throw new UsageError(`${name} must be a whole number, not "${text}"`);
  return BigInt(base) ** BigInt(exponent);
}

/** Leaves out what was not given, so that it does not hide what an experiment file says. */
export function given<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  ) as Partial<T>;
}
