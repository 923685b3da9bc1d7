/** What `table` and `plot` share: which cells of a result folder they show, and under what names. */
import type { InferredOptionTypes } from 'yargs';
import { spelledAsIn } from '../report/gathering/options.js';
import {
  chosenCells,
  relativeTo,
  seriesOf,
  type Excerpt,
  type Reading,
} from '../report/gathering/readings.js';
import { resultsOf } from '../report/gathering/results.js';
import { readResults } from '../store/result-folder.js';
import { UsageError } from '../../support/errors.js';
import { argument, flag, listFlag, nonEmpty, switchFlag } from './flags.js';

export const folderArgument = argument('A result folder');

export const EXCERPT_FLAGS = {
  compressors: listFlag('Labels, with commas', nonEmpty, 'all that have the figure'),
  names: listFlag('What to call them, in the same order', nonEmpty),
  relative: flag("Divide by this compressor's figure on each dataset", nonEmpty),
  datasets: listFlag('Names or globs, with commas', nonEmpty, 'all'),
  encoding: flag('One of those that were run', nonEmpty, 'the first'),
  method: flag('How a query was answered, such as tslp-index', nonEmpty, "each grammar's own"),
  overwrite: switchFlag('Let --out replace a file that this command did not write'),
};

type Flags = InferredOptionTypes<typeof EXCERPT_FLAGS> & { readonly folder: string };

export async function excerptOf(flags: Flags): Promise<Excerpt> {
  const cells = chosenCells(resultsOf(await readResults(flags.folder)), flags);
  const compressors = flags.compressors?.map((label) => spelledAsIn(cells, label));
  const { names, relative } = flags;
  const scaled = (reading: Reading): Reading => {
    if (!relative) return reading;
    const label = spelledAsIn(cells, relative);
    const name = names?.[compressors?.indexOf(label) ?? -1] ?? label;
    return relativeTo(
      seriesOf(cells, [reading], { compressors: [label], names: [name] })[0],
      reading,
    );
  };
  return { cells, compressors, names, scaled };
}

/** Checks the name of a file to write. */
export const endingIn =
  (...endings: string[]) =>
  (path: string): string => {
    if (endings.some((ending) => path.toLowerCase().endsWith(ending))) return path;
    throw new UsageError(`--out must end in ${endings.join(' or ')}, and "${path}" does not`);
  };
