/**
 * Rebuilds datasets/corpus/ from Debian 12 packages: skeletons, licences and sources.csv.
 * Needs apt-get and dpkg-deb, and installs nothing.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { stringify } from 'csv-stringify/sync';
import { corpusFolder } from '../datasets/corpus.js';
import { readXml } from '../datasets/read.js';
import { skeleton } from '../datasets/xml/skeleton.js';
import { sha256 } from '../support/checksum.js';
import { writeWhole } from '../support/files.js';

interface Source {
  readonly dataset: string;
  readonly package: string;
  readonly path: string;
  readonly copyright: string;
  readonly licence: string;
  /** The licence is the document's first comment, not the package's copyright file. */
  readonly licenceInHeader?: true;
}

const SOURCES: readonly Source[] = [
  {
    dataset: 'cldr',
    package: 'unicode-cldr-core',
    path: 'usr/share/unicode/cldr/common/main/cs.xml',
    copyright: '1991-2022 Unicode, Inc.',
    licence: 'Unicode-DFS-2016',
  },
  {
    dataset: 'fugue',
    package: 'musescore3-common',
    path: 'usr/share/mscore3-3.2/demos/Fugue_1.mscx',
    copyright: '2012 Marc Sabatella',
    licence: 'CC-BY-3.0',
  },
  {
    dataset: 'haar',
    package: 'opencv-data',
    path: 'usr/share/opencv4/haarcascades/haarcascade_frontalface_alt_tree.xml',
    copyright: '2000 Intel Corporation; created by Rainer Lienhart',
    licence: 'Intel License Agreement for Open Source Computer Vision Library',
    licenceInHeader: true,
  },
  {
    dataset: 'kanjidic',
    package: 'kanjidic-xml',
    path: 'usr/share/edict/kanjidic2.xml.gz',
    copyright: 'James William Breen and the Electronic Dictionary Research and Development Group',
    licence: 'CC-BY-SA-3.0',
  },
  {
    dataset: 'opengl',
    package: 'khronos-api',
    path: 'usr/share/khronos-api/gl.xml',
    copyright: '2013-2020 The Khronos Group Inc.',
    licence: 'Apache-2.0',
  },
  {
    dataset: 'scap',
    package: 'ssg-debian',
    path: 'usr/share/xml/scap/ssg/content/ssg-debian11-ds.xml',
    copyright: '2012-2017 Red Hat, Inc.',
    licence: 'BSD-3-Clause',
  },
  {
    dataset: 'vulkan',
    package: 'libvulkan-dev',
    path: 'usr/share/vulkan/registry/vk.xml',
    copyright: '2015-2022 The Khronos Group Inc.',
    licence: 'Apache-2.0 OR MIT',
  },
  {
    dataset: 'xslt',
    package: 'libreoffice-common',
    path: 'usr/lib/libreoffice/share/xslt/import/uof/uof2odf_spreadsheet.xsl',
    copyright: 'LibreOffice contributors; includes work licensed to the Apache Software Foundation',
    licence: 'MPL-2.0 AND Apache-2.0',
    licenceInHeader: true,
  },
];

/** Debian's copyright files refer to these instead of quoting them. */
const COMMON_LICENCES = ['Apache-2.0', 'MPL-2.0'];

const licences = join(corpusFolder, 'licences');

async function bundle(source: Source, scratch: string): Promise<Record<string, string>> {
  const run = (command: string, ...args: string[]): string =>
    execFileSync(command, args, { cwd: scratch, encoding: 'utf8', stdio: 'pipe' });
  run('apt-get', 'download', source.package);
  const [archive] = readdirSync(scratch).filter((name) => name.startsWith(`${source.package}_`));
  run('dpkg-deb', '--extract', archive, '.');

  const document = join(scratch, source.path);
  const original = readFileSync(document);
  const tags = [...skeleton(await readXml(document))].join('');
  await writeWhole(join(corpusFolder, `${source.dataset}.xml.gz`), gzipSync(tags, { level: 9 }));

  const licence = source.licenceInHeader
    ? original.subarray(original.indexOf('<!--') + '<!--'.length, original.indexOf('-->'))
    : readFileSync(join(scratch, 'usr/share/doc', source.package, 'copyright'));
  await writeWhole(join(licences, `${source.dataset}.txt`), licence);
  return {
    dataset: source.dataset,
    package: source.package,
    version: run('dpkg-deb', '--field', archive, 'Version').trim(),
    path: source.path,
    sha256: sha256(original),
    copyright: source.copyright,
    licence: source.licence,
  };
}

const scratch = mkdtempSync(join(tmpdir(), 'slpbench-corpus-'));
try {
  const rows: Record<string, string>[] = [];
  for (const source of SOURCES) rows.push(await bundle(source, scratch));
  await writeWhole(join(corpusFolder, 'sources.csv'), stringify(rows, { header: true }));
  for (const name of COMMON_LICENCES) {
    const text = readFileSync(join('/usr/share/common-licenses', name));
    await writeWhole(join(licences, `${name}.txt`), text);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
