/**
 * Runs this project and the native tools side by side, and prints ratios. docs/performance.md says
 * how to read them. A section is skipped if it lacks its tool.
 *
 * Usage: npm run bench -- [DOCUMENT...] [--repair-c PATH] [--treerepair-cpp PATH] [--xmlwf PATH]
 *                         [--sequitur PATH] [--records DOCUMENT] [--millions N,...] [--xpathmark CSV]
 *                         [--release FOLDER] [--only SECTION,...]
 *
 * --release is another checkout, built, whose default run is timed beside ours. --records and --millions say what to
 * draw records from, and how many. --xpathmark has queries for `xmark`, as `name` and `query`.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { corpusFolder } from '../../datasets/corpus.js';
import { isInstalled } from '../../harness/external/execute.js';
import { describeMachine, thisMachine } from '../../harness/records/machine.js';
import { writeWhole } from '../../support/files.js';
import { blocks } from './blocks.js';
import { againstExpat, againstRepair, againstSequitur } from './calls.js';
import { againstTreeRepair, start, withAttributes } from './commands.js';
import { prepare, type BenchDocument } from './documents.js';
import { agreement, order, twins } from './fairness.js';
import { drawRecords, recordsOf } from './records.js';
import { defaultRuns, experiment } from './runs.js';
import { againstLibxml } from './xpath.js';

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'repair-c': text,
    'treerepair-cpp': text,
    sequitur: text,
    xmlwf: { ...text, default: 'xmlwf' },
    records: text,
    millions: { ...text, default: '1,10,100' },
    xpathmark: text,
    release: text,
    only: text,
  },
});

const millions = values.millions.split(',').map(Number);

type Peer = 'repair-c' | 'treerepair-cpp' | 'sequitur' | 'xmlwf';

function pathOf(tool: Peer): string | undefined {
  const executable = values[tool];
  if (executable && isInstalled(executable)) return executable;
  console.log(`Skipped ${tool}: --${tool} PATH names no executable.\n`);
  return undefined;
}

async function ifPresent(
  tool: Peer,
  compare: (executable: string) => Promise<void>,
): Promise<void> {
  const executable = pathOf(tool);
  if (executable) await compare(executable);
}

const scratch = mkdtempSync(join(tmpdir(), 'slpbench-bench-'));
const documents: BenchDocument[] = [];
const files = (): string[] => documents.map(({ xmlFile }) => xmlFile);

const SECTIONS: Record<string, () => void | Promise<void>> = {
  start,
  treerepair: () =>
    ifPresent('treerepair-cpp', (path) => againstTreeRepair(documents, path, scratch)),
  repair: () =>
    ifPresent('repair-c', async (path) => {
      for (const label of ['repair', 'repair:bulk=1']) {
        await againstRepair(documents, label, path, scratch);
      }
    }),
  bulk: () => experiment('bulk', files(), scratch, ['--measure compress_ms', '--measure size']),
  sequitur: () => ifPresent('sequitur', (path) => againstSequitur(documents, path)),
  ttog: () =>
    experiment('ttog', files(), scratch, ['--measure compress_ms --relative recompression']),
  scan: () => ifPresent('xmlwf', (path) => againstExpat(documents, path)),
  queries: () =>
    experiment('queries', files(), scratch, [
      '--measure walk --relative arrays',
      '--measure traversal --relative arrays',
      '--measure parent --relative succinct',
    ]),
  indexes: () => {
    const spaces = [
      'index_bytes',
      'walk_bytes',
      'document-index_bytes',
      'index_bytes --method tslp-index',
    ];
    experiment(
      'indexes',
      ['bundled'],
      scratch,
      spaces.map((space) => `--relative succinct --measure ${space}`),
    );
  },
  xpath: async () => {
    if (isInstalled('xmllint')) await againstLibxml(documents, scratch, values.xpathmark);
    else console.log('Skipped xpath: it needs xmllint.\n');
  },
  attributes: async () => {
    if (isInstalled('xmllint')) await withAttributes(documents);
    else console.log('Skipped attributes: it needs xmllint.\n');
  },
  run: () => defaultRuns(documents, scratch, values.release),
  agreement: () => agreement(scratch),
  order: () => order(scratch),
  twins: () => twins(scratch),
  blocks: async () => {
    if (!isInstalled('time')) return console.log('Skipped blocks: it needs GNU time.\n');
    const [treeRepair, xmlwf] = [pathOf('treerepair-cpp'), pathOf('xmlwf')];
    await blocks({ scratch, treeRepair, xmlwf, records: values.records, millions });
  },
  scale: async () => {
    if (!values.records) return console.log('Skipped scale: it needs --records DOCUMENT.\n');
    const records = await recordsOf(values.records);
    const drawn = millions.map((count) => join(scratch, `${count}-million.xml`));
    for (const [i, file] of drawn.entries()) {
      await writeWhole(file, drawRecords(records, millions[i] * 1e6, 'skeleton'));
    }
    experiment('scale', drawn, scratch, ['--relative treerepair']);
  },
};

try {
  const chosen = values.only?.split(',') ?? Object.keys(SECTIONS);
  if (!chosen.every((name) => Object.hasOwn(SECTIONS, name))) {
    throw new Error(`the sections are ${Object.keys(SECTIONS).join(', ')}`);
  }
  console.log(`${describeMachine(thisMachine())}\n`);
  for (const file of positionals.length > 0
    ? positionals
    : [join(corpusFolder, 'kanjidic.xml.gz')]) {
    documents.push(await prepare(file, scratch));
  }
  for (const name of chosen) await SECTIONS[name]();
} finally {
  rmSync(scratch, { recursive: true });
}
