/** How the sizes of SLPs and TSLPs compare as a document of records grows. */
import { Readable } from 'node:stream';
import { compress } from '../../compressors/registry.js';
import { readTree } from '../../datasets/read.js';
import { encode } from '../../datasets/trees/encodings.js';
import { figure, ratio } from '../../harness/report/formats/numbers.js';
import { print } from './race.js';
import { drawRecords, recordsOf } from './records.js';

const SLP_COMPRESSORS = ['repair', 'repair-aligned'];

export async function scale(document: string, millions: readonly number[]): Promise<void> {
  const records = await recordsOf(document);
  const rows: string[][] = [];
  for (const count of millions) {
    const drawn = Readable.from(drawRecords(records, count * 1e6, 'skeleton'));
    const tree = encode(await readTree(drawn));
    const { size } = compress(tree, 'treerepair');
    const ratios = SLP_COMPRESSORS.map((name) => ratio(compress(tree, name).size / size));
    rows.push([figure(count), figure(size), ...ratios]);
  }
  const head = ['millions', 'treerepair', ...SLP_COMPRESSORS.map((name) => `${name} over that`)];
  print('Sizes on drawn elements, without blocks', head, rows);
}
