export const MISSING = '–';

const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const THREE_DIGITS = new Intl.NumberFormat('en-US', {
  minimumSignificantDigits: 3,
  maximumSignificantDigits: 3,
});

/** Whole numbers in full, and others to three digits. */
export function figure(value: number | undefined): string {
  if (value === undefined) return MISSING;
  return (Number.isInteger(value) || value >= 1000 ? WHOLE : THREE_DIGITS).format(value);
}

/** Enough digits to see on which side of 1 it lies. */
export function ratio(value: number | undefined): string {
  if (value === undefined) return MISSING;
  return value < 0.1 ? value.toPrecision(2) : value.toFixed(value < 2 ? 3 : 2);
}

/**
 * One format for all figures of a column. Counts have no decimals. Otherwise the least has three
 * digits, or two if it is far below the others, and a ratio near 1 shows on which side it lies.
 */
export function columnFormat(
  values: readonly (number | undefined)[],
  isRatio = false,
): (value?: number) => string {
  const known = values.flatMap((value) => value || []).sort((a, b) => a - b);
  const decimalsFor = (digits: number, value = 1): number =>
    digits - 1 - Math.floor(Math.log10(value));
  const [least, typical] = [known[0], known[known.length >> 1]];
  const enough = isRatio
    ? [3, decimalsFor(4, least)]
    : [decimalsFor(3, least), decimalsFor(4, typical)];
  const needed = [Math.min(...enough), decimalsFor(2, least)];
  const decimals =
    !isRatio && known.every(Number.isInteger) ? 0 : Math.min(Math.max(0, ...needed), 9);
  const format = new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return (value) => (value === undefined ? MISSING : format.format(value));
}

export function interval({ ci_low, ci_high }: { ci_low?: number; ci_high?: number }): string {
  return ci_low === undefined ? MISSING : `${ratio(ci_low)} to ${ratio(ci_high)}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : noun.endsWith('x') ? 'es' : 's'}`;
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(6))}%`;
}
