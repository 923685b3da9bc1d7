/** What `table` and `plot` share: the view of a result folder that their flags ask for. */
import { parse } from 'csv-parse/sync';
import picomatch from 'picomatch';
import type { InferredOptionTypes } from 'yargs';
import { among, causeOf, InputError, UsageError } from '../../support/errors.js';
import { describeCell } from '../records/records.js';
import { commonName, FACTS, MEASURES_OF_CELLS, type Figure } from '../report/figures/figures.js';
import { spelledAsIn } from '../report/figures/labels.js';
import { resultsOf, type Results } from '../report/figures/results.js';
import { factOf, figuresIn, type View } from '../report/views/view.js';
import { readResults } from '../store/result-folder.js';
import { argument, flag, labelsFlag, listFlag, nonEmpty, repeatable, switchFlag } from './flags.js';

export const folderArgument = argument('A result folder');

function namesIn(text: string): string[] {
  try {
    return parse(text, { trim: true, relax_quotes: true }).flat().map(nonEmpty);
  } catch (error) {
    throw new UsageError(`--names is no line of CSV: ${causeOf(error)}`);
  }
}

export const EXCERPT_FLAGS = {
  compressors: labelsFlag('Labels', 'all that have the figures'),
  names: repeatable('What to call those, as a line of CSV', namesIn),
  relative: flag("Divide by this compressor's figure on each dataset", nonEmpty),
  datasets: listFlag('Names or globs, with commas. The means are then theirs', nonEmpty, 'all'),
  encoding: flag('One of those that were run', nonEmpty, 'the first'),
  method: flag('How all grammars answered a query, such as tslp-index', nonEmpty, "the library's"),
  overwrite: switchFlag('Let --out replace a file that this command did not write'),
};

type Flags = InferredOptionTypes<typeof EXCERPT_FLAGS> & { readonly folder: string };

export interface Excerpt {
  readonly results: Results;
  readonly view: Omit<View, 'measures'>;
  readonly figures: readonly Figure[];
  /** The facts and the measures that the view has figures for, by the names that a user types. */
  readonly facts: readonly string[];
  readonly measures: ReadonlyMap<string, string>;
}

function datasetsNamed(globs: readonly string[], names: readonly string[]): string[] {
  const fitting = globs.flatMap((glob) => {
    const own = names.filter((name) => picomatch.isMatch(name, glob, { bash: true }));
    return own.length > 0 && !names.includes(glob) ? own : among('dataset', glob, names);
  });
  return [...new Set(fitting)];
}

/** The default encoding is the first that a document has. */
export async function excerptOf(flags: Flags): Promise<Excerpt> {
  if (flags.names && !flags.compressors) {
    throw new UsageError('--names needs --compressors, which says whose names they are');
  }
  const results = resultsOf(await readResults(flags.folder));
  const names = [...new Set(results.cells.map(({ dataset }) => dataset))];
  const datasets = flags.datasets && datasetsNamed(flags.datasets, names);
  const all = results.cells.filter(({ dataset }) => datasets?.includes(dataset) ?? true);
  const first =
    all.find(({ dataset }) => results.datasets.get(dataset)?.kind === 'document') ?? all.at(0);
  if (!first) throw new InputError('the folder has no cells');
  const encoding = among(
    'encoding',
    flags.encoding ?? first.encoding,
    all.map((cell) => cell.encoding),
  );
  const cells = all.filter((cell) => cell.encoding === encoding);
  const figures = figuresIn(results, { encoding, datasets });
  const measured = figures.filter(({ value }) => value !== undefined);
  const failed = cells.find(({ status }) => status !== 'ok');
  if (failed && !measured.some(({ measure }) => measure === 'bytes' || measure === 'size')) {
    throw new InputError(
      `all these cells have failed, the first as ${describeCell(failed)}: ${failed.error}`,
    );
  }
  const spelled = (label: string): string => spelledAsIn(cells, label);
  const methods = figures.flatMap(({ method }) => method ?? []);
  const view = {
    encoding,
    datasets,
    names: flags.names,
    compressors: flags.compressors?.map(spelled),
    relative: flags.relative && spelled(flags.relative),
    method: flags.method && among('method', commonName(flags.method) as string, methods),
  };
  const facts = Object.keys(FACTS).filter((name) => factOf(results, view, name).size > 0);
  // The query `height` leaves its name to the fact.
  const measures = MEASURES_OF_CELLS.filter((name) =>
    measured.some(({ measure }) => measure === name),
  )
    .map((name) => [name === 'height' ? 'height_ms' : name, name] as const)
    .filter(([name]) => !facts.includes(name));
  return { results, view, figures, facts, measures: new Map(measures) };
}

/** Checks the name of a file to write. */
export const endingIn =
  (...endings: string[]) =>
  (path: string): string => {
    if (endings.some((ending) => path.toLowerCase().endsWith(ending))) return path;
    throw new UsageError(`--out must end in ${endings.join(' or ')}, and "${path}" does not`);
  };
