import { extname } from 'node:path';
import { readAs } from '../../support/files.js';
import { toLatex } from '../report/formats/latex.js';
import { toMarkdown, toTerminal } from '../report/formats/table.js';
import { byDataset, MEAN_ROW } from '../report/views/tables.js';
import { among } from '../report/views/view.js';
import { endingIn, EXCERPT_FLAGS, excerptOf, folderArgument } from './excerpt.js';
import { command, flag, nonEmpty } from './flags.js';
import { protect, tell, writeOutput } from './output.js';

const FORMATS: Record<string, (table: ReturnType<typeof byDataset>) => string> = {
  '.tex': toLatex,
  '.md': toMarkdown,
  '.csv': ({ csv }) => csv,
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
      .option(
        'measure',
        flag('A column of sizes.csv, a query, or its space, such as walk_bytes', nonEmpty, 'size'),
      )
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
    const { results, view, measures } = await excerptOf(args);
    const table = byDataset(results, { ...view, measures: [among('measure', measure, measures)] });
    if (!out) return console.log(toTerminal(table, process.stdout.isTTY));
    await protect({ out, overwrite }, isOurTable, 'exists, and is no table of ours');
    await writeOutput(out, [FORMATS[extname(out).toLowerCase()](table)]);
    tell(`wrote ${out}`);
  },
});
