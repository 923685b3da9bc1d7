import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { scratchFolder, testWith } from '../../testing/files.js';
import { stored } from '../../testing/results.js';
import { resultsOf } from './figures/results.js';
import { verdictsOf } from './verdict/verdicts.js';
import { writeReport } from './write-report.js';

const file = scratchFolder();
const HOSTILE = 'x"/><img src=a onerror=alert(1)>';
const NAMES = [
  ...Array.from({ length: 147 }, (_, i) => `doc-${i}`),
  'doc-1@10',
  'doc-1@100',
  HOSTILE,
];
let browser;

beforeAll(async () => {
  const figures = (size) => ({ size, bytes: size, compress_ms: size, peak_mb: size });
  const cells = NAMES.flatMap((name, i) => [
    [name, 'repair', 'slp', i === 5 ? { status: 'timeout' } : figures(900 + ((i * 7) % 150))],
    [name, 'treerepair', 'tslp', figures(1000)],
  ]);
  const sets = { confirming: ['doc-?', 'doc-??'], prefixes: ['*@*'], tuning: ['doc-*'] };
  const run = stored(cells, { sets });
  run.run.datasets.forEach((record, i) => (record.elements = 100 * (i + 1) ** 2));
  const results = resultsOf(run);
  await writeReport(file(), results, verdictsOf(results));
});

afterAll(() => browser?.close());

/** Opens the report, and fails if it complains or asks for anything while `use` runs. */
async function inBrowser(options, use) {
  browser ??= await createRequire(import.meta.url)('playwright-core').chromium.launch({
    executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
  });
  const page = await browser.newPage({ offline: true, ...options });
  const url = pathToFileURL(file('report.html')).href;
  const [problems, requests] = [[], []];
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  await use(page);
  expect([problems.join('\n'), requests.join('\n')]).toEqual(['', url]);
}

const column = async (page, n) => [
  ...(await page.locator(`#headline tr:visible td:nth-child(${n})`).allTextContents()),
];

testWith('chromium')('tables sort and filter', () =>
  inBrowser({}, async (page) => {
    const sortBy = (name) =>
      page.locator('#headline').getByRole('button', { name }).first().click();
    const ends = async () => (await column(page, 4)).filter((_, i) => i === 0 || i >= 148);
    await sortBy('SLP size');
    expect(await ends()).toEqual(['900', '1,049', '–']);
    await sortBy('SLP size');
    expect(await ends()).toEqual(['1,049', '900', '–']);

    await page.locator('#headline input').fill('CONFIRMING doc-1');
    await sortBy('dataset');
    expect((await column(page, 1)).slice(0, 3)).toEqual(['doc-1', 'doc-10', 'doc-11']);
    expect(await page.locator('#headline output').textContent()).toBe('11 of 150 rows');
    await page.locator('#headline input').fill('');
    expect(await column(page, 1)).toHaveLength(150);
  }),
);

testWith('chromium')('the page is whole without scripts, and each point has its name', () =>
  inBrowser({ javaScriptEnabled: false }, async (page) => {
    expect(await column(page, 1)).toEqual(NAMES);
    expect(await page.locator('#claims svg:visible').count()).toBe(4);
    expect(await page.locator('input, button, img').count()).toBe(0);
    const tips = await page.locator('#plot-size-ratio-by-nodes path > title').allTextContents();
    expect([...tips].map((tip) => tip.split(':')[0])).toEqual(NAMES.toSpliced(5, 1));
    await page.locator('#datasets summary').click();
    expect(await page.locator('#datasets tbody tr:visible').count()).toBe(150);
  }),
);

testWith('chromium')('a phone need not scroll the page sideways', () =>
  inBrowser({ viewport: { width: 390, height: 800 } }, async (page) => {
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
  }),
);
