import { choose, InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import type { Drawing } from '../report/plotting/vega.js';
import { command } from './command.js';
import { endingIn, EXCERPT_FLAGS, excerptOf, folderArgument } from './excerpt.js';
import { flag, nonEmpty, required } from './flags.js';
import { protect, tell, writeOutput } from './output.js';

/** It marks our files. */
const CREATOR = 'slpbench plot';

async function fileOf(drawing: Drawing, out: string): Promise<string | Buffer> {
  const { toSvg } = await import('../report/plotting/vega.js');
  if (/svg$/i.test(out)) return `${await toSvg(drawing)}<!-- ${CREATOR} -->\n`;
  const { spelledForPdf, toPdf } = await import('../report/plotting/pdf.js');
  return toPdf(await toSvg(drawing, spelledForPdf), CREATOR);
}

const AXIS =
  'A column of sizes.csv such as nodes, a query, index_bytes, or an option of the labels';

export const plotCommand = command({
  command: 'plot <folder>',
  describe: 'Plot one figure of a run against another, the size of the trees, or an option',
  builder: (yargs) =>
    yargs
      .positional('folder', folderArgument)
      .option('x', required(flag(AXIS, nonEmpty)))
      .option('y', required(flag('Likewise; --relative divides this one', nonEmpty)))
      .option('out', required(flag('An .svg or .pdf file', endingIn('.svg', '.pdf'))))
      .options(EXCERPT_FLAGS)
      .example('$0 plot out/my --x compress_ms --y size --out pareto.pdf', ''),
  handler: async (args) => {
    // Not at the top, since --help loads every command.
    const { axesIn, drawingOf } = await import('../report/plotting/chosen-plot.js');
    const excerpt = await excerptOf(args);
    const known = axesIn(excerpt, args.method);
    const axes = [args.x, args.y].map((name) => choose('axis', name, known));
    if (axes.every(({ isOption }) => isOption)) {
      throw new UsageError('only one axis can be an option');
    }
    const [drawing, meaning] = drawingOf(excerpt, axes);
    if (drawing.values.length === 0) {
      throw new InputError(
        `no dataset has ${args.x} and ${args.y} for all of these compressors; choose with --compressors`,
      );
    }
    const isOurs = (path: string): Promise<boolean> =>
      readAs(path, (bytes) => bytes.includes(CREATOR));
    await protect(args, isOurs, 'exists, and is no plot of ours');
    await writeOutput(args.out, [await fileOf(drawing, args.out)]);
    tell(`wrote ${args.out}: ${meaning}, on ${excerpt.cells[0].encoding}`);
  },
});
