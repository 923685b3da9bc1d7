/** The style and the script that report.html carries. */

export const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 62rem; margin: 0 auto; padding: .5rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { font-size: clamp(1.3rem, 5vw, 1.7rem); line-height: 1.2; margin-bottom: .5rem; } h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; } h3 { margin: 1.5rem 0 .3rem; font-size: 1.05rem; }
nav a { margin-right: 1rem; } summary { cursor: pointer; padding: .5rem 0; } summary h3 { display: inline; } details[open] { margin-bottom: 1.2rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .5rem 1rem; margin: .6rem 0; } dt { font-weight: 600; } dd { margin: 0; }
.verdict { padding: .1rem .5rem; border-radius: .3rem; background: #eee; white-space: nowrap; } .supported { background: #d3e9f7; } .refuted { background: #fbdcc6; }
.note { color: #555; font-size: .9rem; margin: .2rem 0 .6rem; } .caveat { border-left: 4px solid #e69f00; padding-left: .8rem; }
figure { margin: 1rem 0; } .panels { display: grid; grid-template-columns: 1fr 1fr; gap: .8rem 3rem; max-width: 54rem; margin-bottom: .6rem; }
.plots { display: flex; flex-wrap: wrap; gap: 0 2rem; } .plots section { flex: 1 1 26rem; min-width: 0; } .plots .wide { flex-basis: 100%; }
.scroll { overflow: auto; } .scroll svg { max-width: 100%; height: auto; } .wide svg { min-width: 34rem; } details .scroll { max-height: 75vh; }
table { border-collapse: separate; border-spacing: 0; font-size: .88rem; font-variant-numeric: tabular-nums; border-bottom: 2px solid #444; }
th, td { padding: .2rem .6rem; text-align: right; white-space: nowrap; background: #fff; } tr:nth-child(even of :not([hidden])) td { background: #f4f4f4; }
th { position: sticky; top: 0; z-index: 1; border-top: 2px solid #444; border-bottom: 1px solid #444; }
tfoot td { border-top: 1px solid #444; } tr > :first-child { position: sticky; left: 0; } th:first-child { z-index: 2; }
${[1, 2, 3, 4].map((n) => `.text-${n} tr > :nth-child(-n+${n})`).join(', ')} { text-align: left; }
th button { font: inherit; color: inherit; background: none; border: 0; padding: .2rem 0; cursor: pointer; }
th button::after { content: " ↕"; color: #999; } [aria-sort=ascending] button::after { content: " ↑"; color: inherit; } [aria-sort=descending] button::after { content: " ↓"; color: inherit; }
input { font: inherit; width: 12rem; margin: 0 .6rem .5rem 0; }
@media (max-width: 40rem) { dl { display: block; } dd { margin-bottom: .6rem; } .panels { grid-template-columns: 1fr; } table { font-size: .78rem; } th, td { padding: .2rem .35rem; } td:first-child { white-space: normal; min-width: 7.5rem; } }
@media print { details .scroll { max-height: none; } input, output, nav { display: none; } }
`;

/** It adds the controls itself, so that a page without scripts has none that do nothing. */
export const SCRIPT = `
const FILTERED_FROM = 8;
const words = new Intl.Collator('en', { numeric: true });
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

function sortBy(table, heading, rows) {
  const sign = heading.ariaSort === 'ascending' ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
  const text = (row) => row.cells[heading.cellIndex].textContent;
  const figure = (row) => parseFloat(text(row).replaceAll(',', ''));
  const byWords = (a, b) => sign * words.compare(text(a), text(b));
  // What has no figure comes last, in both directions.
  const byFigures = (a, b) => isNaN(figure(a)) - isNaN(figure(b)) || sign * (figure(a) - figure(b)) || 0;
  const isText = heading.cellIndex < Number(table.className.replace('text-', ''));
  table.tBodies[0].append(...[...rows].sort(isText ? byWords : byFigures));
}

function addFilter(table, rows) {
  const input = make('input', { type: 'search', placeholder: 'Filter rows', ariaLabel: 'Filter rows' });
  const count = make('output', { className: 'note' });
  const texts = rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(' ').toLowerCase());
  input.addEventListener('input', () => {
    const wanted = input.value.toLowerCase().split(' ');
    rows.forEach((row, i) => (row.hidden = !wanted.every((word) => texts[i].includes(word))));
    count.value = rows.filter((row) => !row.hidden).length + ' of ' + rows.length + ' rows';
  });
  table.parentNode.before(input, count);
}

for (const table of document.querySelectorAll('table')) {
  const rows = [...table.tBodies[0].rows];
  for (const heading of table.rows[0].cells) {
    heading.replaceChildren(make('button', { textContent: heading.textContent }));
    heading.addEventListener('click', () => sortBy(table, heading, rows));
  }
  if (rows.length >= FILTERED_FROM) addFilter(table, rows);
}
`;
