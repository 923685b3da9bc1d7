/** The tables that set our figures beside the yardsticks of other papers. */
import { DAG_FAMILY } from '../../../compressors/registry.js';
import { CODER } from '../../contenders/contenders.js';
import {
  ENTROPIES,
  ENTROPY_ORDERS,
  identityOf,
  type CellRecord,
  type Dataset,
} from '../../records/records.js';
import { figure } from '../formats/numbers.js';
import type { Table } from '../formats/table.js';
import { realCellsByEncoding, type Results } from '../gathering/results.js';
import { meanTable } from './mean-table.js';

type Column = readonly [head: string, valueOf: (dataset: Dataset) => number | undefined];
type CellAt = (dataset: Dataset, encoding: string, compressor: string) => CellRecord | undefined;

/** Without the rows and columns that have no figure. The first column alone makes no row. */
function byDataset(
  { run }: Results,
  [first, ...others]: readonly Column[],
): Pick<Table, 'head' | 'rows' | 'textColumns'> {
  const has = (dataset: Dataset, [, valueOf]: Column): boolean => valueOf(dataset) !== undefined;
  const datasets = run.datasets.filter((dataset) => others.some((column) => has(dataset, column)));
  const columns = [first, ...others.filter((column) => datasets.some((one) => has(one, column)))];
  return {
    head: ['dataset', ...columns.map(([head]) => head)],
    rows: datasets.map((one) => [one.dataset, ...columns.map(([, of]) => figure(of(one)))]),
    textColumns: 1,
  };
}

function entropyTable(results: Results, cellAt: CellAt): Table {
  const bytesOf = (bits?: number): number | undefined => bits && Math.ceil(bits / 8);
  const labels = [...Object.values(results.run.experiment.headline), CODER];
  return {
    name: 'entropy',
    title: 'Tree entropy and file lengths',
    caption:
      'Bytes, on fcns. An entropy of order k counts neither the names nor the table of frequencies, and a file holds both.',
    ...byDataset(results, [
      ['elements', ({ elements }) => elements],
      ...ENTROPY_ORDERS.map((k, i): Column => [`k = ${k}`, (one) => bytesOf(one[ENTROPIES[i]])]),
      ...labels.map((label): Column => [label, (one) => cellAt(one, 'fcns', label)?.bytes]),
    ]),
  };
}

function dagTable(results: Results, cellAt: CellAt): Table {
  return {
    name: 'dags',
    title: 'The DAG family',
    caption:
      'Edges, as in "XML Compression via DAGs". bdag shares the subtrees of fcns, and hdag also those of the document; rbdag and rhdag do so on lcps.',
    ...byDataset(results, [
      ['tree', ({ elements }) => elements && elements - 1],
      ...DAG_FAMILY.map(([head, encoding, label, measure]): Column => [
        head,
        (one) => cellAt(one, encoding, label)?.[measure],
      ]),
    ]),
  };
}

function codeTables({ run, cells: all }: Results): Table[] {
  return [...realCellsByEncoding(run, all)].map(([encoding, cells]) =>
    meanTable(cells, run, {
      name: `codes-${encoding}`,
      title: `Three codes on ${encoding}`,
      caption:
        'Geometric means of the bytes at a fixed width, under a code of order 0, and in a real file. Only the last knows the tree.',
      columns: ['fixed_bytes', 'plain_bytes', 'bytes'],
    }),
  );
}

export function yardstickTables(results: Results): Table[] {
  const cells = new Map(results.cells.map((cell) => [identityOf(cell), cell]));
  const cellAt: CellAt = ({ dataset }, encoding, compressor) =>
    cells.get(identityOf({ dataset, encoding, compressor }));
  const hasDag = DAG_FAMILY.some(
    ([head, encoding, label]) =>
      head.includes('dag') &&
      results.cells.some((cell) => cell.compressor === label && cell.encoding === encoding),
  );
  return [
    ...codeTables(results),
    entropyTable(results, cellAt),
    ...(hasDag ? [dagTable(results, cellAt)] : []),
  ];
}
