/** A user's compressor has failed: a short prefix on which it fails too, and a folder that repeats that. */
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { quote } from 'shlex';
import { parseLabel } from '../../compressors/labels.js';
import { asPath } from '../../compressors/path.js';
import { decode } from '../../datasets/trees/decode.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { toJson } from '../../grammars/codec/json.js';
import { NOT_DERIVED } from '../../grammars/core/verify.js';
import { programPath } from '../../support/package.js';
import { withRelativePaths } from '../../support/paths.js';
import { printable } from '../../support/text.js';
import { grammarFileOf, scratchOf, type Definition, type Job } from '../contenders/contender.js';
import { programFolderOf } from '../contenders/programs.js';
import { adapterOf } from '../external/adapters.js';
import { STREAMS } from '../external/execute.js';
import type { Call } from '../external/processes.js';
import { INPUTS } from '../external/template.js';
import { firstNodes } from '../load/load.js';
import { documentOf } from '../records/records.js';
import { takeOver, writeTreeFile } from '../records/tree-file.js';
import { Allowance, WorkerProcess } from '../worker/worker-process.js';

/** The seconds for the search, and for the call that confirms what it found. */
const SECONDS = { search: 3, confirming: 3 };
const GROWTH = 4;
/** A larger case would be no help, and would swell the result folder. */
const MOST_NODES = 100_000;
const MOST_FILE_BYTES = 2 ** 22;
const KEPT_STDERR = 8192;

const FAILED = 'failed';
const SCRIPT = 'repeat.sh';
const SCRIPT_HEAD = '#!/bin/sh\n# Repeats a failure:';

/** A call that fails. The scratch folder of its job has what it left. */
export interface Case {
  readonly job: Job;
  readonly tree: RankedTree;
  /** The length of the prefix. Absent for the whole tree. */
  readonly nodes?: number;
  readonly error: string;
  /** What its worker printed. */
  readonly output: string;
}

/** What two failures of one fault share. Without it, the search would end at a tree that is merely too small. */
const kindOf = (error: string): string =>
  error.includes(NOT_DERIVED)
    ? NOT_DERIVED
    : error.replace(/^a timed call.*?: |; it last printed.*|\d+|'.*'|\S*\/\S*/g, '');

/**
 * A short prefix on which the job fails in the same way, or else the whole tree, if that is small.
 * Prefixes grow until one fails, and a bisection follows. The result is confirmed in a new process.
 */
export async function shortCaseOf(
  failed: Job,
  whole: RankedTree,
  error: string,
  memoryMb: number,
): Promise<Case | undefined> {
  if (error.startsWith('cannot run ')) return undefined;
  const job = { ...failed, key: 'case', treeFile: `${failed.treeFile}-case` };
  const elements = decode(whole);
  const all = elements.labels.length;
  const start = (): WorkerProcess => new WorkerProcess({ memoryMb, isForeign: true });
  let worker = start();
  async function attempt(
    nodes: number,
    allowance: Allowance,
  ): Promise<Omit<Case, 'output'> | undefined> {
    const tree = nodes < all ? encode(firstNodes(elements, nodes), whole.alphabet.encoding) : whole;
    rmSync(scratchOf(job), { recursive: true, force: true });
    await writeTreeFile(job.treeFile, tree);
    if (!worker.isAlive) worker = start();
    const answer = await worker.ask(allowance, 'compress', job);
    if (!('status' in answer) || kindOf(answer.error) !== kindOf(error)) return undefined;
    return { job, tree, nodes: nodes < all ? nodes : undefined, error: answer.error };
  }
  const search = new Allowance(SECONDS.search);
  let [passes, fails] = [0, all];
  while (passes + 1 < fails && passes < MOST_NODES && search.usedMs < 1000 * search.seconds) {
    const nodes = Math.min(GROWTH * (passes || 2), (passes + fails) >> 1, MOST_NODES);
    if (await attempt(nodes, search)) fails = nodes;
    else passes = nodes;
  }
  await worker.close();
  const found =
    fails <= MOST_NODES ? await attempt(fails, new Allowance(SECONDS.confirming)) : undefined;
  await worker.close();
  return found && { ...found, output: worker.output };
}

/** The name of a case's tree, from that of the document. */
export const nameOf = (word: string, { nodes }: Case): string =>
  nodes ? `${documentOf(word)}@${nodes}` : word;

/** An error with the input, as it can be typed, on which it occurs too. */
export const withCase = (error: string, word: string, found?: Case): string =>
  found?.nodes ? `${error}; also on ${nameOf(word, found)}` : error;

/** Writes the input files, and returns the call that reads them. */
function callOn({ job, tree }: Case, folder: string): Call {
  const definition = job.definedIn as Definition;
  if ('program' in definition) {
    const adapter = adapterOf(definition.program);
    const { settings, stages } = parseLabel(job.compressor, [adapter]);
    const { call, reset } = adapter.prepare(
      stages.length > 0 ? asPath(tree) : tree,
      folder,
      settings,
    );
    reset();
    return call;
  }
  const input = join(folder, 'input.json');
  writeFileSync(input, [...INPUTS.json(tree)].join(''));
  const [slpbench, plugin] = [programPath('slpbench'), definition.plugin].map((path) =>
    relative('', path),
  );
  const flags = [
    '--plugin',
    plugin,
    '--compressor',
    job.compressor,
    '--out',
    join(folder, 'output.json'),
  ];
  return { words: ['node', slpbench, 'compress', input, ...flags] };
}

/** It works on copies, since a program may change its input, and starts where the run did. */
function scriptFor({ words, from, to }: Call, folder: string, error: string): string {
  const spelled = (word: string): string =>
    (isAbsolute(word) && !word.startsWith(folder) && existsSync(word)
      ? withRelativePaths(word)
      : word
    )
      .split(folder)
      .map((part) => (part || !word ? quote(part) : ''))
      .join('"$work"');
  const redirections = [from && `< ${spelled(from)}`, to && `> ${spelled(to)}`].filter(Boolean);
  return `${SCRIPT_HEAD} ${printable(withRelativePaths(error))}
# The words after ${SCRIPT} go before the command, as in: sh ${SCRIPT} gdb --args
here=$(cd "$(dirname "$0")" && pwd -P)
work=$here/again
rm -rf "$work" && mkdir "$work" && cp "$here"/input.* "$work" || exit
cd "$here"/${quote(relative(folder, '') || '.')} || exit
set -x
"$@" ${[...words.map(spelled), ...redirections].join(' ')}
`;
}

/** Keeps a case in a result folder, and returns its path from there. */
export function keep(found: Case, results: string, name: string): string {
  const path = `${FAILED}/${name.replace(/[^\w@=.+-]+/g, '-').slice(-100)}`;
  mkdirSync(join(results, path), { recursive: true });
  const folder = realpathSync(join(results, path));
  const call = callOn(found, folder);
  // A case holds part of a document, so it stays out of a repository.
  writeFileSync(join(folder, '.gitignore'), '*\n');
  const { job, output, error } = found;
  const left = programFolderOf(job);
  const isKept = (file: string): boolean =>
    statSync(file).size <= MOST_FILE_BYTES && !existsSync(join(folder, relative(left, file)));
  const [stdout, stderr] = STREAMS.map((stream) => join(scratchOf(job), stream));
  if (existsSync(stderr)) {
    for (const file of readdirSync(left)) {
      cpSync(join(left, file), join(folder, file), { recursive: true, filter: isKept });
    }
    writeFileSync(join(folder, 'stdout'), readFileSync(stdout).subarray(0, MOST_FILE_BYTES));
  } else if (existsSync(grammarFileOf(job))) {
    writeFileSync(join(folder, 'output.json'), toJson(takeOver(grammarFileOf(job))));
  }
  writeFileSync(
    join(folder, 'stderr'),
    withRelativePaths(
      existsSync(stderr) ? readFileSync(stderr).subarray(-KEPT_STDERR).toString() : output,
    ),
  );
  writeFileSync(join(folder, SCRIPT), scriptFor(call, folder, error), { mode: 0o755 });
  return path;
}

/** Removes the cases of earlier runs, and nothing else. */
export function forgetCases(results: string): void {
  const folder = join(results, FAILED);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return;
  const cases = readdirSync(folder).filter((name) => {
    const script = join(folder, name, SCRIPT);
    return existsSync(script) && readFileSync(script, 'utf8').startsWith(SCRIPT_HEAD);
  });
  for (const name of cases) rmSync(join(folder, name), { recursive: true });
  if (cases.length > 0 && readdirSync(folder).length === 0) rmSync(folder, { recursive: true });
}
