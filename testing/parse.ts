import fc from 'fast-check';
import { parseInto } from '../datasets/parse.js';
import { TreeBuilder } from '../datasets/trees/tree-builder.js';
import { InputError } from '../support/errors.js';
import { termOf } from './trees.js';

/** `{ tree, warnings }` or `{ error }`. Any error but an `InputError` is thrown. */
export async function parse(document, options = {}, chunkLength = 1 << 16) {
  const bytes = Buffer.from(document);
  const builder = new TreeBuilder(options.maxNodes);
  const warnings = [];
  async function* chunks() {
    // The reader would join the chunks of the first kilobyte anyway.
    const head = Math.ceil(1000 / chunkLength) * chunkLength;
    for (let at = 0, end = head; at < bytes.length; at = end, end += chunkLength) {
      yield bytes.subarray(at, end);
    }
  }
  if (options.forest) builder.open(builder.labelOf('#forest'));
  try {
    await parseInto(builder, { name: '', bytes: chunks() }, { parser: 'sax', ...options }, (w) =>
      warnings.push(w),
    );
    return { tree: termOf(builder.finish()), warnings };
  } catch (error) {
    if (!((error.cause ?? error) instanceof InputError)) throw error;
    return { error: error.message };
  }
}

/** The first kilobyte is always read as one chunk, so this moves a document past it. */
export const BLANKS = ' '.repeat(1100);

/** The outcome, which must not depend on where the chunks end. */
export async function parseInAnyChunks(document, options) {
  const whole = await parse(document, options);
  for (const chunkLength of [1, 2, 7]) {
    expect(await parse(document, options, chunkLength)).toEqual(whole);
  }
  return whole;
}

/** The texts, cut short or with a character replaced by one of the pieces. */
export const damagedFrom = (texts, pieces) =>
  fc
    .tuple(texts, fc.nat(), fc.option(fc.constantFrom('', ...pieces)))
    .map(([text, place, piece]) => {
      const at = place % text.length;
      return text.slice(0, at) + (piece === null ? '' : piece + text.slice(at + 1));
    });
