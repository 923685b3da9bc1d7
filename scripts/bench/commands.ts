/** Whole commands, as a user types them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { streamSkeleton } from '../../datasets/xml/skeleton.js';
import { execute } from '../../harness/external/execute.js';
import { figure } from '../../harness/report/formats/numbers.js';
import type { BenchDocument } from './documents.js';
import { leastMs, print, race, ROUNDS, slpbench, wallMs } from './race.js';

type Command = () => unknown;

const ours =
  (...args: string[]): Command =>
  () =>
    slpbench(...args);
const theirs =
  (...words: string[]): Command =>
  () =>
    execute(words, { mayCrash: true });

async function leastTimes(rounds: number, ...commands: Command[]): Promise<number[]> {
  const runners = commands.map((command) => () => ({ ms: wallMs(command) }));
  return (await race(rounds, runners)).map(leastMs);
}

export async function start(): Promise<void> {
  const [bare, inspect] = await leastTimes(
    4 * ROUNDS,
    theirs(process.execPath, '-e', '0'),
    ours('inspect', 'f(a,b)'),
  );
  print(
    'The start',
    ['command', 'ms', 'node -e 0, ms', 'ratio'],
    [["inspect 'f(a,b)'", ...[inspect, bare, inspect / bare].map(figure)]],
  );
}

/** Both read the same skeleton, and write a compressed file. TreeRePair would drop prefixes. */
export async function againstTreeRepair(
  documents: readonly BenchDocument[],
  path: string,
  scratch: string,
): Promise<void> {
  const [skeleton, grammar] = [join(scratch, 'skeleton.xml'), join(scratch, 'grammar.slpb')];
  const rows = [];
  for (const { name, tree } of documents) {
    writeFileSync(
      skeleton,
      [...streamSkeleton(tree.alphabet, [tree.symbols])].join('').replaceAll(':', '_'),
    );
    const [own, ...peers] = await leastTimes(
      ROUNDS,
      ours('compress', skeleton, '--compressor', 'treerepair', '--out', grammar),
      theirs(path, skeleton),
      theirs(path, '-no_dag', skeleton),
    );
    rows.push([name, ...[Math.min(...peers), own, Math.min(...peers) / own].map(figure)]);
  }
  print(
    'compress with treerepair, against TreeRePair at its faster setting',
    ['document', 'theirs ms', 'ours ms', 'times as fast'],
    rows,
  );
}
