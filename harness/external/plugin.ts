/** A user's plug-in: loading it, calling it, and saying where it failed and what it printed last. */
import { spawnSync } from 'node:child_process';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { z } from 'zod';
import type { Compressor, Plugin } from '../../compressors/compressor.js';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { makeGrammar, type Family, type Grammar } from '../../grammars/core/grammar.js';
import { causeOf, InputError } from '../../support/errors.js';
import { packageRoot } from '../../support/package.js';
import { check } from '../../support/schema.js';
import { lastWordsOf } from './execute.js';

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
  const [place, words] = [placeIn(stack), lastWordsOf(printed)];
  return new InputError(
    causeOf(error) + (place ? `, at ${place}` : '') + (words ? `; it last printed "${words}"` : ''),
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

interface Syntax {
  readonly node: { declare?: boolean; id?: { name?: string }; loc: { start: { line: number } } };
  traverse(visitors: Record<string, (path: Syntax) => void>): void;
}

/** A step for Babel, which jiti compiles with. It refuses the two constructs that it would take otherwise than tsc. */
function refuseUnlikeTsc({ path: file }: { path: Syntax }): void {
  const namespaces = new Set<string | undefined>();
  const refuse = ({ node }: Syntax, what: string): never => {
    throw new InputError(
      `line ${node.loc.start.line} has ${what}; compile that with tsc, and give its output`,
    );
  };
  file.traverse({
    Decorator: (path) => refuse(path, 'a decorator'),
    TSModuleDeclaration: (path) => {
      const { id, declare } = path.node;
      if (namespaces.has(id?.name)) refuse(path, `a second namespace ${id?.name}`);
      if (!declare) namespaces.add(id?.name);
    },
  });
}

/** jiti finds modules as tsc does, and compiles them with every line in place. */
async function importTypeScript(path: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const transformOptions = { babel: { plugins: [{ pre: refuseUnlikeTsc }] } };
  return createJiti(path, {
    fsCache: false,
    interopDefault: false,
    tryNative: false,
    transformOptions,
  })
    .import(path)
    .catch((error: Error) => {
      // Its message ends with the place, on a line of its own.
      const [, cause, place] =
        /^(?:TRANSFORM_ERROR: )?(.*?)\s*\n\s*(.*?)(?::0:0)?$/s.exec(error.message) ?? [];
      throw place && isAbsolute(place)
        ? new InputError(`${cause}, in ${relative('', place)}`)
        : error;
    });
}

type Exports = { default?: Plugin | Plugin[] | Exports };

/** The default export is one compressor, or an array of them. */
export async function loadPlugin(path: string): Promise<Compressor[]> {
  const loading = /\.[cm]?ts$/.test(path)
    ? importTypeScript(path)
    : import(pathToFileURL(path).href);
  const module = (await loading.catch((error: unknown) => {
    throw blameLoading(error, path);
  })) as Exports;
  // To Node, all the exports of tsc's CommonJS output are its default export.
  const exported = (module.default as Exports | undefined)?.default ?? module.default;
  if (!exported) throw new InputError('it has no default export');
  return [exported as Plugin | Plugin[]].flat().map((plugin) => {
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
