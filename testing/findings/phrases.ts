/** The words of the README and the findings that hold a figure, made from the study. */
import { max, median, min, sampleRankCorrelation, sum } from 'simple-statistics';
import { PAIR, short } from './study.js';

const perCent = (share, digits = 0) => `${Math.abs(100 * share).toFixed(digits)}%`;
const rounded = (value) => Number(value.toPrecision(2)).toLocaleString('en');

export function phrases(study) {
  const { datasets, confirming, cell, query, verdict, paired, judged, ratioOf, mean } = study;
  const count = (holds) => confirming.filter(({ dataset }) => holds(dataset)).length;
  const nodes = confirming.map(({ elements }) => Number(elements));
  const sizes = confirming.map(({ dataset }) => ratioOf(dataset));
  const saving = (measure) => perCent(1 - verdict({ measure }).geomean);
  const overRepair = (compressor, measure) => (dataset) =>
    ratioOf(dataset, measure, [compressor, 'repair']);
  const withParsing = () =>
    judged('compress_ms', ({ dataset, parse_ms }) => {
      const [slp, tslp] = PAIR.map(
        (name) => Number(parse_ms) + Number(cell(dataset, name).compress_ms),
      );
      return slp / tslp;
    }).geomean;
  const overSuccinct = (asked, figure) => (dataset) =>
    query(dataset, 'repair', asked, 'index')[figure] /
    query(dataset, 'succinct', asked, 'index')[figure];
  const cursorSpace = overSuccinct('walk', 'index_bytes');
  const xpathSpace = overSuccinct('document-index', 'index_bytes');
  const mallard = (encoding) => short(ratioOf('mallard-gnome-help', 'size', PAIR, [encoding]));
  const converting = (dataset) =>
    query(dataset, 'repair', 'index', 'tslp-index').ms /
    query(dataset, 'arrays', 'height', 'stream').ms;
  const noisy = confirming
    .flatMap(({ dataset }) => PAIR.map((name) => cell(dataset, name).compress_spread))
    .filter((spread) => spread > 0.1);
  const total = (name) => sum(confirming.map(({ dataset }) => Number(cell(dataset, name).size)));
  const inBulk = (measure) => short(mean(overRepair('treerepair:bulk=1', measure)));
  const heights = confirming.map(({ height }) => Number(height));
  return {
    sameCode: `${perCent(1 - paired(['treerepair+path', 'treerepair'], 'compress_ms').geomean)} less time`,
    bulk: `takes ${inBulk('compress_ms')} of plain RePair's time and ${inBulk('peak_mb')} of its memory`,
    total: `RePair's grammars are ${perCent(total('repair') / total('treerepair') - 1, 1)} larger`,
    height: `rank correlation ${short(sampleRankCorrelation(heights, sizes))}`,
    rules: `${perCent(1 - mean((dataset) => ratioOf(dataset, 'rules')))} fewer rules`,
    ppmd: `on ${count((dataset) => overRepair('ppmd', 'bytes')(dataset) < 1)} documents`,
    sequitur: `${perCent(mean(overRepair('sequitur', 'size')) - 1)} larger than RePair's`,
    documents: `${confirming.length} real documents`,
    groups: `one of ${verdict({ measure: 'size' }).groups} **groups**`,
    tuning: `the ${datasets.filter(({ set }) => set === 'tuning').length} on which`,
    nodes: `${rounded(min(nodes))} to ${rounded(max(nodes) / 1e6)} million nodes`,
    medianNodes: `median of ${rounded(median(nodes))} nodes`,
    medianSize: `by ${perCent(median(sizes.map((ratio) => Math.abs(ratio - 1))), 1)} at the median`,
    extremes: `from ${perCent(1 - min(sizes))} smaller to ${perCent(max(sizes) - 1)} larger`,
    time: `${saving('compress_ms')} less time`,
    memory: `${saving('peak_mb')} less memory`,
    parsing: `with parsing, the ratio of times is ${short(withParsing())}`,
    simpleCodes: `${saving('plain_bytes')} to ${saving('fixed_bytes')} shorter`,
    mallard: `from ${mallard('fcns')} to ${mallard('lcps')} when`,
    generated: `${short(ratioOf('comb-512', 'size', PAIR, ['arity']))} on \`comb-512\`, and ${short(ratioOf('contexts-100000', 'size', PAIR, ['arity']))} on \`contexts-100000\``,
    dag: `${short(mean(overRepair('dag', 'size')))} times RePair's size, but only ${short(mean(overRepair('dag', 'bytes')))} times its file`,
    coder: `on ${count((dataset) => overRepair('coder', 'bytes')(dataset) < 1)}, though its files are ${short(mean(overRepair('coder', 'bytes')))} times as long`,
    cursor: `${short(mean(cursorSpace))} of the space of a succinct tree`,
    xpath: `With XPath it is ${short(mean(xpathSpace))} in the mean, but above 1 on ${count((dataset) => xpathSpace(dataset) > 1)} documents`,
    walk: `all nodes takes ${short(mean(overSuccinct('walk', 'ms')))} times as long`,
    converting: `takes ${short(mean(converting))} times as long as one`,
    noise: `${noisy.length} of the ${2 * confirming.length} planned times varied by over 10%`,
  };
}
