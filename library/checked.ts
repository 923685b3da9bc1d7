/**
 * Checks the arguments of the library's functions, for callers whom no compiler tells. That happens
 * once, on the way in: the code behind index.ts calls the bare functions.
 */
import { UsageError } from '../support/errors.js';
import { editDistance } from '../support/text.js';
import { emitWarning } from '../support/warnings.js';
import * as library from './exports.js';
import { natureOf, type Fields, type Nature } from './nature.js';

/** Returns the value as the function needs it, or throws. `place` is like `compress: tree`. */
export type Check = (value: unknown, place: string) => unknown;

export type Checks = Readonly<Record<string, Check>>;

/** What to do about a wrong value of each nature. */
export type Advice = Partial<Record<Nature, string>>;

function describe(value: unknown): string {
  if (typeof value === 'number') return `${value}`;
  if (typeof value !== 'string') return natureOf(value);
  return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`;
}

export function expecting(
  expected: string,
  fits: readonly Nature[] | ((value: unknown) => boolean),
  advice: Advice = {},
): Check {
  return (value, place) => {
    const nature = natureOf(value);
    if (typeof fits === 'function' ? fits(value) : fits.includes(nature)) return value;
    const remedy = nature === 'a promise' ? 'await it' : advice[nature];
    const complaint = `${place} must be ${expected}, but is ${describe(value)}`;
    throw new UsageError(remedy ? `${complaint}; ${remedy}` : complaint);
  };
}

export const optional =
  (check: Check): Check =>
  (value, place) =>
    value === undefined ? value : check(value, place);

type Library = typeof library;

/** An exported function, behind a check for each of its parameters, in order. */
export function checked<Name extends keyof Library>(name: Name, parameters: Checks): Library[Name] {
  const checks = Object.entries(parameters).map(
    ([parameter, check]) => [check, `${name}: ${parameter}`] as const,
  );
  return new Proxy(library[name] as (...args: unknown[]) => unknown, {
    apply(bare, _, args: unknown[]): unknown {
      // `grammars.map(height)` passes an index and the array too.
      const [first, index, array] = args;
      const isMapped = typeof index === 'number' && Array.isArray(array) && array[index] === first;
      const given = isMapped ? [first] : args;
      checks.forEach(([check, place], i) => (given[i] = check(given[i], place)));
      return bare(...given);
    },
  }) as Library[Name];
}

/** For an asynchronous function, whose callers look for errors in its promise. */
export const rejecting = <F extends (...args: never[]) => Promise<unknown>>(call: F): F =>
  new Proxy(call, { apply: async (_, __, args: never[]) => await call(...args) });

/** An object whose fields may all be left out. What is not understood gets a warning. */
export function options<Options>(fields: Record<keyof Options, Check>): Check {
  const known = Object.keys(fields);
  const choices = `the options are ${known.join(', ')}`;
  return (value, place) => {
    if (value === undefined || value === null) return undefined;
    if (natureOf(value) !== 'an object') {
      emitWarning(`${place} must be an object, so ${describe(value)} is ignored; ${choices}`);
      return undefined;
    }
    const result: Record<string, unknown> = {};
    for (const [key, check] of Object.entries<Check>(fields)) {
      const field = (value as Fields)[key];
      if (field !== undefined && field !== null) result[key] = check(field, `${place}.${key}`);
    }
    const warn = (result.onWarning ?? emitWarning) as typeof emitWarning;
    for (const key of Object.keys(value).filter((key) => !known.includes(key))) {
      const near = known.find((name) => editDistance(key.toLowerCase(), name.toLowerCase()) <= 2);
      warn(`${place}.${key} is unknown, and ignored; ${near ? `did you mean ${near}?` : choices}`);
    }
    return result;
  };
}
