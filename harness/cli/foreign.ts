/** The flags by which a user brings compressors, and their use outside a run. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import parseArguments from 'string-argv';
import { BUILT_IN, compress } from '../../compressors/registry.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { causeOf, InputError, UsageError } from '../../support/errors.js';
import type { Compression, Contender, Entrant } from '../contenders/contender.js';
import type { Program } from '../records/experiment.js';
import { nonEmpty, repeatable } from './flags.js';
import { warn } from './output.js';

function template(text: string): Program[] {
  const [, family, name, words] = /^(?:(t?slp):)?([^=]+)=(.*\S.*)$/s.exec(text) ?? [];
  if (name) {
    return [{ name, family: family as 'slp' | 'tslp' | undefined, command: parseArguments(words) }];
  }
  throw new UsageError(
    `--program takes NAME=COMMAND, slp:NAME=COMMAND or tslp:NAME=COMMAND, not "${text}"`,
  );
}

export const FOREIGN_FLAGS = {
  plugin: repeatable('A JavaScript or TypeScript module that adds compressors', (path) => [
    nonEmpty(path),
  ]),
  program: repeatable('An external program: [slp:|tslp:]NAME=COMMAND', template),
};

export interface Brought {
  readonly plugin?: readonly string[];
  readonly program?: readonly Program[];
}

/** The built-in compressors, and after them the user's, which have a `definedIn`. */
export async function compressorsWith({
  plugin = [],
  program = [],
}: Brought): Promise<readonly Contender[]> {
  if (plugin.length + program.length === 0) return BUILT_IN;
  const { contendersAt } = await import('../contenders/contenders.js');
  const { withShipped } = await import('../plan/roster.js');
  const foreign: Contender[] = [];
  for (const path of new Set(plugin)) {
    const refuse = (error: unknown): never => {
      throw new InputError(`cannot load the plug-in ${path}: ${causeOf(error)}`);
    };
    foreign.push(...(await contendersAt({ plugin: resolve(path) }).catch(refuse)));
  }
  for (const one of program) foreign.push(...(await contendersAt({ program: one })));
  const opaque = foreign.find(({ isBaseline }) => isBaseline)?.name;
  if (opaque) {
    throw new UsageError(
      `${opaque} must make a grammar here: write slp:${opaque}=… or tslp:${opaque}=…`,
    );
  }
  return withShipped(foreign).filter(({ isBaseline }) => !isBaseline);
}

/** The grammar is pruned, and verified if it comes from outside. */
export async function compressWith(entrant: Entrant, tree: RankedTree): Promise<Grammar> {
  const { label, compressor } = entrant;
  if (!compressor.definedIn) return compress(tree, label);
  const { writeTreeFile } = await import('../records/tree-file.js');
  const { encodingsOf, entrantsOf, warningsAbout } = await import('../plan/roster.js');
  const { encoding = 'arity' } = tree.alphabet;
  if (!encodingsOf(entrant).includes(encoding)) {
    throw new UsageError(`${label} does not work on ${encoding}`);
  }
  entrantsOf(label, [compressor]).flatMap(warningsAbout).forEach(warn);
  const folder = mkdtempSync(join(tmpdir(), 'slpbench-'));
  try {
    const job = { key: 'cell', compressor: label, treeFile: join(folder, 'tree'), seed: 0 };
    await writeTreeFile(job.treeFile, tree);
    const compression = compressor.open?.(tree, job) as Compression;
    compression.reset?.();
    compression.call();
    compression.checkLater?.()();
    return compression.grammar?.() as Grammar;
  } catch (error) {
    throw new InputError(`${label}: ${causeOf(error)}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
