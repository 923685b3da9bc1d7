import { extname } from 'node:path';
import { among, InputError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { toLatex } from '../report/formats/latex.js';
import { toMarkdown, toTerminal } from '../report/formats/table.js';
import { byDataset, MEAN_ROW } from '../report/views/tables.js';
import { endingIn, EXCERPT_FLAGS, excerptOf, folderArgument } from './excerpt.js';
import { command, flag, listFlag, nonEmpty, switchFlag } from './flags.js';
import { isSigned, protect, signed, tell, writeOutput } from './output.js';

/** A CSV file has no room for a signature, but ours has a row that says what its means cover. */
const OUR_CSV = new RegExp(`^dataset,.*\\n"${MEAN_ROW} \\(\\d+ groups?, `, 's');

export const tableCommand = command({
  command: 'table <folder>',
  describe: "Set the figures of a run as a table, with each dataset's best in bold",
  positionals: { folder: folderArgument },
  flags: {
    measure: listFlag(
      'With commas: facts such as elements, columns of sizes.csv, queries, or their space, such as walk_bytes',
      nonEmpty,
      'size',
    ),
    out: flag('A .tex, .md or .csv file', endingIn('.tex', '.md', '.csv'), 'the terminal'),
    ...EXCERPT_FLAGS,
    'raw-names': switchFlag('Pass --names to LaTeX as they are typed'),
  },
  examples: [
    'table out/my --measure elements,edges_percent,compress_ms --compressors repair,treerepair --names RePair,TreeRePair --out main.tex',
  ],
  handler: async (args) => {
    const { out, overwrite, measure = ['size'] } = args;
    const { results, view, facts, measures } = await excerptOf(args);
    const asked = [...new Set(measure)].map((name) =>
      among('measure', name, [...measures.keys(), ...facts]),
    );
    const table = byDataset(results, {
      ...view,
      facts: asked.filter((name) => facts.includes(name)),
      measures: asked.flatMap((name) => measures.get(name) ?? []),
    });
    if (table.rows.length === table.footRows) {
      throw new InputError(
        `no compressor has all of ${asked.join(', ')}; choose with --compressors`,
      );
    }
    if (!out) return console.log(toTerminal(table, process.stdout.isTTY));
    // A tabular has no title, so a note says what its headings do not.
    const isPlain = table.footRows === 0 || (table.groups && !view.relative);
    const notes = [...(isPlain ? [] : [`Figures: ${table.title}.`]), ...(table.notes ?? [])];
    const text = {
      '.tex': () =>
        signed(
          toLatex({ ...table, notes }, args.rawNames ? view.names : []),
          (line) => `% ${line}`,
        ),
      '.md': () => signed(`${toMarkdown(table)}\n`, (line) => `<!-- ${line} -->`),
      '.csv': () => table.csv,
    }[extname(out).toLowerCase() as '.tex']();
    const isOurs = (path: string): Promise<boolean> =>
      readAs(
        path,
        (bytes) => isSigned(bytes) || OUR_CSV.test(bytes.toString()) || bytes.toString() === text,
      );
    await protect({ out, overwrite }, isOurs, 'exists, and is no table of ours, or was edited');
    await writeOutput(out, [text]);
    tell(`wrote ${out}`);
  },
});
