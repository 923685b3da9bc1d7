import { among, InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { INDEX_BYTES, spaceOf } from '../report/figures/figures.js';
import { optionsOf } from '../report/figures/labels.js';
import type { Drawing, Page } from '../report/formats/vega.js';
import { frontPlot, grownToFit, linePlot } from '../report/views/charts.js';
import { datasetPoints, meanPoints, sweepPoints, type Scatter } from '../report/views/points.js';
import type { View } from '../report/views/view.js';
import { QUERY_NAMES } from '../workload/queries.js';
import { endingIn, EXCERPT_FLAGS, excerptOf, folderArgument, type Excerpt } from './excerpt.js';
import { command, flag, nonEmpty, required } from './flags.js';
import { isSigned, protect, signed, tell, writeOutput } from './output.js';

/** They mark our PDF files. A paper that includes one has the first too. */
const [CREATOR, PDFKIT_HEAD] = ['slpbench plot', '%PDF-1.3\n%\xff\xff\xff\xff'];

const PIXELS_PER_CM = 96 / 2.54;
const DEFAULT_SIZE = '12x9';

function pageOf(text: string): Page {
  const [width, height, ...rest] = text.replace(/cm$/, '').split(/[x×]/).map(Number);
  if ([width, height].every((side) => side >= 3 && side <= 200) && rest.length === 0) {
    return { width: width * PIXELS_PER_CM, height: height * PIXELS_PER_CM };
  }
  throw new UsageError(
    `--size takes a width and a height from 3 to 200 cm, such as 8x6, not "${text}"`,
  );
}

async function fileOf(drawing: Drawing, out: string): Promise<string | Buffer> {
  const { toSvg } = await import('../report/formats/svg.js');
  const page = drawing.page as Page;
  if (/svg$/i.test(out)) {
    const [width, height] = [page.width, page.height].map(
      (side) => `${Number((side / PIXELS_PER_CM).toFixed(2))}cm`,
    );
    const svg = (await toSvg(drawing)).replace(
      / width="[^"]*" height="[^"]*"/,
      ` width="${width}" height="${height}"`,
    );
    return signed(`${svg}\n`, (line) => `<!-- ${line} -->`);
  }
  const { spelledForPdf, toPdf } = await import('../report/formats/pdf.js');
  return toPdf(await toSvg(drawing, spelledForPdf), page, CREATOR);
}

const turned = ({ points, titles, cover }: Scatter): Scatter => ({
  points: points.map((one) => ({ ...one, x: one.y, y: one.x })),
  titles: { x: titles.y, y: titles.x },
  cover,
});

/** The points and the kind of plot that suit two axes. An option hides a measure of the same name. */
function scatterOf(
  { results, view, figures, facts, measures }: Excerpt,
  axes: string[],
): [Scatter, typeof linePlot] {
  const labels = new Map(figures.map((figure) => [figure.compressor, figure]));
  const options = [...labels.values()].flatMap((figure) => Object.keys(optionsOf(figure)));
  const [x, y] = axes.map((name) =>
    among('axis', name, [...measures.keys(), ...facts, ...options]),
  );
  const [across, up] = [x, y].map((name) =>
    options.includes(name) ? undefined : measures.get(name),
  );
  const against = (name: string, measure: string, { relative }: Partial<View>): Scatter =>
    (options.includes(name) ? sweepPoints : datasetPoints)(
      results,
      { ...view, relative, measures: [measure] },
      name,
    );
  if (across && up) {
    // Beside the time of a query stands the space that this query needs.
    const query = [across, up].find((name) => QUERY_NAMES.includes(name));
    const pair = [across, up].map((name) =>
      query && name === INDEX_BYTES ? spaceOf(query) : name,
    );
    return [meanPoints(results, { ...view, measures: pair }), frontPlot];
  }
  if (up) return [against(x, up, view), linePlot];
  if (across) return [turned(against(y, across, {})), linePlot];
  throw new UsageError(`one axis must be a measure, which neither ${x} nor ${y} is`);
}

const AXIS = 'A measure as for table, a fact such as nodes, or an option of the labels';

export const plotCommand = command({
  command: 'plot <folder>',
  describe: 'Plot one figure of a run against another, the size of the trees, or an option',
  positionals: { folder: folderArgument },
  flags: {
    x: required(flag(AXIS, nonEmpty)),
    y: required(flag('Likewise; --relative divides this one', nonEmpty)),
    out: required(flag('An .svg or .pdf file', endingIn('.svg', '.pdf'))),
    size: flag('The width and the height of the page, in cm', pageOf, DEFAULT_SIZE),
    ...EXCERPT_FLAGS,
  },
  examples: ['plot out/my --x compress_ms --y size --out pareto.pdf'],
  handler: async (args) => {
    const excerpt = await excerptOf(args);
    const [scatter, draw] = scatterOf(excerpt, [args.x, args.y]);
    const { points, cover } = scatter;
    if (points.length === 0) {
      throw new InputError(
        `no dataset has ${args.x} and ${args.y} for all of these compressors; choose with --compressors`,
      );
    }
    const drawing = args.size
      ? draw(scatter, args.size)
      : grownToFit((page) => draw(scatter, page), pageOf(DEFAULT_SIZE));
    if (!drawing) {
      throw new UsageError(
        'the names do not fit on that page; give a larger --size, shorter --names or fewer --compressors',
      );
    }
    const isOurs = (path: string): Promise<boolean> =>
      readAs(
        path,
        (bytes) =>
          isSigned(bytes) ||
          (bytes.includes(CREATOR) && bytes.indexOf(PDFKIT_HEAD, 'latin1') === 0),
      );
    await protect(args, isOurs, 'exists, and is no plot of ours');
    await writeOutput(args.out, [await fileOf(drawing, args.out)]);
    const meaning = cover ? `geometric means over ${cover}` : 'a point for each dataset';
    tell(`wrote ${args.out}: ${meaning}, on ${excerpt.view.encoding}`);
  },
});
