/** A table of figures, as a spreadsheet of any country may have saved it. */
import { parse } from 'csv-parse/sync';
import Papa from 'papaparse';
import { causeOf, InputError } from '../../support/errors.js';
import { cellSchema, datasetSchema } from '../records/records.js';
import { clockOf, type Figure } from '../report/figures/figures.js';
import { COMPARED, COMPARED_FACTS, COSTS } from './compare.js';

const DELIMITERS = [',', ';', '\t'];
const NAMES = ['dataset', 'encoding', 'compressor', 'machine'];
const OUR_COLUMNS: readonly string[] = [
  ...cellSchema.keyof().options,
  ...datasetSchema.keyof().options,
];
const NO_HEAD = 'a CSV file is needed, whose first line names the column "dataset"';
const EMPTY = /^([-–]|n\/?a|nan)?$/i;
const NUMBER = /^\d+([.,]\d+)?(e[-+]?\d+)?$/i;
/** A number with a decimal mark, or one with its thousands set off. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^\d{1,3}([.,'\s]\d{3})+([.,]\d+)?$/;

/** A line, with its fields by the column's name in lower case. */
interface Line {
  readonly number: number;
  readonly fields: Readonly<Record<string, string | undefined>>;
}

const isWhole = (measure: string): boolean =>
  !COSTS.includes(measure) && !measure.startsWith('entropy');

function linesOf(bytes: Buffer): [head: string[], lines: Line[], delimiter: string] {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  // Excel may name the delimiter in a line of its own.
  const text = bytes.toString(isUtf16 ? 'utf16le' : 'utf8').replace(/^\uFEFF?(sep=.)?/, '');
  if (!/^\s*.*dataset/i.test(text)) throw new InputError(NO_HEAD);
  const { delimiter } = Papa.parse(text, {
    delimitersToGuess: DELIMITERS,
    skipEmptyLines: 'greedy',
  }).meta;
  let head: string[] = [];
  try {
    const lines = parse<Line, Line['fields']>(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      trim: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      columns: (names: string[]) => (head = names.map((name) => name.toLowerCase())),
      on_record: (fields, { lines: number }) => ({ number, fields }),
    });
    return [head, lines, delimiter];
  } catch (error) {
    const hint =
      delimiter === ',' ? '; with decimal commas, use semicolons between the fields' : '';
    throw new InputError(causeOf(error) + (/Record Length/.test(causeOf(error)) ? hint : ''));
  }
}

/** The mark that some figure shows to be one, or else the one that goes with the delimiter. */
function decimalMarkOf(texts: readonly string[], delimiter: string): string {
  const plain = texts.filter((text) => NUMBER.test(text) && !AMBIGUOUS.test(text));
  const marks = ['.', ','].filter((mark) => plain.some((text) => text.includes(mark)));
  if (marks.length > 1) throw new InputError('it has both decimal points and decimal commas');
  return marks.at(0) ?? (delimiter === ';' ? ',' : '.');
}

function figureIn({ number, fields }: Line, measure: string, mark: string): number | undefined {
  const text = fields[measure] ?? '';
  if (EMPTY.test(text)) return undefined;
  const refuse = (cause: string): never => {
    throw new InputError(`line ${number}: the ${measure} "${text}" ${cause}`);
  };
  const mayBeGrouped = NUMBER.test(text)
    ? AMBIGUOUS.test(text) && (isWhole(measure) || !text.includes(mark))
    : GROUPED.test(text);
  if (mayBeGrouped) refuse('may have its thousands set off; write the digits alone');
  if (!NUMBER.test(text)) refuse('is no number');
  const value = Number(text.replace(',', '.'));
  return isWhole(measure) && !Number.isInteger(value) ? refuse('is no whole number') : value;
}

export function parseSpreadsheet(bytes: Buffer, warn: (message: string) => void): Figure[] {
  const [head, lines, delimiter] = linesOf(bytes);
  const measures = head.filter((name) => COMPARED.includes(name));
  const twice = head.find((name, i) => name && head.indexOf(name) < i);
  if (twice) throw new InputError(`two columns are named "${twice}"`);
  if (!head.includes('dataset')) throw new InputError(NO_HEAD);
  if (measures.length === 0) {
    throw new InputError(`no column is a measure; those are ${COMPARED.join(', ')}`);
  }
  const unknown = head.filter((name) => name && !OUR_COLUMNS.includes(name));
  if (unknown.length > 0) {
    warn(`these columns are no measures, and are ignored: ${unknown.join(', ')}`);
  }
  const texts = lines.flatMap(({ fields }) => measures.map((measure) => fields[measure] ?? ''));
  const mark = decimalMarkOf(texts, delimiter);
  return lines.flatMap((line) => {
    const { fields } = line;
    // Our own tables put a quote before what a spreadsheet would run.
    const [dataset, encoding, compressor, machine] = NAMES.map(
      (name) => fields[name]?.replace(/^'(?=[-+=@])/, '') ?? '',
    );
    if (!dataset) throw new InputError(`line ${line.number} names no dataset`);
    return measures.flatMap((measure): Figure | [] => {
      const value = figureIn(line, measure, mark);
      if (value === undefined) return [];
      if (COMPARED_FACTS.includes(measure)) {
        return { dataset, encoding: '', compressor: '', measure, value };
      }
      const spread =
        measure === 'compress_ms'
          ? Number(fields.compress_spread?.replace(',', '.')) || undefined
          : undefined;
      return {
        dataset,
        encoding,
        compressor,
        measure,
        value,
        machine,
        spread,
        clock: clockOf(fields, measure),
      };
    });
  });
}
