import { extname } from 'node:path';
import { choose } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { toLatex } from '../report/formats/latex.js';
import { toMarkdown } from '../report/formats/markdown.js';
import type { Table } from '../report/formats/table.js';
import { toTerminal } from '../report/formats/terminal-table.js';
import { readingsIn, seriesOf } from '../report/gathering/readings.js';
import {
  figureCsv,
  figureTable,
  MEAN_ROW,
  type Figures,
} from '../report/tabulating/figure-table.js';
import { command } from './command.js';
import { endingIn, EXCERPT_FLAGS, excerptOf, folderArgument } from './excerpt.js';
import { flag, nonEmpty } from './flags.js';
import { protect, tell, writeOutput } from './output.js';

const FORMATS: Record<string, (table: Table, figures: Figures) => string> = {
  '.tex': toLatex,
  '.md': toMarkdown,
  '.csv': (_, figures) => figureCsv(figures),
};

const isOurTable = (path: string): Promise<boolean> =>
  readAs(
    path,
    (bytes) =>
      /^(\\begin\{tabular\}|### |dataset,)/.test(bytes.toString()) && bytes.includes(MEAN_ROW),
  );

export const tableCommand = command({
  command: 'table <folder>',
  describe: "Set one figure of a run as a table, with each dataset's best in bold",
  builder: (yargs) =>
    yargs
      .positional('folder', folderArgument)
      .option('measure', flag('A column of sizes.csv, a query, or index_bytes', nonEmpty, 'size'))
      .option(
        'out',
        flag('A .tex, .md or .csv file', endingIn(...Object.keys(FORMATS)), 'the terminal'),
      )
      .options(EXCERPT_FLAGS)
      .example(
        '$0 table out/my --compressors repair,treerepair --names RePair,TreeRePair --out sizes.tex',
        '',
      ),
  handler: async (args) => {
    const { out, overwrite, measure = 'size' } = args;
    const excerpt = await excerptOf(args);
    const { cells } = excerpt;
    const plain = choose('measure', measure, readingsIn(cells, args.method));
    const reading = excerpt.scaled(plain);
    const figures = {
      series: seriesOf(cells, [plain], excerpt),
      reading,
      isRelative: reading !== plain,
    };
    const table = figureTable(figures, {
      name: measure,
      title: `${reading.title}, on ${cells[0].encoding}`,
      caption: 'The least of each row is in bold.',
    });
    if (!out) return console.log(toTerminal(table, process.stdout.isTTY));
    await protect({ out, overwrite }, isOurTable, 'exists, and is no table of ours');
    await writeOutput(out, [FORMATS[extname(out).toLowerCase()](table, figures)]);
    tell(`wrote ${out}`);
  },
});
