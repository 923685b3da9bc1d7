/** The flags by which a user brings compressors, and their use outside a run. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { BUILT_IN, compress } from '../../compressors/registry.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { causeOf, InputError, UsageError } from '../../support/errors.js';
import {
  grammarFileOf,
  type Compression,
  type Contender,
  type Entrant,
  type Job,
} from '../contenders/contender.js';
import { wordsOf } from '../external/template.js';
import type { Program } from '../records/experiment.js';
import { availableMemory } from '../run/available-memory.js';
import { nonEmpty, repeatable } from './flags.js';
import { interruptibly, warn } from './output.js';

function template(text: string): Program[] {
  const [, family, name, words] = /^(?:(t?slp):)?([^=]+)=(.*\S.*)$/s.exec(text) ?? [];
  if (name) {
    return [{ name, family: family as 'slp' | 'tslp' | undefined, command: wordsOf(words) }];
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

/** Lends a temporary folder, which a signal does not leave behind. */
function withTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'slpbench-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  return interruptibly(use(folder), remove).finally(remove);
}

/** A plug-in runs in this process, where a debugger finds it, and a program under a worker, which ends it. */
async function callForeign(
  { compressor }: Entrant,
  tree: RankedTree,
  job: Job,
  memoryMb: number,
): Promise<Grammar> {
  if (compressor.runsAs === 'script') {
    const compression = compressor.open?.(tree, job) as Compression;
    compression.call();
    compression.checkLater?.()();
    return compression.grammar?.() as Grammar;
  }
  const { takeOver, writeTreeFile } = await import('../records/tree-file.js');
  const { Allowance, WorkerProcess } = await import('../worker/worker-process.js');
  return withTemporaryFolder(async (folder) => {
    const own = { ...job, treeFile: join(folder, 'tree') };
    await writeTreeFile(own.treeFile, tree);
    const worker = new WorkerProcess({ memoryMb, isForeign: true });
    const answer = await worker.ask(new Allowance(Infinity), 'compress', own);
    await worker.close();
    if ('status' in answer) throw new InputError(answer.error);
    return prune(takeOver(grammarFileOf(own)));
  });
}

/** The grammar is pruned, and verified if it comes from outside. `word` names the tree. */
export async function compressWith(
  entrant: Entrant,
  tree: RankedTree,
  word: string,
): Promise<Grammar> {
  const { label, compressor } = entrant;
  const { definedIn } = compressor;
  if (!definedIn) return compress(tree, label);
  const { encodingsOf, entrantsOf, warningsAbout } = await import('../plan/roster.js');
  const { encoding = 'arity' } = tree.alphabet;
  if (!encodingsOf(entrant).includes(encoding)) {
    throw new UsageError(`${label} does not work on ${encoding}`);
  }
  entrantsOf(label, [compressor]).flatMap(warningsAbout).forEach(warn);
  const job = { key: 'cell', compressor: label, definedIn, treeFile: '', seed: 0 };
  const memoryMb = Math.floor(availableMemory() / 2 ** 20);
  // A plug-in may spoil the tree that it gets.
  return callForeign(entrant, structuredClone(tree), job, memoryMb).catch(
    async (error: unknown) => {
      const { shortCaseOf, withCase } = await import('../run/failures.js');
      const found = await withTemporaryFolder((folder) =>
        shortCaseOf({ ...job, treeFile: join(folder, 'tree') }, tree, causeOf(error), memoryMb),
      );
      throw new InputError(`${label}: ${withCase(causeOf(error), word, found)}`);
    },
  );
}
