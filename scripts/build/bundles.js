// Makes one file of each program. Node takes longer to find and load a hundred modules than most
// commands take to run.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const PROGRAMS = {
  slpbench: 'harness/cli/main.ts',
  'compressing-thread': 'harness/streaming/compressing-thread.ts',
  worker: 'harness/worker/main.ts',
  watchdog: 'harness/worker/watchdog.ts',
};

/** The library's dependencies are installed, and the programs use those. All else is bundled. */
const INSTALLED = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

/** Only some commands need these, so each gets a file of its own. */
const LOADED_ON_DEMAND = [
  ...['cli-progress', 'cli-table3', 'csv-parse/sync', 'csv-stringify/sync', 'jstat'],
  'papaparse',
  ...['pdfkit', 'svg-to-pdfkit', 'undici', 'vega', 'vega-lite', 'zod'],
];

const FONT = 'node_modules/@expo-google-fonts/arimo';

const fileOf = (specifier) => specifier.split('/')[0];

const quickStart = {
  name: 'quick start',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^(${LOADED_ON_DEMAND.join('|')})$`) }, ({ path, kind }) =>
      kind === 'entry-point' ? undefined : { path: `./${fileOf(path)}.cjs`, external: true },
    );
    // yargs lays out its help at every start. That is ASCII, and the real package takes 100 ms to load.
    onResolve({ filter: /^string-width$/ }, ({ importer }) =>
      /node_modules.(yargs|cliui|wrap-ansi)\b/.test(importer)
        ? { path: resolve('scripts/build/ascii-width.js') }
        : undefined,
    );
  },
};

/** PDFKit's fonts would read a file beside their package, unless they take their way for browsers. */
const tablesInside = {
  name: 'tables inside',
  setup({ onResolve }) {
    onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: resolve(resolveDir, 'binaryTrie.browser.js'),
    }));
  },
};

function writeLicences({ inputs }) {
  const folders = new Set(
    Object.keys(inputs).flatMap(
      (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
    ),
  );
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : license}`;
  });
  notices.push(readFileSync(`${FONT}/LICENSE_FONT`, 'utf8'));
  writeFileSync('dist/bin/LICENSES.txt', notices.join('\n\n'));
}

export async function buildBundles() {
  rmSync('dist/bin', { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: {
      ...PROGRAMS,
      ...Object.fromEntries(LOADED_ON_DEMAND.map((name) => [fileOf(name), name])),
    },
    plugins: [quickStart, tablesInside],
    outdir: 'dist/bin',
    // CommonJS starts faster, and loads a package only when the module that imports it is run.
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    target: 'node20',
    bundle: true,
    minify: true,
    // These load faster from a bundle.
    external: INSTALLED.filter(
      (name) => !['fastest-levenshtein', 'pure-rand', 'zod'].includes(name),
    ),
    // Plots are SVG, so Vega need not wait for a canvas.
    alias: { 'vega-canvas': './node_modules/vega-canvas/index.browser.js' },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: '"use strict";const moduleUrl = require("node:url").pathToFileURL(__filename).href;',
    },
    metafile: true,
    logLevel: 'warning',
  });
  copyFileSync(`${FONT}/400Regular/Arimo_400Regular.ttf`, 'dist/bin/plot-font.ttf');
  writeLicences(metafile);
}
