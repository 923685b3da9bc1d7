/**
 * Makes a large document from the records of a real one, such as nasa or medline.
 *
 * Usage: node dist/scripts/bench/draw-records.js SOURCE ELEMENTS TARGET [SEED]
 */
import { drawRecords } from './records.js';

const [source, elements, target, seed = '1'] = process.argv.slice(2);
await drawRecords(source, Number(elements), Number(seed), target);
