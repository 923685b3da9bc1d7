/**
 * Makes the skeletons and licences in datasets/corpus/ again, from the packages that sources.csv
 * pins: `main.js [--work FOLDER] [NAME...]`. The folder keeps the packages for another run.
 * Needs apt-get, dpkg-deb, npm, tar, perl and python3, and installs nothing.
 */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { corpusFolder, shippedCorpus, skeletonPath, type Shipped } from '../../datasets/corpus.js';
import { readTree } from '../../datasets/read.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { skeleton } from '../../datasets/xml/skeleton.js';
import { causeOf, choose } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { originalOf, unpacked } from './originals.js';
import { jsonSkeleton } from './json-skeleton.js';

/** The licence of these is the document's first comment, not the package's copyright file. */
const LICENCE_IN_HEADER = ['haar', 'xslt'];

/** Debian's copyright files refer to these instead of quoting them. */
const COMMON_LICENCES = [
  'Apache-2.0',
  'Artistic',
  'CC0-1.0',
  'GFDL-1.3',
  'GPL-2',
  'GPL-3',
  'LGPL-2.1',
  'MPL-2.0',
];

const WORTH_A_LAYER = 2 ** 16;

const licences = join(corpusFolder, 'licences');

function licenceOf(source: Shipped, work: string): Buffer {
  const root = unpacked(source, work);
  if (LICENCE_IN_HEADER.includes(source.dataset)) {
    const original = readFileSync(join(root, source.path));
    return original.subarray(original.indexOf('<!--') + '<!--'.length, original.indexOf('-->'));
  }
  if (source.origin === 'debian') {
    return readFileSync(join(root, 'usr/share/doc', source.package, 'copyright'));
  }
  return readFileSync(join(root, readdirSync(root).filter((name) => /^LICENSE/.test(name))[0]));
}

/** A gzip match covers at most 258 bytes, so long repeats leave a pattern that a second layer takes. */
function gzipped(text: string): Buffer {
  const once = gzipSync(text, { level: 9 });
  const twice = gzipSync(once, { level: 9 });
  return once.length - twice.length > WORTH_A_LAYER ? twice : once;
}

const areEqual = (a: ElementTree, b: ElementTree): boolean =>
  a.labels.length === b.labels.length &&
  a.labels.every(
    (label, i) => a.names[label] === b.names[b.labels[i]] && a.depths[i] === b.depths[i],
  );

async function ship(source: Shipped, work: string): Promise<void> {
  const { path, checksum } = await originalOf(source, work);
  if (checksum !== source.sha256) throw new Error(`the original has the checksum ${checksum}`);
  const { format } = source;
  const forest = Boolean(source.forest);
  const tree = await readTree(path, { format, forest, skipBad: forest, include: ['*'] });
  const text = [...(format === 'json' ? jsonSkeleton(tree) : skeleton(tree))].join('');
  await writeWhole(skeletonPath(source), gzipped(text));
  if (!areEqual(tree, await readTree(skeletonPath(source), { forest }))) {
    throw new Error('the skeleton does not give the tree back');
  }
  await writeWhole(join(licences, `${source.package}.txt`), licenceOf(source, work));
  console.log(`${source.dataset}: ${tree.labels.length} nodes`);
}

const { values, positionals } = parseArgs({
  options: { work: { type: 'string' } },
  allowPositionals: true,
});
const sources = Object.fromEntries(shippedCorpus().map((source) => [source.dataset, source]));
const work = resolve(values.work ?? mkdtempSync(join(tmpdir(), 'slpbench-corpus-')));
mkdirSync(work, { recursive: true });
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(sources)) {
    try {
      await ship(choose('dataset', name, sources), work);
    } catch (error) {
      console.error(`${name}: ${causeOf(error)}`);
      process.exitCode = 1;
    }
  }
  for (const name of COMMON_LICENCES) {
    const text = readFileSync(join('/usr/share/common-licenses', name));
    await writeWhole(join(licences, `${name}.txt`), text);
  }
} finally {
  if (!values.work) rmSync(work, { recursive: true });
}
