/**
 * Makes a large document from the records of a real one, such as nasa or medline.
 *
 * Usage: node dist/scripts/bench/draw-records.js SOURCE ELEMENTS TARGET [SEED]
 */
import { writeWhole } from '../../support/files.js';
import { drawRecords, recordsOf } from './records.js';

const [source, elements, target, seed = '1'] = process.argv.slice(2);
const records = await recordsOf(source);
await writeWhole(
  target,
  drawRecords(records, Number(elements), 'withText', undefined, Number(seed)),
);
