/**
 * Compares the counts of drawn XPath queries with xmllint's, on the bundled corpus, for both families
 * and every ranked encoding.
 *
 * Usage: node dist/scripts/checks/xpath.js
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compress } from '../../compressors/registry.js';
import { bundledCorpus } from '../../datasets/corpus.js';
import { readXml } from '../../datasets/read.js';
import { encode } from '../../datasets/trees/encodings.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { drawXPaths } from '../../harness/worker/draw-xpaths.js';
import { seededRandom } from '../../support/random.js';
import { expect, finish } from './tally.js';
import { withoutPrefixes, Xmllint } from './xmllint.js';

const scratch = mkdtempSync(join(tmpdir(), 'slpbench-xpath-'));
try {
  for (const path of bundledCorpus()) {
    const document = withoutPrefixes(await readXml(path));
    const random = seededRandom(1);
    const xpaths = [...drawXPaths(document, random), ...drawXPaths(document, random)];
    xpaths.push(
      '//*[not(*)][following-sibling::*[*]]',
      '/*/*/*[not(*)] | //*[*/*/* or self::*[not(*)]]',
    );
    const xmllint = await Xmllint.open(document, scratch);
    const expected: number[] = [];
    for (const xpath of xpaths) expected.push(await xmllint.count(xpath));
    xmllint.close();
    for (const encoding of ['fcns', 'lcps', 'arity'] as const) {
      for (const compressor of ['repair', 'treerepair']) {
        const grammar = compress(encode(document, encoding), compressor);
        xpaths.forEach((xpath, i) => {
          const count = Number(countXPath(grammar, xpath));
          expect(
            count === expected[i],
            `${path} ${encoding} ${compressor} ${xpath}: ${count}, not ${expected[i]}`,
          );
        });
      }
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
finish('XPath');
