/**
 * The four claims in one picture. Each has a panel as wide as a phone, which the page arranges to
 * fit; Vega could only scale the whole.
 */
import { groupBy } from '../../../support/group-by.js';
import type { Results } from '../figures/results.js';
import { Markup, markup } from '../formats/markup.js';
import { interval, percent, plural, ratio } from '../formats/numbers.js';
import { CLAIMS, isLength } from '../verdict/comparison.js';
import { ONE_SIDED_ENCODING } from '../verdict/pairings.js';
import { pairOf, verdictInWords } from '../verdict/statements.js';
import { claimRows, type VerdictRow, type Verdicts } from '../verdict/verdicts.js';

export interface Panel {
  readonly height: number;
  readonly body: Markup;
}

const WIDTH = 350;
const GAP = 30;
const LINE = 20;
/** Where the scale begins and ends. */
const [LEFT, RIGHT] = [86, 302];
const INK = { supported: '#0072b2', refuted: '#b84f00', inconclusive: '#444' };
const FAINT = '#6b6b6b';

interface Scale {
  readonly ticks: readonly number[];
  readonly x: (value: number) => number;
}

/** A logarithmic scale, with room for every interval and the margin. */
function scaleOf(rows: readonly VerdictRow[]): Scale {
  const values = rows.flatMap(({ geomean = 1, ci_low = 1, ci_high = 1, margin }) => [
    geomean,
    ci_low,
    ci_high,
    1 + margin,
    1 / (1 + margin),
  ]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (value: number): number =>
    Math.round(
      10 * (LEFT + 8 + ((RIGHT - LEFT - 16) * Math.log(value / low)) / Math.log(high / low)),
    ) / 10;
  // The roundest come first, and the others fill what room is left.
  const below = [0.1, 0.01, 0.5, 0.2, 0.3, 0.8, 0.6, 0.7, 0.9, 0.95, 0.98];
  const above = [10, 100, 2, 5, 3, 1.5, 1.2, 1.1, 1.05, 1.02];
  const ticks: number[] = [];
  for (const wish of [1, ...below, ...above]) {
    const isFree = ticks.every((tick) => Math.abs(x(tick) - x(wish)) > 30);
    if (isFree && x(wish) >= LEFT && x(wish) <= RIGHT) ticks.push(wish);
  }
  return { ticks, x };
}

function line(row: VerdictRow, y: number, { x }: Scale, isLead: boolean): Markup {
  const { subset, geomean, ci_low, ci_high, confidence, groups, datasets, margin } = row;
  const ink = isLead ? INK[row.verdict] : FAINT;
  const [from, to] = [x(1 / (1 + margin)), x(1 + margin)];
  const bar =
    ci_low && ci_high
      ? markup`<path d="M${x(ci_low)} ${y}H${x(ci_high)}" stroke="${ink}" stroke-width="${isLead ? 3 : 1.5}"/>`
      : '';
  const point = geomean
    ? markup`<circle cx="${x(geomean)}" cy="${y}" r="${isLead ? 4.5 : 3}" fill="${isLead ? ink : '#fff'}" stroke="${ink}"/>`
    : '';
  return markup`<g fill="${ink}" font-weight="${row.exploratory ? 400 : 700}"><title>${subset}: ${verdictInWords(row)}. Interval at ${percent(confidence)}: ${interval(row)}. Over ${plural(groups, 'group')}, ${plural(datasets, 'dataset')}.</title>
<path d="M${from} ${y - LINE / 2}H${to}v${LINE}H${from}z" fill="#f3e7bd"/><path d="M${x(1)} ${y - LINE / 2}v${LINE}" stroke="#444"/>
<text x="8" y="${y + 4}">${subset.length > 12 ? `${subset.slice(0, 11)}…` : subset}</text>${bar}${point}<text x="${WIDTH - 2}" y="${y + 4}" text-anchor="end">${ratio(geomean)}</text></g>\n`;
}

function panelOf(title: string, rows: readonly VerdictRow[], lead: string): Panel {
  const scale = scaleOf(rows);
  const [first] = rows;
  const verdict = first.encoding === ONE_SIDED_ENCODING ? 'no headline' : verdictInWords(first);
  const parts = [
    markup`<text y="16" font-size="15" font-weight="700">${title}</text><text x="${WIDTH - 2}" y="16" text-anchor="end" font-weight="700" fill="${INK[first.verdict]}">${verdict}</text><path d="M0 23H${WIDTH}" stroke="#ccc"/>\n`,
  ];
  let y = 18;
  for (const [pair, own] of groupBy(rows, pairOf)) {
    parts.push(markup`<text y="${(y += LINE) + 4}" font-style="italic">${pair}</text>`);
    for (const row of own) parts.push(line(row, (y += LINE), scale, row.subset === lead));
  }
  y += LINE / 2;
  const ticks = scale.ticks.map(
    (tick) =>
      markup`<path d="M${scale.x(tick)} ${y}v4" stroke="#888"/><text x="${scale.x(tick)}" y="${y + 16}" text-anchor="middle">${tick}</text>`,
  );
  return {
    height: y + 38,
    body: markup`<g font-family="Helvetica, Arial, sans-serif" font-size="12">${parts}<path d="M${LEFT} ${y}H${RIGHT}" stroke="#888"/>${ticks}
<g fill="${FAINT}" font-size="11"><text x="${LEFT}" y="${y + 31}">← SLP better</text><text x="${RIGHT}" y="${y + 31}" text-anchor="end">TSLP better →</text></g></g>`,
  };
}

/** The two lengths come first: they have the same rows, and so fit side by side. */
export function claimPanels(results: Results, verdicts: Verdicts): Panel[] {
  const rows = claimRows(results, verdicts);
  return CLAIMS.toSorted(
    (a, b) => Number(isLength(b.measure)) - Number(isLength(a.measure)),
  ).flatMap(({ title, measure }) => {
    const own = rows.filter((row) => row.measure === measure);
    return own.length > 0 ? panelOf(title, own, verdicts.lead.subset) : [];
  });
}

export function panelSvg({ height, body }: Panel): Markup {
  return markup`<svg viewBox="0 0 ${WIDTH} ${height}">${body}</svg>\n`;
}

/** The panels as one file, two in a row. */
export function claimsSvg(panels: readonly Panel[]): string {
  const top = (i: number): number =>
    panels
      .slice(0, i - (i % 2))
      .reduce((y, { height }, k) => (k % 2 ? y : y + height + GAP / 2), GAP / 2);
  const height = Math.max(...panels.map((panel, i) => top(i) + panel.height)) + GAP / 2;
  const width = Math.min(panels.length, 2) * (WIDTH + GAP);
  const placed = panels.map(
    ({ body }, i) =>
      markup`<g transform="translate(${GAP / 2 + (i % 2) * (WIDTH + GAP)} ${top(i)})">${body}</g>\n`,
  );
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"><rect width="100%" height="100%" fill="#fff"/>\n${placed}</svg>\n`
    .text;
}
