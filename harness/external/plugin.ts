import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import type { Compressor, Plugin } from '../../compressors/compressor.js';
import { makeGrammar, type Family, type Grammar } from '../../grammars/core/grammar.js';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { programPath } from '../../support/package.js';
import { check } from '../../support/schema.js';
import { blameLoading, callPlugin } from './blame.js';

const pluginSchema = z.object({
  name: z.string().min(1),
  family: z.enum(['slp', 'tslp']),
  options: z
    .record(
      z.string().regex(/^[\w-]+$/),
      z
        .object({ description: z.string(), default: z.number(), min: z.number(), max: z.number() })
        .transform((option) => ({ ...option, isFraction: true })),
    )
    .optional(),
  compress: z.function(),
});

/** Goes by shape, since the plug-in may have another copy of this package, or none. */
function asGrammar(result: unknown, family: Family, given: Alphabet): Grammar {
  const grammar = (Array.isArray(result) ? { rules: result } : (result ?? {})) as Partial<
    Grammar & Alphabet & { rules: number[][] }
  >;
  const {
    kind = family,
    terminals = grammar.alphabet?.terminals ?? given.terminals,
    rules,
    symbols,
    offsets,
  } = grammar;
  if (kind !== family) {
    throw new InputError(`the plug-in is of the family ${family}, but returned ${kind}`);
  }
  const alphabet = terminals === given.terminals ? given : { ...given, terminals };
  if (Array.isArray(rules)) return makeGrammar(family, alphabet, rules);
  if (symbols && offsets) return makeGrammar(family, alphabet, { symbols, offsets });
  throw new InputError('compress must return a grammar or an array of rules, and not a promise');
}

const allowTypeScript = once(() => register(pathToFileURL(programPath('typescript-hooks'))));

/** The default export is one compressor, or an array of them. */
export async function loadPlugin(path: string): Promise<Compressor[]> {
  if (/\.m?ts$/.test(path)) allowTypeScript();
  const module = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw blameLoading(error, path);
  })) as { default?: Plugin | Plugin[] };
  if (!module.default) throw new InputError('it has no default export');
  return [module.default].flat().map((plugin) => {
    const { name, family, options } = check(pluginSchema, plugin);
    return {
      name,
      family,
      options,
      compress: (tree, settings) =>
        asGrammar(
          callPlugin(() => plugin.compress(tree, settings)),
          family,
          tree.alphabet,
        ),
      nativeSize: (tree) => callPlugin(() => plugin.nativeSize?.(tree)),
    };
  });
}
