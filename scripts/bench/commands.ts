/** Whole commands, as a user types them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { streamSkeleton } from '../../datasets/xml/skeleton.js';
import { execute } from '../../harness/external/execute.js';
import { figure } from '../../harness/report/formats/numbers.js';
import type { Document } from './documents.js';
import { print, race, ROUNDS, slpbench, wallMs } from './race.js';

const ours =
  (...args: string[]) =>
  (): number =>
    wallMs(() => slpbench(...args));
const theirs =
  (...words: string[]) =>
  (): number =>
    wallMs(() => execute(words, { mayCrash: true }));

export function start(): void {
  const [bare, inspect] = race(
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
export function againstTreeRepair(
  documents: readonly Document[],
  path: string,
  scratch: string,
): void {
  const [skeleton, grammar] = [join(scratch, 'skeleton.xml'), join(scratch, 'grammar.slpb')];
  const rows = documents.map(({ name, tree }) => {
    writeFileSync(
      skeleton,
      [...streamSkeleton(tree.alphabet, [tree.symbols])].join('').replaceAll(':', '_'),
    );
    const [own, ...peers] = race(
      ROUNDS,
      ours('compress', skeleton, '--compressor', 'treerepair', '--out', grammar),
      theirs(path, skeleton),
      theirs(path, '-no_dag', skeleton),
    );
    return [name, ...[Math.min(...peers), own, Math.min(...peers) / own].map(figure)];
  });
  print(
    'compress with treerepair, against TreeRePair at its faster setting',
    ['document', 'theirs ms', 'ours ms', 'times as fast'],
    rows,
  );
}
