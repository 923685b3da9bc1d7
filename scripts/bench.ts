/**
 * Runs this project and the native tools side by side, and prints ratios. Absent tools are skipped.
 *
 * Usage: npm run bench -- [DOCUMENT...] [--repair-c PATH] [--treerepair-cpp PATH] [--xmlwf PATH]
 *                         [--records DOCUMENT]
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { corpusFolder } from '../datasets/corpus.js';
import { describeMachine, thisMachine } from '../harness/records/machine.js';
import { drawRecords } from './bench/records.js';
import {
  againstExpat,
  againstRepair,
  againstTreeRepair,
  growth,
  prepare,
  queryRatios,
  type Document,
} from './bench/sections.js';

const path = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'repair-c': path,
    'treerepair-cpp': path,
    xmlwf: { ...path, default: 'xmlwf' },
    records: path,
  },
});

function ifPresent(
  tool: 'repair-c' | 'treerepair-cpp' | 'xmlwf',
  compare: (executable: string) => void,
): void {
  const executable = values[tool];
  if (executable && !spawnSync(executable, { input: '' }).error) compare(executable);
  else console.log(`Skipped ${tool}: --${tool} PATH names no executable.\n`);
}

const scratch = mkdtempSync(join(tmpdir(), 'slpbench-bench-'));
try {
  console.log(`${describeMachine(thisMachine())}\n`);
  const documents: Document[] = [];
  for (const file of positionals.length > 0
    ? positionals
    : [join(corpusFolder, 'kanjidic.xml.gz')]) {
    documents.push(await prepare(file, scratch));
  }
  const drawn: Document[] = [];
  for (const millions of values.records ? [2, 20] : []) {
    const file = join(scratch, `drawn-${millions}M.xml`);
    await drawRecords(values.records ?? '', millions * 1e6, 1, file);
    drawn.push(await prepare(file, scratch));
  }
  ifPresent('repair-c', (executable) =>
    againstRepair([...documents, ...drawn.slice(0, 1)], executable, scratch),
  );
  ifPresent('treerepair-cpp', (executable) =>
    againstTreeRepair([...documents, ...drawn.slice(0, 1)], executable, scratch),
  );
  ifPresent('xmlwf', (executable) =>
    againstExpat([...documents, ...drawn.slice(0, 1)], executable),
  );
  await queryRatios(documents, scratch);
  if (drawn.length > 0) growth(drawn[0], drawn[1]);
  else console.log('Skipped growth and memory: they need --records DOCUMENT.');
} finally {
  rmSync(scratch, { recursive: true });
}
