import { InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { INDEX_BYTES, spaceOf } from '../report/figures/figures.js';
import { optionsOf } from '../report/figures/labels.js';
import { loadVega, type Drawing } from '../report/formats/vega.js';
import { frontPlot, linePlot } from '../report/views/charts.js';
import { datasetPoints, meanPoints, sweepPoints, type Scatter } from '../report/views/points.js';
import { among } from '../report/views/view.js';
import { QUERY_NAMES } from '../workload/queries.js';
import { endingIn, EXCERPT_FLAGS, excerptOf, folderArgument, type Excerpt } from './excerpt.js';
import { command, flag, nonEmpty, required } from './flags.js';
import { protect, tell, writeOutput } from './output.js';

/** It marks our files. */
const CREATOR = 'slpbench plot';

async function fileOf(drawing: Drawing, out: string): Promise<string | Buffer> {
  const { toSvg } = await loadVega();
  if (/svg$/i.test(out)) return `${await toSvg(drawing)}<!-- ${CREATOR} -->\n`;
  const { spelledForPdf, toPdf } = await import('../report/formats/pdf.js');
  return toPdf(await toSvg(drawing, spelledForPdf), CREATOR);
}

/** The points and the kind of plot that suit two axes. An option hides a measure of the same name. */
function drawingOf(
  { results, view, figures, measures }: Excerpt,
  axes: string[],
): [Scatter, Drawing] {
  const labels = new Map(figures.map((figure) => [figure.compressor, figure]));
  const options = [...labels.values()].flatMap((figure) => Object.keys(optionsOf(figure)));
  const [x, y] = axes.map((name) => among('axis', name, [...measures, ...options]));
  if (options.includes(x) && options.includes(y)) {
    throw new UsageError('only one axis can be an option');
  }
  if (options.includes(x)) {
    const scatter = sweepPoints(results, { ...view, measures: [y] }, x);
    return [scatter, linePlot(scatter, { ticksAtPoints: true })];
  }
  if (options.includes(y)) {
    const { points, titles, cover } = sweepPoints(
      results,
      { ...view, relative: undefined, measures: [x] },
      y,
    );
    const turned = {
      points: points.map((one) => ({ ...one, x: one.y, y: one.x })),
      titles: { x: titles.y, y },
      cover,
    };
    return [turned, linePlot(turned)];
  }
  // Beside the time of a query stands the space that this query needs.
  const query = axes.find((name) => QUERY_NAMES.includes(name));
  const pair = {
    ...view,
    measures: axes.map((name) => (query && name === INDEX_BYTES ? spaceOf(query) : name)),
  };
  const [scatterOf, draw] = axes.includes('nodes')
    ? [datasetPoints, linePlot]
    : [meanPoints, frontPlot];
  const scatter = scatterOf(results, pair);
  return [scatter, draw(scatter)];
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
    const excerpt = await excerptOf(args);
    const [{ cover }, drawing] = drawingOf(excerpt, [args.x, args.y]);
    if (drawing.values.length === 0) {
      throw new InputError(
        `no dataset has ${args.x} and ${args.y} for all of these compressors; choose with --compressors`,
      );
    }
    const isOurs = (path: string): Promise<boolean> =>
      readAs(path, (bytes) => bytes.includes(CREATOR));
    await protect(args, isOurs, 'exists, and is no plot of ours');
    await writeOutput(args.out, [await fileOf(drawing, args.out)]);
    const meaning = cover ? `geometric means over ${cover}` : 'a point for each dataset';
    tell(`wrote ${args.out}: ${meaning}, on ${excerpt.view.encoding}`);
  },
});
