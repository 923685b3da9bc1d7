/** report.html: one file, with no script and nothing to fetch. */
import { describeMachine } from '../records/machine.js';
import type { Plot } from './drawing.js';
import { plural } from './format.js';
import { caveatsOf, failuresOf } from './caveats.js';
import { NO_VERDICT, statementsOf, type Statement } from './statements.js';
import type { Results } from './results.js';
import type { Table } from './table.js';
import type { Verdicts } from './verdict.js';

class Markup {
  constructor(readonly text: string) {}
}

type Content = string | number | Markup | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Escapes all that is put into it, except other markup. */
function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + render(contents[i - 1]) + part));
}

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 62rem; margin: 0 auto; padding: 1rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.2; } h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; } h3 { margin: 1.8rem 0 .3rem; font-size: 1.05rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .5rem 1rem; margin: .6rem 0; } dt { font-weight: 600; } dd { margin: 0; }
.verdict { padding: .1rem .5rem; border-radius: .3rem; background: #eee; white-space: nowrap; } .supported { background: #d3e9f7; } .refuted { background: #fbdcc6; }
.note { color: #555; font-size: .9rem; margin: .2rem 0 .6rem; } .caveat { border-left: 4px solid #e69f00; padding-left: .8rem; }
.scroll { overflow-x: auto; } .scroll svg { max-width: 100%; min-width: 30rem; height: auto; }
table { border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; border-block: 2px solid #444; }
th, td { padding: .2rem .6rem; text-align: right; white-space: nowrap; } th { border-bottom: 1px solid #444; } .text { text-align: left; }
tbody tr:nth-child(even) { background: #f6f6f6; }
@media (max-width: 40rem) { dl { display: block; } dd { margin-bottom: .6rem; } }
`;

function statement({ heading, findings }: Statement): Markup {
  const items = findings.map(
    ({ claim, effect, verdict, sentence }) =>
      markup`<dt>${claim}</dt><dd><b>${effect}</b> ${verdict ? markup`<span class="verdict ${verdict.split(/\W/)[0]}">${verdict}</span>` : ''}<br><span class="note">${sentence}</span></dd>\n`,
  );
  return markup`<h3>${heading}</h3>\n<dl>${items}</dl>\n`;
}

function section(name: string, title: string, caption: string, body: Markup): Markup {
  return markup`<h3 id="${name}">${title}</h3>\n<p class="note">${caption}</p>\n<div class="scroll">${body}</div>\n`;
}

function table({ name, title, caption, head, rows, textColumns }: Table): Markup {
  const row = (cells: readonly string[], tag: string): Markup =>
    markup`<tr>${cells.map((cell, i) => markup`<${tag}${i < textColumns ? markup` class="text"` : ''}>${cell}</${tag}>`)}</tr>\n`;
  return section(
    name,
    title,
    caption,
    markup`<table><thead>${row(head, 'th')}</thead><tbody>${rows.map((cells) => row(cells, 'td'))}</tbody></table>`,
  );
}

function method({ run }: Results): Markup {
  const { repeat } = run.experiment;
  return markup`<p>Every grammar was pruned by the same step, expanded and compared with its input, and so was its binary file.
Each cell was timed in a process of its own, after a warm-up and without parsing, in at least ${plural(repeat, 'round')}.
Peak memory is the most that was allocated during one compression, beyond the runtime and the input.</p>
<p>A ratio is SLP over TSLP. Documents of one schema count as one group, and ratios are averaged geometrically within and over the groups.
The interval is Student's, widened for skew. The four claims for the headline pair share one 5% chance of error; all other figures are exploratory.
A claim is supported if its interval lies below 1, and refuted if it lies above; times and memory must clear 1 by 5%.
The families are level if it lies within the margin. Fewer than five groups, or failures that could overturn the majority, earn no claim.</p>
<p class="note">slpbench ${run.slpbench}, ${run.started.slice(0, 10)}. ${Object.values(run.machines).map(describeMachine).join('; ')}.</p>`;
}

export function page(
  results: Results,
  verdicts: Verdicts,
  plots: readonly Plot[],
  tables: readonly Table[],
): string {
  const statements = statementsOf(results, verdicts);
  const failures = failuresOf(results).length;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>slpbench: string grammars against tree grammars</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
<h1>Do string grammars beat tree grammars?</h1>
<p>Ganardi, Hucke, Lohrey and Noeth conjecture that, in practice, a string grammar (SLP) for a tree's preorder traversal
does better than a tree grammar (TSLP). This is what the run found.</p>
${statements.length > 0 ? statements.map(statement) : markup`<p>${NO_VERDICT}</p>`}
${failures > 0 ? markup`<p class="caveat">This run has <a href="#failures">${plural(failures, 'failure')}</a>.</p>` : ''}
${caveatsOf(results).map((caveat) => markup`<p class="caveat">${caveat}</p>\n`)}
${plots.length > 0 ? markup`<h2>Plots</h2>` : ''}
${plots.map(({ name, title, caption, svg }) => section(name, title, caption, new Markup(svg)))}
<h2>Tables</h2>
${tables.map(table)}
<h2>Method</h2>
${method(results)}
</html>
`.text;
}
