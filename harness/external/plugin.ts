/** A user's plug-in: loading it, calling it, and saying where it failed and what it printed last. */
import { spawnSync } from 'node:child_process';
import { register } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { z } from 'zod';
import type { Compressor, Plugin } from '../../compressors/compressor.js';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { makeGrammar, type Family, type Grammar } from '../../grammars/core/grammar.js';
import { causeOf, InputError } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { packageRoot, programPath } from '../../support/package.js';
import { check } from '../../support/schema.js';

const LAST_WORDS = 200;
const PLACE = /(file:\/\/[^\s)]+|(?<=\(|at |^)(?:\/|[A-Z]:\\).+?):(\d+)(?::\d+\)?)?$/gm;

/** The first place in a stack that is neither ours nor in an installed package. */
function placeIn(stack: string): string | undefined {
  for (const [, file, line] of stack.matchAll(PLACE)) {
    const path = file.startsWith('file:') ? fileURLToPath(file) : file;
    const isOurs = /^(dist|node_modules)\b/.test(relative(packageRoot, path));
    if (!isOurs) return `${relative('', path)}:${line}`;
  }
  return undefined;
}

function blamed(error: unknown, stack: string, printed = ''): InputError {
  const [place, words] = [placeIn(stack), printed.trim().split('\n').at(-1)];
  return new InputError(
    causeOf(error) +
      (place ? `, at ${place}` : '') +
      (words ? `; it last printed "${words.slice(-LAST_WORDS)}"` : ''),
  );
}

const stackOf = (error: unknown): string => (error as Error | undefined)?.stack ?? '';

/** The error of an import does not say where the syntax is wrong, but a check does. */
function blameLoading(error: unknown, path: string): InputError {
  const isSyntax = error instanceof SyntaxError && !path.endsWith('ts');
  const checked = isSyntax ? spawnSync(process.execPath, ['--check', path]).stderr.toString() : '';
  return blamed(error, checked + stackOf(error));
}

/** Calls into a plug-in, and keeps its standard output from ours. */
function callPlugin<T>(call: () => T): T {
  const { stdout, stderr } = process;
  const writers = [stdout, stderr].map((stream) => Reflect.get(stream, 'write'));
  let printed: string | Uint8Array = '';
  [stdout, stderr].forEach((stream, i) => {
    stream.write = (chunk: string | Uint8Array): boolean => {
      printed = chunk;
      return stream === stdout || writers[i].call(stream, chunk);
    };
  });
  try {
    return call();
  } catch (error) {
    throw blamed(error, stackOf(error), Buffer.from(printed).toString());
  } finally {
    [stdout, stderr].forEach((stream, i) => (stream.write = writers[i]));
  }
}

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
