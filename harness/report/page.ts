/** report.html: one file with nothing to fetch. Its script only sorts and filters the tables. */
import { createHash } from 'node:crypto';
import { describeMachine } from '../records/machine.js';
import { withoutOption } from './figures/labels.js';
import type { Results } from './figures/results.js';
import { Markup, markup } from './formats/markup.js';
import { plural } from './formats/numbers.js';
import { flatHead, footnotesOf, styledRows, type Heading, type Table } from './formats/table.js';
import type { Plot } from './formats/vega.js';
import { SCRIPT, STYLE } from './page-assets.js';
import { caveatsOf, failuresOf } from './verdict/caveats.js';
import { noVerdict, statementsOf, versusStatements, type Statement } from './verdict/statements.js';
import type { Verdicts } from './verdict/verdicts.js';
import { panelSvg, type Panel } from './views/claims-picture.js';
import { frontOf } from './views/points.js';

/** The width above which a plot gets a row of its own, and scrolls on a phone. */
const NARROW_PLOT = 540;
/** The tables that are open. The others are folded, or a large run would be many metres long. */
const OPEN_TABLES = ['failures', 'verdict', 'matched', 'headline', 'shapes'];

/** The plots and tables that answer the user's question, and then come first. */
const ASKED = ['versus-ratios', 'size-against-time', 'versus-datasets', 'versus'];

const POLICY = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;

function picture(panels: readonly Panel[], { lead }: Verdicts): Markup {
  return markup`<figure id="claims"><div class="panels">${panels.map(panelSvg)}</div>
<figcaption class="note">SLP over TSLP on ${lead.encoding ?? ''}, as geometric means with their intervals. The yellow band is the margin:
an interval within it means that the two are equivalent. Rows in bold are the claims themselves, and all others are exploratory.</figcaption></figure>`;
}

function statement({ heading, findings }: Statement): Markup {
  const items = findings.map(
    ({ claim, effect, verdict, details = '', reason }) =>
      markup`<dt>${claim}</dt><dd><b>${effect}</b> ${verdict ? markup`<span class="verdict ${verdict.split(/\W/)[0]}">${verdict}</span>` : ''}<br><span class="note">${details} ${reason ? `Inconclusive: ${reason}.` : ''}</span></dd>\n`,
  );
  return markup`<h3>${heading}</h3>\n<dl>${items}</dl>\n`;
}

function plot({ name, title, caption, svg }: Plot): Markup {
  const isWide = Number(/ width="(\d+)/.exec(svg)?.[1]) > NARROW_PLOT;
  return markup`<section id="plot-${name}"${isWide ? markup` class="wide"` : ''}><h3>${title}</h3>\n<p class="note">${caption}</p>\n<div class="scroll">${new Markup(svg)}</div></section>\n`;
}

/** Cells and rows need no end tags, which would be a third of a large table. */
function table(given: Table, isOpen = OPEN_TABLES.includes(given.name)): Markup {
  const { name, title, caption, textColumns, footRows } = given;
  const cells = styledRows(given, (text, isBest) =>
    isBest ? markup`<td><b>${text}</b>` : markup`<td>${text}`,
  );
  const rows = cells.map((row) => markup`<tr\n>${row}`);
  // In the foot, the means are neither sorted nor filtered.
  if (footRows) rows.splice(-footRows, 0, markup`<tfoot>`);
  return markup`<details id="${name}"${isOpen ? ' open' : ''}><summary><h3>${title}</h3></summary>
<p class="note">${caption} ${footnotesOf(given).join(' ')}</p>
<div class="scroll"><table class="text-${textColumns}"><thead><tr>${flatHead(given).map((cell) => markup`<th>${cell}`)}<tbody>${rows}</table></div></details>\n`;
}

const CONJECTURE = 'Do string grammars beat tree grammars?';

/** The user's question, if there is one. */
function titleOf({ versus: { leads, reference, brought } }: Verdicts): string {
  if (!leads) return CONJECTURE;
  const names = new Set(
    brought.filter((label) => label !== reference).map((label) => withoutOption(label)),
  );
  return names.size > 0
    ? `${[...names].join(', ')} against ${reference}`
    : `${reference} against the others`;
}

function method({ run }: Results): Markup {
  return markup`<p>Every grammar was pruned by the same step, expanded and compared with its input, and so was its binary file.
The cells of a tree took turns at being timed, after a warm-up and without parsing.
Peak memory is the most that was allocated during one compression, beyond the runtime and the input.</p>
<p>A ratio is a compressor over the reference, or for the conjecture SLP over TSLP. Documents of one schema count as one group, and ratios are averaged geometrically within and over the groups.
The interval is Student's, widened for skew. The four claims for the headline pair share one 5% chance of error; all other figures are exploratory.
A claim is supported if its interval lies below 1, and refuted if it lies above; times and memory must clear 1 by 5%.
The families are equivalent if it lies within the margin. Fewer than five groups, or failures that could overturn the majority, earn no claim.</p>
<p class="note">slpbench ${run.slpbench}, ${run.started.slice(0, 10)}. ${Object.values(run.machines).map(describeMachine).join('; ')}.</p>`;
}

export function page(
  results: Results,
  verdicts: Verdicts,
  panels: readonly Panel[],
  plots: readonly Plot[],
  tables: readonly Table[],
): string {
  const statements = statementsOf(results, verdicts, frontOf(results, verdicts.lead.encoding));
  const failures = failuresOf(results).length;
  const isAsked = ({ name }: Heading): boolean => verdicts.versus.leads && ASKED.includes(name);
  const others = plots.filter((one) => !isAsked(one));
  const nav = markup`<nav>${others.length > 0 ? markup`<a href="#plots">Plots</a>` : ''}<a href="#tables">Tables</a><a href="#method">Method</a></nav>`;
  const care = markup`${failures > 0 ? markup`<p class="caveat">This run has <a href="#failures">${plural(failures, 'failure')}</a>.</p>` : ''}
${caveatsOf(results).map((caveat) => markup`<p class="caveat">${caveat}</p>\n`)}`;
  const conjecture = markup`<p>Ganardi, Hucke, Lohrey and Noeth conjecture that, in practice, a string grammar (SLP) for a tree's preorder traversal
does better than a tree grammar (TSLP). This is what the run found.</p>
${panels.length > 0 ? picture(panels, verdicts) : ''}
${statements.length > 0 ? statements.map(statement) : markup`<p>${noVerdict(verdicts)}</p>`}`;
  const answers = verdicts.versus.leads
    ? markup`${versusStatements(verdicts).map(statement)}${care}<div class="plots">${plots.filter(isAsked).map(plot)}</div>
${tables.filter(isAsked).map((one) => table(one, true))}
${statements.length > 0 ? markup`<h2>${CONJECTURE}</h2>\n${conjecture}` : ''}`
    : markup`${conjecture}${care}`;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>slpbench: ${titleOf(verdicts)}</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
<h1>${titleOf(verdicts)}</h1>
${nav}
${answers}
${others.length > 0 ? markup`<h2 id="plots">Plots</h2>\n<div class="plots">${others.map(plot)}</div>` : ''}
<h2 id="tables">Tables</h2>
${tables.flatMap((one) => (isAsked(one) ? [] : table(one)))}
<h2 id="method">Method</h2>
${method(results)}
<script>${new Markup(SCRIPT)}</script>
</html>
`.text;
}
