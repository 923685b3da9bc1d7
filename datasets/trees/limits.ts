import { causeOf, InputError } from '../../support/errors.js';

/** Far above real corpora, and low enough for a hostile file to be refused soon. */
export const LIMITS = {
  'nodes in a tree': 2 ** 28,
  'levels of nesting': 2_000_000,
  'distinct names': 1_000_000,
  'characters in a name': 1000,
  'characters in a key': 2 ** 16,
  'attributes of an element': 100_000,
  'characters in one tag, comment or instruction': 2 ** 26,
  'characters in the DOCTYPE': 2 ** 22,
  'characters in the expansion of one entity': 10_000_000,
  'levels of entities within entities': 40,
  'nodes that come from entities': 10_000_000,
} as const;

export type Limit = keyof typeof LIMITS;

/** The whole tree is too large, which is no fault of the document that was being added to it. */
export class TreeLimitError extends InputError {}

export function overLimit(limit: Limit, most: number = LIMITS[limit]): InputError {
  const isOfTree = limit === 'nodes in a tree' || limit === 'distinct names';
  return new (isOfTree ? TreeLimitError : InputError)(`over the limit of ${most} ${limit}`);
}

export function withinLimit(limit: Limit, value: number): void {
  if (value > LIMITS[limit]) throw overLimit(limit);
}

/** Errors are wrapped on their way up, and some are kept as text alone. */
export function isOverNodeLimit(error: unknown): boolean {
  return /over the limit of \d+ nodes in a tree$/.test(causeOf(error));
}
