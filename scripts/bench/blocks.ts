/** Compressing while reading: what it costs in size, and its time and memory as a whole command. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { compress, DEFAULT_BLOCK } from '../../compressors/registry.js';
import { corpusFolder, shippedCorpus, skeletonPath } from '../../datasets/corpus.js';
import { readTree } from '../../datasets/read.js';
import { encode } from '../../datasets/trees/encodings.js';
import { readGrammar } from '../../grammars/codec/files.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { writeWhole } from '../../support/files.js';
import { programPath } from '../../support/package.js';
import { prepare } from './documents.js';
import { print, race } from './race.js';
import { drawRecords, queriesFor, recordsOf, type XmlRecord } from './records.js';

export interface BlockOptions {
  readonly scratch: string;
  /** The paths of the peers, and of a document to draw records from. */
  readonly treeRepair?: string;
  readonly xmlwf?: string;
  readonly records?: string;
  /** The sizes of the documents that go through a pipe. */
  readonly millions: readonly number[];
}

const NAMES = ['repair', 'treerepair'];
const ROUNDS = 3;
const LARGE = { nodes: 400_000, size: 1000 };

type Cost = [seconds: number, cpuSeconds: number, megabytes: number];
const COST_HEAD = ['seconds', 'CPU seconds', 'resident MB'];

/** By GNU time. The authors' TreeRePair may crash after its output is complete. */
async function costOf(
  words: string[],
  scratch: string,
  input: Iterable<Buffer> = [],
): Promise<Cost> {
  const report = join(scratch, 'time.txt');
  const child = spawn('time', ['-q', '-f', '%e %U %S %M', '-o', report, ...words], {
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const [[status]] = (await Promise.all([once(child, 'exit'), pipeline(input, child.stdin)])) as [
    number[],
    void,
  ];
  if (status !== 0 && words[0] === process.execPath) throw new Error(`${words.join(' ')} failed`);
  const [seconds, user, system, kilobytes] = readFileSync(report, 'utf8').split(' ').map(Number);
  return [seconds, user + system, kilobytes / 1024];
}

const grammarIn = (scratch: string): string => join(scratch, 'blocks.slpb');

/** The command with the options that its default compressor has. */
function compressing(input: string, name: string, scratch: string): string[] {
  const flags = [
    '--compressor',
    `${name}:block=${DEFAULT_BLOCK}:bulk=1`,
    '--out',
    grammarIn(scratch),
  ];
  return [process.execPath, programPath('slpbench'), 'compress', input, ...flags];
}

/** They take turns. The least time of each counts, and the most memory. */
async function againstPeer(
  title: string,
  peer: readonly string[],
  file: string,
  scratch: string,
): Promise<void> {
  const commands = [[...peer, file], ...NAMES.map((name) => compressing(file, name, scratch))];
  const runners = commands.map((words) => async () => {
    const cost = await costOf(words, scratch);
    return { ms: 1000 * cost[0], cost };
  });
  const best = (await race(ROUNDS, runners)).map((turns) =>
    [Math.min, Math.min, Math.max].map((pick, i) => pick(...turns.map(({ cost }) => cost[i]))),
  );
  const rows = ['the peer', ...NAMES].map((name, i) => [
    name,
    ...[...best[i], best[0][0] / best[i][0]].map(figure),
  ]);
  print(title, ['', ...COST_HEAD, 'times as fast'], rows);
  rmSync(file);
}

async function sizes(): Promise<void> {
  const rows: [string, number, ...number[]][] = [];
  for (const shipped of shippedCorpus()) {
    const tree = encode(
      await readTree(skeletonPath(shipped), { forest: shipped.forest === 'true' }),
    );
    const nodes = tree.symbols.length;
    if (nodes <= LARGE.nodes) continue;
    const whole = NAMES.map((name) => compress(tree, name).size);
    if (Math.min(...whole) <= LARGE.size) continue;
    const inBlocks = NAMES.map((name) => compress(tree, `${name}:block=${Math.ceil(nodes / 16)}`));
    rows.push([shipped.dataset, nodes, ...inBlocks.map(({ size }, i) => size / whole[i])]);
  }
  const means = NAMES.map((_, i) =>
    Math.exp(rows.reduce((sum, row) => sum + Math.log(Number(row[2 + i])), 0) / rows.length),
  );
  const ratios = (values: number[]): string[] => values.map((value) => value.toFixed(3));
  print(
    'Size with blocks of a sixteenth, over the size without',
    ['document', 'nodes', ...NAMES],
    [
      ...rows.map(([name, nodes, ...values]) => [name, figure(nodes), ...ratios(values)]),
      ['geometric mean', '', ...ratios(means)],
    ],
  );
}

/** Throws unless the grammar gives the counts that were taken while its document was drawn. */
async function throughPipe(
  records: readonly XmlRecord[],
  millions: number,
  name: string,
  scratch: string,
): Promise<string[]> {
  const draws = new Float64Array(records.length);
  const input = drawRecords(records, millions * 1e6, 'skeleton', draws);
  const cost = await costOf(compressing('-', name, scratch), scratch, input);
  const grammar = await readGrammar(grammarIn(scratch));
  const queries = queriesFor(records);
  for (const [xpath, count] of queries) {
    const drawn = records.reduce((sum, record, i) => sum + draws[i] * count(record), 0);
    const found = countXPath(grammar, xpath);
    if (found !== BigInt(drawn)) throw new Error(`${xpath} finds ${found} nodes of ${drawn}`);
  }
  const figures = [
    millions,
    grammar.size,
    statSync(grammarIn(scratch)).size,
    ...cost,
    queries.length,
  ];
  return [name, ...figures.map(figure)];
}

export async function blocks(options: BlockOptions): Promise<void> {
  const { scratch, treeRepair, xmlwf, millions } = options;
  await sizes();
  if (treeRepair) {
    const { xmlFile } = await prepare(join(corpusFolder, 'ttx-hanazono-a.xml.gz'), scratch);
    await againstPeer('ttx-hanazono-a, against TreeRePair', [treeRepair], xmlFile, scratch);
  }
  if (!options.records) {
    return console.log('Skipped drawn documents: they need --records DOCUMENT.\n');
  }
  const records = await recordsOf(options.records);
  if (xmlwf) {
    const file = join(scratch, 'drawn.xml');
    await writeWhole(file, drawRecords(records, 20e6, 'withText'));
    await againstPeer(
      '20 million drawn elements with their text, against xmlwf',
      // Without -r it maps the whole file into memory.
      [xmlwf, '-r'],
      file,
      scratch,
    );
  }
  const rows = [];
  for (const name of NAMES) {
    for (const count of millions) rows.push(await throughPipe(records, count, name, scratch));
  }
  const head = ['', 'millions', 'size', 'bytes', ...COST_HEAD, 'XPath counts right'];
  print('Drawn elements through a pipe', head, rows);
}
