/** The comparisons of `npm run bench`. docs/performance.md says how to read them. */
import { join } from 'node:path';
import { BUILT_IN } from '../../compressors/registry.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { decompressed } from '../../datasets/sources/decompress.js';
import { openFile } from '../../datasets/sources/bytes.js';
import { stemOf } from '../../datasets/sources/formats.js';
import { PARSERS } from '../../datasets/reading/options.js';
import { readXml } from '../../datasets/read.js';
import { isolate } from '../../harness/cell/isolate.js';
import { writeTreeFile } from '../../harness/records/tree-file.js';
import { execute } from '../../harness/external/execute.js';
import { prepareProgram } from '../../harness/external/program.js';
import { figure } from '../../harness/report/format.js';
import { writeWhole } from '../../support/files.js';
import { print, probe, race, wallMs } from './race.js';

export interface Document {
  readonly name: string;
  readonly xmlFile: string;
  readonly treeFile: string;
  readonly tree: RankedTree;
}

const ROUNDS = 5;
const LONG_ROUNDS = 2;
const CALLS = 8;

export async function prepare(path: string, scratch: string): Promise<Document> {
  const name = stemOf(path);
  const [xmlFile, treeFile] = [join(scratch, `${name}.xml`), join(scratch, `${name}.tree`)];
  if (path !== xmlFile) await writeWhole(xmlFile, (await decompressed(openFile(path)))[1]);
  const tree = encode(await readXml(xmlFile, { parser: 'scan' }));
  await writeTreeFile(treeFile, tree);
  return { name, xmlFile, treeFile, tree };
}

function printRace(
  title: string,
  documents: readonly Document[],
  run: (document: Document) => number[],
): void {
  const rows = documents.map((document) => {
    const [cold, warm, ...peers] = run(document);
    const theirs = Math.min(...peers);
    return [document.name, ...[theirs, warm, cold, theirs / warm, theirs / cold].map(figure)];
  });
  print(
    title,
    ['document', 'theirs ms', 'warm ms', 'cold ms', 'times as fast, warm', 'cold'],
    rows,
  );
}

export function againstRepair(documents: readonly Document[], path: string, scratch: string): void {
  printRace('repair against the C RePair', documents, ({ tree, treeFile }) => {
    const peer = prepareProgram({ adapter: 'repair-c', path }, 'repair-c', tree, scratch);
    return race(
      ROUNDS,
      () => probe(CALLS, 'compress', treeFile, 'repair'),
      () => wallMs(() => peer.run()),
    );
  });
}

/** TreeRePair reads only XML, so our time too includes parsing the skeleton that it gets. */
export function againstTreeRepair(
  documents: readonly Document[],
  path: string,
  scratch: string,
): void {
  printRace('treerepair against TreeRePair at its faster setting', documents, ({ tree }) => {
    prepareProgram({ adapter: 'treerepair-cpp', path }, 'treerepair-cpp', tree, scratch);
    const input = join(scratch, 'input.xml');
    const peer =
      (...flags: string[]) =>
      () =>
        wallMs(() => execute([path, ...flags, input], { mayCrash: true }));
    return race(
      ROUNDS,
      () => probe(CALLS, 'parse', input, 'scan', 'treerepair'),
      peer(),
      peer('-no_dag'),
    );
  });
}

export function againstExpat(documents: readonly Document[], xmlwf: string): void {
  printRace('scan against xmlwf', documents, ({ xmlFile }) =>
    race(
      ROUNDS,
      () => probe(LONG_ROUNDS, 'parse', xmlFile, 'scan'),
      () => wallMs(() => execute([xmlwf, xmlFile])),
    ),
  );
}

export async function queryRatios(documents: readonly Document[], scratch: string): Promise<void> {
  const rows: string[][] = [];
  for (const { name, treeFile } of documents) {
    const best = new Map<string, number>();
    for (let round = 0; round < LONG_ROUNDS; round++) {
      for (const label of ['repair', 'treerepair', 'arrays', 'succinct']) {
        const tool = {
          kind: BUILT_IN.some((c) => c.name === label) ? 'built-in' : 'index',
        } as const;
        const job = {
          kind: 'measure',
          tool,
          label,
          treeFile,
          scratch,
          repeat: 3,
          seed: 1,
          queries: true,
        } as const;
        for (const message of (await isolate(job, { timeout: 600, memory: 8000 })).messages) {
          if (!('query' in message)) continue;
          const key = `${label} ${message.query.query}`;
          best.set(key, Math.min(best.get(key) ?? Infinity, message.query.ms ?? Infinity));
        }
      }
    }
    const over = (baseline: string, query: string): string[] =>
      ['repair', 'treerepair'].map((label) =>
        figure((best.get(`${label} ${query}`) ?? NaN) / (best.get(`${baseline} ${query}`) ?? NaN)),
      );
    rows.push([name, ...over('arrays', 'traversal'), ...over('succinct', 'parent')]);
  }
  print(
    'Traversal over plain arrays, and parent over succinct',
    ['document', 'traversal SLP', 'TSLP', 'parent SLP', 'TSLP'],
    rows,
  );
}

export function growth(small: Document, large: Document): void {
  const head = ['', `${small.name} ms`, `${large.name} ms`, 'growth', 'peak bytes a node'];
  const compressors = BUILT_IN.map(({ name }) => {
    let peak = 0;
    const run =
      ({ treeFile }: Document) =>
      () => {
        const { coldMs, peakBytes = 0 } = probe(1, 'compress', treeFile, name);
        peak = Math.max(peak, peakBytes);
        return coldMs;
      };
    const [first, second] = race(LONG_ROUNDS, run(small), run(large));
    return [name, ...[first, second, second / first, peak / large.tree.symbols.length].map(figure)];
  });
  const parsers = PARSERS.map((parser) => {
    const [first, second] = race(
      LONG_ROUNDS,
      ...[small, large].map(
        ({ xmlFile }) =>
          () =>
            probe(1, 'parse', xmlFile, parser).coldMs,
      ),
    );
    return [parser, ...[first, second, second / first, undefined].map(figure)];
  });
  print('Growth of the first call', head, [...compressors, ...parsers]);
}
