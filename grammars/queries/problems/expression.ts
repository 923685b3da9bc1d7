import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';

export function refuseTerminal({ name, rank }: Terminal, expected: string): never {
  throw new InputError(`the terminal "${name}" of rank ${rank} does not fit: expected ${expected}`);
}

/** The number that a leaf is named after. */
export function integerOf({ name, rank }: Terminal): bigint | undefined {
  return rank === 0 && /^[-+]?\d+$/.test(name) ? BigInt(name) : undefined;
}
