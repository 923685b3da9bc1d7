/** Options that several commands share. */
import type { Argv, Options } from 'yargs';
import type { Compressor } from '../../compressors/compressor.js';
import { BUILT_IN } from '../../compressors/registry.js';
import { findVariant, variantOf } from '../../compressors/variants.js';
import { UsageError } from '../../support/errors.js';

/** Splits at commas. Real array options would swallow the files that follow them. */
export function list(value: string | string[]): string[] {
  const items = [value].flat().flatMap((part) => part.split(','));
  return [...new Set(items.map((item) => item.trim()))];
}

/** Refuses an option that is given twice, which yargs would turn into an array. */
export function once(flag: string): (value: string | string[]) => string {
  return (value) => {
    if (Array.isArray(value)) throw new UsageError(`--${flag} is given more than once`);
    if (value === '') throw new UsageError(`--${flag} needs a value`);
    return value;
  };
}

export function wholeNumber(flag: string, min: number): (value: string | string[]) => number {
  return (value) => {
    const text = once(flag)(value);
    if (/^\d{1,15}$/.test(text) && Number(text) >= min) return Number(text);
    throw new UsageError(`--${flag} must be a whole number from ${min} up, not "${text}"`);
  };
}

/** A whole number of any size, in digits or as a power such as 2^100. */
export function bigNumber(name: string, text: string): bigint {
  const [, base, exponent = '1'] = /^(-?\d+)(?:\^(\d{1,5}))?$/.exec(text) ?? [];
  if (base === undefined) throw new UsageError(`${name} must be a whole number, not "${text}"`);
  return BigInt(base) ** BigInt(exponent);
}

export const grammarArgument = {
  describe: 'A grammar file',
  type: 'string',
  demandOption: true,
} as const;

export const outOption = (describe: string) =>
  ({ describe, type: 'string', demandOption: true, coerce: once('out') }) as const;

/** A flag for each option of a built-in compressor, such as --max-rank. */
const settingFlags: Record<string, Options> = Object.fromEntries(
  BUILT_IN.flatMap(({ name, options = {} }) =>
    Object.entries(options).map(([flag, option]) => [
      flag,
      {
        describe: `${option.description}, for ${name}`,
        type: 'string',
        defaultDescription: String(option.default),
        coerce: (value: string | string[]) => list(value).map(wholeNumber(flag, option.min)),
      },
    ]),
  ),
);

export function withSettingFlags<T>(yargs: Argv<T>): Argv<T> {
  yargs.options(settingFlags);
  return yargs;
}

/** The labels of all the variants that the setting flags make of one label. */
export function applySettingFlags(
  label: string,
  flags: Readonly<Record<string, unknown>>,
  among: readonly Compressor[] = BUILT_IN,
): string[] {
  let variants = [findVariant(label, among)];
  for (const key of Object.keys(variants[0].settings)) {
    const values = key in settingFlags ? (flags[key] as number[] | undefined) : undefined;
    if (!values || label.includes(`:${key}=`)) continue;
    variants = variants.flatMap(({ compressor, settings }) =>
      values.map((value) => variantOf(compressor, { ...settings, [key]: value })),
    );
  }
  return variants.map((variant) => variant.label);
}
