import { join } from 'node:path';
import { readXml } from '../../datasets/read.js';
import { openFile } from '../../datasets/sources/bytes.js';
import { decompressed } from '../../datasets/sources/decompress.js';
import { stemOf } from '../../datasets/sources/formats.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { writeTreeFile } from '../../harness/records/tree-file.js';
import { writeWhole } from '../../support/files.js';

export interface BenchDocument {
  readonly name: string;
  readonly xmlFile: string;
  readonly treeFile: string;
  readonly tree: RankedTree;
}

export async function prepare(path: string, scratch: string): Promise<BenchDocument> {
  const name = stemOf(path);
  const [xmlFile, treeFile] = [join(scratch, `${name}.xml`), join(scratch, `${name}.tree`)];
  if (path !== xmlFile) await writeWhole(xmlFile, (await decompressed(openFile(path)))[1]);
  const tree = encode(await readXml(xmlFile));
  await writeTreeFile(treeFile, tree);
  return { name, xmlFile, treeFile, tree };
}
