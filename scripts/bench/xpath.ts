/** XPath counts on grammars, against libxml2 on its loaded tree of the same skeleton. */
import { median } from 'simple-statistics';
import { compress } from '../../compressors/registry.js';
import { decode } from '../../datasets/trees/decode.js';
import { encode } from '../../datasets/trees/encodings.js';
import { documentOf } from '../../grammars/queries/document/document.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { drawXPaths } from '../../harness/worker/draw-xpaths.js';
import { MEGABYTE, peakBytes } from '../../harness/worker/memory.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { bytesOf } from '../../support/count.js';
import { seededRandom } from '../../support/random.js';
import { withoutPrefixes, Xmllint } from '../checks/xmllint.js';
import type { Document } from './documents.js';
import { print, wallMs } from './race.js';

const DRAWS = 3;
const ROUNDS = 5;
/** libxml2 takes quadratic time on some queries. One that takes this long is not repeated. */
const SLOW_MS = 1000;

async function rowsOf({ name, tree }: Document, scratch: string): Promise<string[][]> {
  const document = withoutPrefixes(decode(tree));
  const random = seededRandom(1);
  const xpaths = Array.from({ length: DRAWS }, () => drawXPaths(document, random)).flat();
  const grammars = ['repair', 'treerepair'].map((compressor) =>
    compress(encode(document), compressor),
  );
  const libxml = await Xmllint.open(document, scratch);
  const loadedMb = libxml.residentMb;
  const least = [0, 1, 2].map(() => xpaths.map(() => Infinity));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, xpath] of xpaths.entries()) {
      if (round === 0 || least[2][i] < SLOW_MS) {
        const started = performance.now();
        await libxml.count(xpath);
        least[2][i] = Math.min(least[2][i], performance.now() - started);
      }
      grammars.forEach(
        (grammar, side) =>
          (least[side][i] = Math.min(
            least[side][i],
            wallMs(() => countXPath(grammar, xpath)),
          )),
      );
    }
  }
  libxml.close();
  return grammars.map((grammar, side) => {
    const { symbols, offsets, ranks } = documentOf(grammar, {});
    const working = Math.max(...xpaths.map((xpath) => peakBytes(() => countXPath(grammar, xpath))));
    const speedUps = least[side].map((ms, i) => least[2][i] / ms);
    const figures = [
      median(least[2]),
      median(least[side]),
      median(speedUps),
      Math.min(...speedUps),
      loadedMb,
      (bytesOf(symbols, offsets, ranks) + working) / MEGABYTE,
    ];
    return [`${name}, ${grammar.kind}`, ...figures.map(figure)];
  });
}

export async function againstLibxml(
  documents: readonly Document[],
  scratch: string,
): Promise<void> {
  const rows: string[][] = [];
  for (const document of documents) rows.push(...(await rowsOf(document, scratch)));
  print(
    'count against libxml2, at the median of the drawn queries',
    ['document', 'theirs ms', 'ours ms', 'times as fast', 'at worst', 'theirs MB', 'ours MB'],
    rows,
  );
}
