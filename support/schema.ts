import { z } from 'zod';
import { causeOf, InputError, refuseNewer } from './errors.js';

/** Checks a value against a schema. The error is one line, and says where the first fault is. */
export function check<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(path.length > 0 ? `${z.core.toDotPath(path)}: ${message}` : message);
}

/** Parses JSON that may have been saved with a byte-order mark, or as UTF-16 by a Windows shell. */
export function parseJson(bytes: Uint8Array): unknown {
  const charset = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  try {
    return JSON.parse(new TextDecoder(charset, { fatal: true }).decode(bytes));
  } catch (error) {
    throw new InputError(`not valid JSON: ${causeOf(error).replace(/\s+/g, ' ')}`);
  }
}

/** Refuses a stored file whose `version` this release does not know yet. */
export function checkVersion(value: unknown, newestKnown: number): void {
  const { version } = check(z.object({ version: z.int().positive() }), value);
  refuseNewer(version, newestKnown);
}
