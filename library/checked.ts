/**
 * Checks the arguments of the library's functions, for callers whom no compiler tells. That happens
 * once, on the way in: the code behind index.ts calls the bare functions.
 */
import { distance } from 'fastest-levenshtein';
import { UsageError } from '../support/errors.js';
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
      if (given.slice(checks.length).some((value) => value !== undefined)) {
        const advice =
          name === 'compress' ? '; options go into the label, as in "treerepair:max-rank=1"' : '';
        throw new UsageError(`${name} takes only ${Object.keys(parameters).join(', ')}${advice}`);
      }
      checks.forEach(([check, place], i) => (given[i] = check(given[i], place)));
      return bare(...given);
    },
  }) as Library[Name];
}

/** For an asynchronous function, whose callers look for errors in its promise. */
export const rejecting = <F extends (...args: never[]) => Promise<unknown>>(call: F): F =>
  new Proxy(call, { apply: async (_, __, args: never[]) => await call(...args) });

/** An object whose fields may all be left out. */
export function options<Options>(fields: Record<keyof Options, Check>): Check {
  const known = Object.keys(fields);
  const isObject = expecting(`an object with some of ${known.join(', ')}`, ['an object']);
  return optional((value, place) => {
    const given = isObject(value, place) as Fields;
    const unknown = Object.keys(given).find((key) => !known.includes(key));
    if (unknown !== undefined) {
      const near = known.find((name) => distance(unknown.toLowerCase(), name.toLowerCase()) <= 2);
      throw new UsageError(
        `${place}.${unknown} is unknown; ${near ? `did you mean ${near}?` : `the options are ${known.join(', ')}`}`,
      );
    }
    const present = Object.entries<Check>(fields).filter(([key]) => given[key] !== undefined);
    return Object.fromEntries(
      present.map(([key, check]) => [key, check(given[key], `${place}.${key}`)]),
    );
  });
}
