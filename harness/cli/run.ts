import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import Table from 'cli-table3';
import { BUILT_IN } from '../../compressors/registry.js';
import { findVariant } from '../../compressors/variants.js';
import { bundledCorpus } from '../../datasets/corpus.js';
import { shapeOf } from '../../datasets/element-tree.js';
import { encode } from '../../datasets/encodings.js';
import { isRanked, type EncodingName } from '../../datasets/ranked-tree.js';
import { readXml } from '../../datasets/xml/read.js';
import { writeWhole } from '../../support/files.js';
import { packageVersion } from '../../support/package.js';
import { thisMachine } from '../experiment/machine.js';
import { measure } from '../experiment/measure.js';
import * as records from '../experiment/records.js';
import { toCsv } from '../report/csv.js';
import { verdicts } from '../report/verdict.js';
import { command } from './command.js';
import { applySettingFlags, list, outOption, withSettingFlags, wholeNumber } from './options.js';

export const runCommand = command({
  command: 'run [inputs..]',
  describe: 'Measure the compressors, and judge the conjecture',
  builder: (yargs) =>
    withSettingFlags(yargs)
      .positional('inputs', { type: 'string', array: true, default: bundledCorpus() })
      .option('out', outOption('The folder for the results'))
      .option('compressors', { coerce: list, default: BUILT_IN.map(({ name }) => name) })
      .option('encodings', { coerce: list, default: 'fcns' })
      .option('repeat', { type: 'string', coerce: wholeNumber('repeat', 1), default: '5' }),
  handler: async (args) => {
    const { inputs, out, encodings, repeat } = args;
    const compressors = args.compressors.flatMap((label) => applySettingFlags(label, args));
    const datasets: records.DatasetRecord[] = [];
    const cells: records.CellRecord[] = [];
    for (const source of inputs) {
      const dataset = basename(source).split('.')[0];
      const started = performance.now();
      const document = await readXml(source);
      const parse_ms = performance.now() - started;
      const hash = createHash('sha256');
      await pipeline(createReadStream(source), hash);
      const facts = { ...shapeOf(document), parse_ms, sha256: hash.digest('hex') };
      datasets.push({ dataset, source, kind: 'document', status: 'ok', ...facts });
      for (const encoding of encodings as EncodingName[]) {
        const tree = encode(document, encoding);
        for (const compressor of compressors) {
          const variant = findVariant(compressor, BUILT_IN);
          const { family } = variant.compressor;
          if (family === 'tslp' && !isRanked(encoding)) continue;
          const figures = { nodes: tree.symbols.length, ...measure(tree, variant, repeat) };
          cells.push({ dataset, encoding, compressor, family, status: 'ok', ...figures });
        }
      }
    }
    const rows = verdicts({ headline: records.DEFAULT_HEADLINE, seed: 1, datasets, cells });
    const run = { slpbench: packageVersion, machine: thisMachine(), compressors, repeat, datasets };
    const files = {
      'datasets.csv': toCsv(records.datasetSchema.keyof().options, datasets),
      'sizes.csv': toCsv(records.cellSchema.keyof().options, cells),
      'verdict.csv': toCsv(['claim', 'encoding', 'geomean', 'wins', 'losses', 'verdict'], rows),
      'run.json': JSON.stringify(run, null, 2),
    };
    for (const [name, text] of Object.entries(files)) await writeWhole(join(out, name), text);
    const table = new Table({ head: ['dataset', 'compressor', 'size'], style: { compact: true } });
    for (const { dataset, compressor, size } of cells) table.push([dataset, compressor, size]);
    console.log(table.toString());
    for (const row of rows) console.log(`${row.claim}: ${row.verdict}, ${row.geomean?.toFixed(2)}`);
  },
});
