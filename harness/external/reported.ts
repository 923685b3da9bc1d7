/** What a program says of itself, in lines such as `RESULT compress_ms=3.2 peak_mb=1.5`. */
import { InputError } from '../../support/errors.js';

const KEYS = ['compress_ms', 'peak_mb'] as const;

export type Reported = Partial<Record<(typeof KEYS)[number], number>>;

/** Other keys are the program's own affair. Of a key's values, the last counts. */
export function reportedIn(stderr: string): Reported {
  const words = (stderr.match(/^RESULT[ \t].*/gm) ?? []).flatMap((line) => line.split(/\s+/));
  const reported: Reported = {};
  for (const key of KEYS) {
    const word = words.findLast((one) => one.startsWith(`${key}=`));
    if (!word) continue;
    const value = (reported[key] = Number(word.slice(key.length + 1)));
    if (!(value > 0 && value < Infinity)) {
      const hint = value === 0 ? '; print more digits' : '';
      throw new InputError(`its RESULT line has ${word}, which is no positive number${hint}`);
    }
  }
  return reported;
}
