/** XPath counts on grammars, against libxml2 on its loaded tree of the same skeleton. */
import { geometricMean, median } from 'simple-statistics';
import { compress } from '../../compressors/registry.js';
import { readXml } from '../../datasets/read.js';
import { decode } from '../../datasets/trees/decode.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { documentTslp } from '../../grammars/convert/document.js';
import { XPathSource } from '../../grammars/queries/xpath/source.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { drawXPaths } from '../../harness/workload/draw-xpaths.js';
import { MEGABYTE, peakBytes } from '../../harness/worker/memory.js';
import { takeTurn, warmUp, type Task } from '../../harness/worker/turn.js';
import { bytesOf } from '../../support/count.js';
import { seededRandom } from '../../support/random.js';
import { readTable } from '../checks/tally.js';
import { withoutPrefixes, Xmllint } from '../checks/xmllint.js';
import type { BenchDocument } from './documents.js';
import { leastMs, print, race, WARM_UP_MS } from './race.js';

const DRAWS = 3;
const ROUNDS = 7;
/** libxml2 repeats a query for about this long, so that the pipe's delay does not count. */
const TURN_MS = 4;
const MOST_REPEATS = 50;
/** libxml2 takes quadratic time on some queries. One that takes this long is not repeated. */
const SLOW_MS = 1000;
/** Its time is that of xmllint's shell, and is taken off libxml2's. */
const IDLE = '/';

interface Race {
  readonly grammars: readonly Grammar[];
  /** Milliseconds by query, and then by grammar and query. */
  readonly theirs: readonly number[];
  readonly ours: readonly (readonly number[])[];
  readonly theirMb: number;
}

const repeatsFor = (ms: number): number =>
  Math.min(Math.max(Math.round(TURN_MS / ms), 1), MOST_REPEATS);

async function raceOn(
  document: ElementTree,
  queries: readonly string[],
  scratch: string,
): Promise<Race> {
  const grammars = ['repair', 'treerepair'].map((name) => compress(encode(document), name));
  // A compressor's turn is as long as libxml2's, so that both find their data in the caches.
  const tasks = grammars.map((grammar) =>
    queries.map((xpath): Task => ({ kind: 'script', call: () => void countXPath(grammar, xpath) })),
  );
  for (const task of tasks.flat()) warmUp(task, WARM_UP_MS / 10);
  const libxml = await Xmllint.open(document, scratch);
  const theirMb = libxml.residentMb;
  const asking =
    (xpath: string, ms = Infinity) =>
    async () => ({
      ms: (ms = await libxml.time(xpath, repeatsFor(ms))),
    });
  const runners = [
    ...[...queries, IDLE].map((xpath) => asking(xpath)),
    ...tasks.flat().map((task) => () => takeTurn(task)),
  ];
  const times = (await race<{ ms: number }>(ROUNDS, runners, SLOW_MS)).map(leastMs);
  const theirs = times.splice(0, queries.length + 1);
  const ours = grammars.map(() => times.splice(0, queries.length));
  libxml.close();
  const idleMs = theirs.pop() as number;
  return { grammars, theirs: theirs.map((ms) => ms - idleMs), ours, theirMb };
}

async function drawnRows({ name, tree }: BenchDocument, scratch: string): Promise<string[][]> {
  const document = withoutPrefixes(decode(tree));
  const random = seededRandom(1);
  const xpaths = Array.from({ length: DRAWS }, () => drawXPaths(document, random)).flat();
  const { grammars, theirs, ours, theirMb } = await raceOn(document, xpaths, scratch);
  return grammars.map((grammar, side) => {
    const { bytes } = new XPathSource(documentTslp(grammar, Infinity));
    const working = Math.max(...xpaths.map((xpath) => peakBytes(() => countXPath(grammar, xpath))));
    const speedUps = ours[side].map((ms, i) => theirs[i] / ms);
    const figures = [
      median([...theirs]),
      median(speedUps),
      median(speedUps.filter((_, i) => xpaths[i].includes('['))),
      Math.min(...speedUps),
      theirMb,
      (bytesOf(grammar.symbols, grammar.offsets) + bytes + working) / MEGABYTE,
    ];
    return [`${name}, ${grammar.kind}`, ...figures.map(figure)];
  });
}

async function xpathMark(
  { xmlFile }: BenchDocument,
  table: string,
  scratch: string,
): Promise<void> {
  const queries = readTable(table);
  const document = await readXml(xmlFile, { attributes: true });
  const { theirs, ours } = await raceOn(
    document,
    queries.map(({ query }) => query),
    scratch,
  );
  const speedUps = ours.map((times) => times.map((ms, i) => theirs[i] / ms));
  print(
    'XPathMark against libxml2',
    ['query', 'theirs ms', 'slp ms', 'tslp ms', 'slp times as fast', 'tslp times as fast'],
    [
      ...queries.map(({ name }, i) => [
        name,
        ...[theirs, ...ours, ...speedUps].map((column) => figure(column[i])),
      ]),
      [
        'geometric mean',
        ...[theirs, ...ours, ...speedUps].map((column) => figure(geometricMean([...column]))),
      ],
    ],
  );
}

/** With a table of XPathMark's queries, the document `xmark` is asked those, and not drawn ones. */
export async function againstLibxml(
  documents: readonly BenchDocument[],
  scratch: string,
  table?: string,
): Promise<void> {
  const rows: string[][] = [];
  for (const document of documents) {
    if (table && document.name === 'xmark') await xpathMark(document, table, scratch);
    else rows.push(...(await drawnRows(document, scratch)));
  }
  print(
    'count against libxml2, at the median of the drawn queries',
    [
      'document',
      'theirs ms',
      'times as fast',
      'with predicates',
      'at worst',
      'theirs MB',
      'ours MB',
    ],
    rows,
  );
}
