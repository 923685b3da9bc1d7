/** Whole commands, as a user types them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readXml } from '../../datasets/read.js';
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

/** What attributes and text cost. The count asks for the elements that have the commonest attribute. */
export async function withAttributes(documents: readonly BenchDocument[]): Promise<void> {
  const rows = [];
  for (const { name, xmlFile } of documents) {
    const { names, labels } = await readXml(xmlFile, { attributes: true });
    const counts = names.map(() => 0);
    for (const label of labels) counts[label] += Number(/^@(?!xmlns)[^:]+$/.test(names[label]));
    const most = Math.max(...counts);
    if (most === 0) continue;
    const xpath = `//*[${names[counts.indexOf(most)]}]`;
    const [plain, full, count, peer] = await leastTimes(
      2 * ROUNDS,
      ours('inspect', xmlFile),
      ours('inspect', xmlFile, '--attributes', '--text'),
      ours('query', xmlFile, 'count', xpath),
      theirs('xmllint', '--xpath', `count(${xpath})`, xmlFile),
    );
    rows.push([`${name}, ${xpath}`, ...[plain, full / plain, peer, count / peer].map(figure)]);
  }
  print(
    'Reading attributes and text, as whole commands',
    ['document', 'inspect, ms', 'with both ÷ that', 'xmllint, ms', 'count ÷ that'],
    rows,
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
