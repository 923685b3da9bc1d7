/** Commands, and the kinds of flags and arguments, with the checks that yargs does not make. */
import { expand } from 'brace-expansion';
import type { ArgumentsCamelCase, CommandModule, InferredOptionTypes, Options } from 'yargs';
import { among, UsageError } from '../../support/errors.js';

type Flags = Record<string, Options>;

interface Command<P extends Flags, F extends Flags> {
  readonly command: string;
  readonly describe: string;
  readonly positionals: P;
  readonly flags: F;
  /** Each follows the program's name. */
  readonly examples: readonly string[];
  readonly epilogue?: string;
  handler(this: void, args: ArgumentsCamelCase<InferredOptionTypes<P & F>>): Promise<void>;
}

/** A command for yargs. The types of the handler's arguments follow from its flags. */
export function command<P extends Flags, F extends Flags>(own: Command<P, F>): CommandModule {
  return {
    ...own,
    builder: (yargs) => {
      for (const [name, one] of Object.entries(own.positionals)) {
        yargs.positional(name, one as object);
      }
      for (const words of own.examples) yargs.example(`$0 ${words}`, '');
      // The command's own flags come before the groups that it shares.
      return yargs
        .group([], 'Options:')
        .options(own.flags)
        .epilogue(own.epilogue ?? '');
    },
    handler: own.handler as CommandModule['handler'],
  };
}

/** Flags that the help lists under a heading. */
export const grouped = <F extends Flags>(group: string, flags: F): F =>
  Object.fromEntries(Object.entries(flags).map(([name, one]) => [name, { ...one, group }])) as F;

type Given = string | string[];

export interface Flag<T> {
  readonly describe: string;
  readonly type: 'string';
  readonly requiresArg: true;
  readonly defaultDescription?: string;
  readonly coerce: (given: Given) => T;
}

/** A flag with one value. Of several, the last counts. `usual` is what the help gives as its default. */
export const flag = <T>(describe: string, read: (text: string) => T, usual?: string): Flag<T> => ({
  describe,
  type: 'string',
  requiresArg: true,
  defaultDescription: usual,
  coerce: (given) => read([given].flat().at(-1) ?? ''),
});

/** A flag that may be repeated. Real array options would swallow the files that follow them. */
export function repeatable<T>(
  about: string,
  read: (text: string) => T[],
  usual?: string,
): Flag<T[]> {
  return { ...flag(about, read, usual), coerce: (given) => [given].flat().flatMap(read) };
}

export const listFlag = <T>(about: string, read: (item: string) => T, usual?: string): Flag<T[]> =>
  repeatable(about, (text) => text.split(',').map((item) => read(item.trim())), usual);

/** Labels with commas. Braces expand as in a shell: `a:k={1,2},b` is `a:k=1,a:k=2,b`. */
export const labelsFlag = (describe: string, usual: string): Flag<string[]> =>
  repeatable(
    `${describe}, with commas; a:k={1,2} is a:k=1,a:k=2`,
    // The dot keeps an empty label from being dropped, and the last comma makes a list of one label.
    (text) =>
      expand(`.{${text},}`)
        .slice(0, -1)
        .map((label) => nonEmpty(label.slice(1).trim())),
    usual,
  );

export const required = <T>(option: Flag<T>): Flag<T> & { demandOption: true } => ({
  ...option,
  demandOption: true,
});

export const switchFlag = (describe: string): { describe: string; type: 'boolean' } => ({
  describe,
  type: 'boolean',
});

type Argument = { describe: string; type: 'string'; demandOption: true };

export const argument = (describe: string): Argument => ({
  describe,
  type: 'string',
  demandOption: true,
});

/** The words that end a command, which yargs leaves out where there are none. */
export const rest = (describe: string): { describe: string; type: 'string'; array: true } => ({
  describe,
  type: 'string',
  array: true,
});

export function nonEmpty(text: string): string {
  if (text !== '') return text;
  throw new UsageError('an option has an empty value');
}

export function oneOf<T extends string>(kind: string, names: readonly T[]): (text: string) => T {
  return (text) => among(kind, text, names);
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
