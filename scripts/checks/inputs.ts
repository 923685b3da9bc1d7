/**
 * Reads a folder of awkward files with both parsers, and compares the outcomes with its
 * expected.csv.
 *
 * Usage: node dist/scripts/checks/inputs.js FOLDER
 */
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseTerm } from '../../datasets/term.js';
import { PARSERS } from '../../datasets/reading/options.js';
import { readXml } from '../../datasets/read.js';
import { InputError } from '../../support/errors.js';
import { expect, finish, readTable } from './tally.js';

const folder = process.argv[2];
for (const { file, outcome, tree } of readTable(join(folder, 'expected.csv'))) {
  for (const parser of PARSERS) {
    let found = 'ok';
    const read = await readXml(join(folder, file), {
      parser,
      onWarning: () => (found = 'warning'),
    }).catch((error) => {
      found = error instanceof InputError ? 'error' : 'crash';
    });
    expect(found === outcome, `${file} with ${parser}: ${found}, not ${outcome}`);
    if (tree) {
      const bare = read && { names: read.names, labels: read.labels, depths: read.depths };
      expect(isDeepStrictEqual(bare, parseTerm(tree)), `${file} with ${parser}: another tree`);
    }
  }
}
finish('inputs');
