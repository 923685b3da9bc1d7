import { groupBy } from '../../../support/group-by.js';
import { printable } from '../../../support/text.js';
import { compressorTable, failureTable, matrixTable } from '../tabulating/measurement-tables.js';
import { realCellsByEncoding, type Results } from '../gathering/results.js';
import { NO_VERDICT, statementsOf } from '../wording/findings.js';
import { toTerminal } from '../formats/terminal-table.js';
import { headlineTable } from '../tabulating/verdict-tables.js';
import type { Verdicts } from '../judging/verdicts.js';

const WIDTH = 100;

function wrapped(text: string, indent: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?=\\s|$)`, 'g')) ?? [];
  return lines.map((line) => indent + line).join('\n');
}

/** What `run` and `report` print. */
export function summaryText(results: Results, verdicts: Verdicts): string {
  const { encoding } = verdicts.lead;
  const headline = headlineTable(results, verdicts);
  const real = [...realCellsByEncoding(results.run, results.cells)];
  const perDataset =
    headline.rows.length > 0
      ? [headline]
      : [...groupBy(results.cells, (cell) => cell.encoding)].map(([name, cells]) =>
          matrixTable(name, 'size', cells),
        );
  const perCompressor = real
    .filter(([name]) => !encoding || name === encoding)
    .map(([name, cells]) => compressorTable(name, cells, results.run));
  const tables = [...perDataset, ...perCompressor, failureTable(results)].filter(
    ({ rows }) => rows.length > 0,
  );
  const statements = statementsOf(results, verdicts).map(({ heading, findings }) =>
    [
      printable(heading),
      ...findings.map(
        ({ claim, effect, verdict, sentence }) =>
          `  ${claim}: ${effect}${verdict ? `; ${verdict}` : ''}\n${wrapped(printable(sentence), '    ')}`,
      ),
    ].join('\n'),
  );
  return [...tables.map(toTerminal), ...(statements.length > 0 ? statements : [NO_VERDICT])].join(
    '\n\n',
  );
}
