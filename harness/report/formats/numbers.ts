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

export function interval({ ci_low, ci_high }: { ci_low?: number; ci_high?: number }): string {
  return ci_low === undefined ? MISSING : `${ratio(ci_low)} to ${ratio(ci_high)}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : noun.endsWith('x') ? 'es' : 's'}`;
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(6))}%`;
}
