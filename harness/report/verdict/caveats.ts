/** What went wrong in a run, and what should make a reader careful. */
import { groupBy } from '../../../support/group-by.js';
import { shippedAs } from '../../contenders/contenders.js';
import { sweepsOf } from '../../records/experiment.js';
import { describeMachine, kindOfMachine, lacksWebAssembly } from '../../records/machine.js';
import { describeCell, failureOf, isPrefix, type Result } from '../../records/records.js';
import type { Results } from '../figures/results.js';
import { plural } from '../formats/numbers.js';

/** The relative error above which a time is not to be trusted. */
const NOISY = 0.1;
const DISTURBED = 0.3;
const NAMED_EXAMPLES = 3;

/** What is wrong with a run, as [what, status, cause]. */
export function failuresOf({ run, cells }: Results): string[][] {
  return [
    ...run.datasets
      .filter(({ status }) => status !== 'ok')
      .map(({ dataset, status, error = '' }) => [dataset, status, error]),
    ...cells.flatMap((cell) => {
      const failure = failureOf(cell);
      const what = describeCell(cell) + (failure === cell ? '' : ' (queries)');
      return failure ? [[what, failure.status, failure.error ?? '']] : [];
    }),
  ];
}

const someOf = (items: readonly string[]): string =>
  items.slice(0, NAMED_EXAMPLES).join(', ') + (items.length > NAMED_EXAMPLES ? ', …' : '');

/** The noisy ones of the times that the summary states: the headline's ratios, and each contender's mean. */
function noisyFigures({ run, cells }: Results): string[] {
  const timed = cells.filter(({ compress_ms }) => compress_ms);
  // One time that was never left in peace should not condemn a mean over many.
  const errorOf = (own: readonly Result[]): number =>
    Math.hypot(...own.map(({ relativeError = 0 }) => Math.min(relativeError, DISTURBED)));
  const headline = timed.filter(({ compressor }) =>
    Object.values(run.experiment.headline).includes(compressor),
  );
  const ratios = [...groupBy(headline, ({ dataset, encoding }) => `${dataset} ${encoding}`)]
    .filter(([, pair]) => pair.length === 2 && errorOf(pair) > NOISY)
    .map(([tree]) => `the ratio of times on ${tree}`);
  const means = [...groupBy(timed, ({ compressor }) => compressor)]
    .filter(([, own]) => errorOf(own) / own.length > NOISY)
    .map(([compressor]) => `the time of ${compressor}`);
  return [...ratios, ...means];
}

/** Reasons to read the figures with care. */
export function caveatsOf(results: Results): string[] {
  const { run, cells, figures, datasets, sets, leadingSet } = results;
  const caveats: string[] = [];
  const copies = [...results.copies].map(([copy, first]) => `${copy} = ${first}`);
  if (copies.length > 0) {
    caveats.push(
      `Equal trees count once, so the means leave out ${plural(copies.length, 'dataset')} (${someOf(copies)}).`,
    );
  }
  if (sets.length > 0 && !leadingSet) {
    caveats.push(`No dataset here is in the set "${sets[0]}", so every verdict is exploratory.`);
  }
  const unjudged = [...datasets.values()].filter(({ dataset, set }) => isPrefix(dataset) && !set);
  if (unjudged.length > 0) {
    caveats.push(
      `NAME@N is a prefix of NAME, so the means of documents leave out ${someOf(unjudged.map(({ dataset }) => dataset))}.`,
    );
  }
  if (run.datasets.some(({ tree_sha256, vocabulary }) => tree_sha256 && vocabulary === undefined)) {
    caveats.push(
      'This folder does not store the names of its documents, so those of one schema are not grouped.',
    );
  }
  const machines = Object.entries(run.machines).filter(([id]) =>
    cells.some(({ machine }) => machine === id),
  );
  if (new Set(machines.map(([id]) => kindOfMachine(run.machines, id))).size > 1) {
    const list = machines.map(([id, machine]) => `${id} (${describeMachine(machine)})`).join('; ');
    caveats.push(
      `Times come from different hardware, and can be compared only within one machine: ${list}.`,
    );
  }
  if (machines.some(([, machine]) => lacksWebAssembly(machine))) {
    caveats.push(
      'WebAssembly was not available (is "ulimit -v" set?), so compressors ran as JavaScript. ' +
        'Their times and memory differ from the usual ones, and get no ratio to a cell that had it.',
    );
  }
  for (const count of new Set(run.shards.map(([, shards]) => shards))) {
    const present = run.shards.filter(([, shards]) => shards === count).length;
    if (present < count) {
      caveats.push(`This is only ${present} of ${count} shards; "slpbench report" merges them.`);
    }
  }
  if (cells.some(({ jobs = 1 }) => jobs > 1)) {
    caveats.push('Datasets were timed side by side (--jobs), so they competed for the machine.');
  }
  const split = [
    ...new Set(cells.filter(({ batch = 1 }) => batch > 1).map(({ dataset }) => dataset)),
  ];
  if (split.length > 0) {
    caveats.push(
      `The cells of ${someOf(split)} did not fit in memory together. Only those of one batch took turns.`,
    );
  }
  const untimed = cells.filter(
    ({ status, compress_ms, compressor }) =>
      status === 'ok' && !compress_ms && (shippedAs(compressor) ?? { runsAs: true }).runsAs,
  );
  if (untimed.length > 0 && sweepsOf(run.experiment).every(({ timing = true }) => timing)) {
    caveats.push(
      `Times are still missing for ${plural(untimed.length, 'cell')}; the same run adds them.`,
    );
  }
  for (const [measure, noun] of [
    ['compress_ms', 'time'],
    ['peak_mb', 'memory'],
  ]) {
    const ofProcess = figures.filter((one) => one.measure === measure && one.clock === 'process');
    const own = [...new Set(ofProcess.map(({ compressor }) => compressor))].filter(
      (label) => !shippedAs(label),
    );
    if (own.length === 0) continue;
    caveats.push(
      `The ${noun} of ${someOf(own)} is that of a whole process, so it is not judged against a call. ` +
        `A program can print its own, as in "RESULT ${measure}=3.2".`,
    );
  }
  const varying = cells.flatMap((cell) =>
    cell.sizes && cell.status === 'ok'
      ? `${describeCell(cell)} from ${cell.sizes.join(' to ')}`
      : [],
  );
  if (varying.length > 0) {
    caveats.push(
      `The size varies from call to call: ${someOf(varying)}. Tables have the first call's, marked with †.`,
    );
  }
  const noisy = noisyFigures(results);
  if (noisy.length > 0) {
    caveats.push(
      `Noise may have moved ${someOf(noisy)} by over ${100 * NOISY}%. Raise --repeat, or use a quieter machine.`,
    );
  }
  return caveats;
}
