/** The tables that set the two families against each other, or all against the reference. */
import { groupBy } from '../../../support/group-by.js';
import { OWN_INDEX, wordsFor } from '../figures/figures.js';
import type { Results } from '../figures/results.js';
import { figure, interval, MISSING, percent, plural, ratio } from '../formats/numbers.js';
import { marksOf, type Heading, type Table } from '../formats/table.js';
import { CLAIMS } from '../verdict/comparison.js';
import type { Judgement } from '../verdict/judge.js';
import { isMain, isMatched } from '../verdict/pairings.js';
import { pairOf, verdictInWords } from '../verdict/statements.js';
import { ALL, SHAPES } from '../verdict/subsets.js';
import {
  askedRows,
  claimRows,
  headlineOf,
  leadingEncoding,
  type VerdictRow,
  type Verdicts,
} from '../verdict/verdicts.js';
import type { VersusRow } from '../verdict/versus.js';
import { isOfProcess, sizeAgainstTime } from './points.js';
import { byDataset, coverNotes } from './tables.js';
import type { View } from './view.js';

const meanText = (row: Judgement): string => ratio(row.geomean) + marksOf([row]);

const nounOf = (measure: string): string => wordsFor(measure).head.replace(/ \(.*/, '');

const COUNTS = ['groups', 'datasets', 'wins', 'ties', 'losses', 'failed'] as const;

function verdictTable(rows: readonly VerdictRow[], heading: Heading): Table {
  const hasSets = rows.some(({ subset }) => subset !== ALL);
  const hasMethods = rows.some(({ method }) => method);
  const words = [
    'pair',
    'measure',
    ...(hasMethods ? ['method'] : []),
    ...(hasSets ? ['set'] : []),
    'verdict',
  ];
  return {
    ...heading,
    head: [...words, 'SLP / TSLP', 'interval', 'confidence', ...COUNTS],
    rows: rows.map((row) => [
      ...[pairOf(row), nounOf(row.measure), ...(hasMethods ? [row.method ?? MISSING] : [])],
      ...[...(hasSets ? [row.subset] : []), verdictInWords(row)],
      ...[meanText(row), interval(row), percent(row.confidence)],
      ...COUNTS.map((count) => figure(row[count])),
    ]),
    textColumns: words.length,
  };
}

const MARKS = { supported: ' (S)', refuted: ' (R)', inconclusive: '' };
const SENSITIVITY_MEASURES = ['size', 'edges', 'bytes', 'fixed_bytes', 'compress_ms', 'peak_mb'];

/** Each contender over the reference, the user's own first. */
export function versusTable({ versus: { reference, brought, rows } }: Verdicts): Table {
  const claims = CLAIMS.filter((claim) => rows.some(({ measure }) => measure === claim.measure));
  const own = rows.filter(({ measure }) => claims.some((claim) => claim.measure === measure));
  const isBrought = ({ compressor }: VersusRow): number => Number(brought.includes(compressor));
  const pairs = groupBy(
    own.sort((a, b) => isBrought(b) - isBrought(a)),
    ({ compressor, encoding }) => `${encoding} ${compressor}`,
  );
  const widest = Array.from(
    groupBy(own, ({ encoding }) => encoding).values(),
    (all) => all.toSorted((a, b) => b.datasets - a.datasets)[0],
  );
  const cellOf = (own: VersusRow): string => {
    const { wins, datasets, groups, cover } = own;
    const fewer = widest.some((row) => row.cover === cover) ? '' : ` in ${plural(groups, 'group')}`;
    return `${meanText(own)}${own.ci_low ? ` (${interval(own)})` : ''}, ${wins}/${datasets}${fewer}`;
  };
  return {
    name: 'versus',
    title: `Each over ${reference}, with its 95% interval, and on how many datasets it is ahead`,
    caption: `Geometric means, each over the datasets that both have. Below 1 is better than ${reference}. An interval takes five groups. versus.csv has all other measures.`,
    head: ['compressor', 'encoding', ...claims.map(({ noun }) => noun)],
    rows: [...pairs.values()].map((pair) => [
      pair[0].compressor,
      pair[0].encoding,
      ...claims.map(({ measure }) => {
        const row = pair.find((one) => one.measure === measure);
        return row ? cellOf(row) : MISSING;
      }),
    ]),
    textColumns: 2,
    notes: coverNotes(widest.map(({ encoding, cover }) => ({ head: encoding, cover }))),
  };
}

/** The view of the user's question: the ratios of size, or else of file length, and of time. */
export function versusView(verdicts: Verdicts): View | undefined {
  const rows = askedRows(verdicts);
  const has = (wanted: string): boolean => rows.some(({ measure }) => measure === wanted);
  const measures = [has('size') ? 'size' : 'bytes', 'compress_ms'].filter(has);
  const compressors = rows.flatMap(({ measure, compressor }) =>
    measure === measures[0] ? compressor : [],
  );
  return measures.length > 0
    ? { encoding: rows[0].encoding, measures, compressors, relative: verdicts.versus.reference }
    : undefined;
}

/** The tables that answer the user's question, if there is one. */
export function askedTables(results: Results, verdicts: Verdicts): Table[] {
  const view = versusView(verdicts);
  if (!view) return [];
  const heading = {
    name: 'versus-datasets',
    title: `Over ${view.relative} on each dataset, on ${view.encoding}`,
    caption: `Below 1 is better than ${view.relative}.`,
  };
  return [
    byDataset(results, { ...view, facts: ['elements'] }, heading),
    frontTable(results, verdicts),
    versusTable(verdicts),
  ];
}

function sensitivityTable(rows: VerdictRow[], by: 'encoding' | 'subset', heading: Heading): Table {
  const groups = groupBy(
    rows.filter(({ claim }) => claim !== 'queries'),
    (row) => JSON.stringify([row[by], pairOf(row)]),
  );
  return {
    ...heading,
    caption: `Exploratory. SLP over TSLP, as a geometric mean. (S): supported; (R): refuted; (E): equivalent. A mean over fewer datasets says how many. ${heading.caption}`,
    head: [by, 'pair', 'groups', 'datasets', ...SENSITIVITY_MEASURES.map(nounOf)],
    rows: [...groups.values()].map((group) => [
      ...[group[0][by], pairOf(group[0]), figure(group[0].groups), figure(group[0].datasets)],
      ...SENSITIVITY_MEASURES.map((measure) => {
        const row = group.find((candidate) => candidate.measure === measure);
        if (!row) return MISSING;
        const fewer = row.datasets === group[0].datasets ? '' : ` of ${row.datasets}`;
        return meanText(row) + MARKS[row.verdict] + (row.equivalent ? ' (E)' : '') + fewer;
      }),
    ]),
    textColumns: 2,
  };
}

function matchedTable(rows: readonly VerdictRow[], title: string): Table {
  const claims = CLAIMS.filter((claim) => rows.some(({ measure }) => measure === claim.measure));
  const pairs = [...groupBy(rows, pairOf)];
  return {
    name: 'matched',
    title,
    caption:
      'SLP over TSLP, as a geometric mean with its interval, at 95% unless it names a level. Each pair has one idea on both sides, and one with +path has the same code. A mean over fewer datasets says how many.',
    head: ['pair', 'groups', 'datasets', ...claims.map(({ noun }) => noun)],
    // The headline pair alone has its own table.
    rows: (pairs.every(([, [first]]) => isMain(first)) ? [] : pairs).map(([pair, own]) => [
      ...[pair, figure(own[0].groups), figure(own[0].datasets)],
      ...claims.map(({ measure }) => {
        const row = own.find((one) => one.measure === measure);
        if (!row) return MISSING;
        const level = row.exploratory ? '' : `, at ${percent(row.confidence)}`;
        const fewer = row.datasets === own[0].datasets ? '' : ` of ${row.datasets}`;
        return meanText(row) + (row.ci_low ? ` (${interval(row)}${level})` : '') + fewer;
      }),
    ]),
    textColumns: 1,
  };
}

export function headlineTable(results: Results, verdicts: Verdicts): Table {
  const { datasets, sets } = results;
  const { encoding } = verdicts.lead;
  const { slp, tslp } = headlineOf(results, verdicts);
  const rows = verdicts.ratios.filter(
    (row) => row.comparison === 'headline' && row.encoding === encoding,
  );
  const words = sets.length > 0 ? (['dataset', 'set'] as const) : (['dataset'] as const);
  const isTimed = rows.some(({ measure }) => measure === 'compress_ms');
  return {
    name: 'headline',
    title: `${slp} (SLP) and ${tslp} (TSLP) on ${encoding}`,
    caption: 'Grammar size, and the time to compress and prune.',
    head: [
      ...words,
      'elements',
      'SLP size',
      'TSLP size',
      'ratio',
      ...(isTimed ? ['SLP ms', 'TSLP ms', 'ratio'] : []),
    ],
    rows: [...groupBy(rows, (row) => row.dataset)].map(([dataset, own]) => [
      ...words.map((column) => datasets.get(dataset)?.[column] ?? ''),
      figure(datasets.get(dataset)?.elements),
      ...['size', ...(isTimed ? ['compress_ms'] : [])].flatMap((measure) => {
        const row = own.find((candidate) => candidate.measure === measure);
        const sides = row?.sides.map((side) => figure(side.value) + marksOf([side]));
        return [...(sides ?? [MISSING, MISSING]), ratio(row?.value)];
      }),
    ]),
    textColumns: words.length,
  };
}

function frontTable(results: Results, verdicts: Verdicts): Table {
  const encoding = leadingEncoding(results, verdicts);
  const { points, cover } = sizeAgainstTime(results, encoding);
  return {
    name: 'front',
    title: `Size against time, on ${encoding}`,
    notes: [`Means over ${cover}.`],
    caption:
      'Geometric means. A compressor is on the front if no other is both smaller and faster.',
    head: ['compressor', 'family', 'on the front', 'size', 'time (ms)'],
    rows: points.map((point) => [
      point.name,
      point.family ?? '',
      point.isOnFront ? 'yes' : isOfProcess(point) ? MISSING : 'no',
      figure(point.y) + marksOf([point.marked[1]]),
      figure(point.x) + marksOf([point.marked[0]]),
    ]),
    textColumns: 3,
  };
}

export function verdictTables(results: Results, verdicts: Verdicts): Table[] {
  const { sets, leadingSet: leading } = results;
  const within = leading ? ` in the ${leading} set` : '';
  const isOverall = ({ subset }: VerdictRow): boolean => subset === (leading ?? ALL);
  const overall = verdicts.rows.filter(isOverall);
  const main = verdicts.rows.filter(
    (row) => row.encoding === verdicts.lead.encoding && isMain(row),
  );
  const parts = main.filter(({ subset }) => subset !== ALL && !sets.includes(subset));
  const queries = main.filter((row) => isOverall(row) && row.claim === 'queries');
  const ownIndexes = queries.some(({ method }) => method === OWN_INDEX)
    ? ` The exception is ${OWN_INDEX}: there each family had its own kind of index, so the ratio compares the indexes too.`
    : '';
  const on = `on ${verdicts.lead.encoding}`;
  const shapes = Object.entries(SHAPES).map(([shape, meaning]) => `${shape}: ${meaning}`);
  return [
    verdictTable(claimRows(results, verdicts), {
      name: 'verdict',
      title: `The verdict ${on}`,
      caption: 'A ratio below 1 speaks for the conjecture. Rows at 95% are exploratory.',
    }),
    matchedTable(
      overall.filter((row) => isMatched(row) && row.encoding === verdicts.lead.encoding),
      `Matched pairs, ${on}${within}`,
    ),
    frontTable(results, verdicts),
    headlineTable(results, verdicts),
    sensitivityTable(
      overall.filter((row) => isMain(row) || !isMatched(row)),
      'encoding',
      {
        name: 'sensitivity',
        title: `By encoding, setting and measure${within}`,
        caption:
          '"Smallest grammars" takes the compressor with the least size in each family. A run gets more rows from --encodings, --max-rank and --crossings.',
      },
    ),
    sensitivityTable(parts, 'subset', {
      name: 'shapes',
      title: `By the ${leading ? 'shape, size and kind' : 'shape'} of the tree, ${on}${within}`,
      caption: `Shapes: ${shapes.join('; ')}.`,
    }),
    verdictTable(queries, {
      name: 'query-verdict',
      title: `Are queries faster on SLPs, ${on}?`,
      caption: `Exploratory: the conjecture claims nothing here. Both sides answer by the method named, and a dataset is left out where one cannot.${ownIndexes}`,
    }),
  ];
}
