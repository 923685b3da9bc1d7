// Makes one file of each program. Node takes longer to find and load a hundred modules than most
// commands take to run.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const PROGRAMS = {
  slpbench: 'harness/cli/main.ts',
  cell: 'harness/cell/main.ts',
  watchdog: 'harness/cell/watchdog.ts',
};

/** Every start needs these. Other packages are loaded from node_modules by the commands that use them. */
const BUNDLED_PACKAGES = ['yargs', 'tinybench', 'pure-rand', 'string-argv'];

/** These have hundreds of modules each, and get a file of their own. */
const LARGE_PACKAGES = ['vega', 'vega-lite', 'zod'];

const besideTheProgram = {
  name: 'large packages',
  setup: ({ onResolve }) =>
    onResolve({ filter: new RegExp(`^(${LARGE_PACKAGES.join('|')})$`) }, ({ path, kind }) =>
      kind === 'entry-point' ? undefined : { path: `./${path}.cjs`, external: true },
    ),
};

function writeLicences({ inputs }) {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : license}`;
  });
  writeFileSync('dist/bin/LICENSES.txt', notices.join('\n\n'));
}

export async function buildBundles() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile } = await build({
    entryPoints: { ...PROGRAMS, ...Object.fromEntries(LARGE_PACKAGES.map((name) => [name, name])) },
    plugins: [besideTheProgram],
    outdir: 'dist/bin',
    // CommonJS starts faster, and loads a package only when the module that imports it is run.
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    target: 'node20',
    bundle: true,
    minify: true,
    external: Object.keys(dependencies).filter(
      (name) => ![...BUNDLED_PACKAGES, ...LARGE_PACKAGES].includes(name),
    ),
    alias: {
      // yargs lays out its help at every start. That is ASCII, and the real package takes 100 ms to load.
      'string-width': './scripts/build/ascii-width.js',
      // Plots are SVG, so Vega need not wait for a canvas.
      'vega-canvas': './node_modules/vega-canvas/index.browser.js',
    },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: '"use strict";const moduleUrl = require("node:url").pathToFileURL(__filename).href;',
    },
    metafile: true,
    logLevel: 'warning',
  });
  writeLicences(metafile);
}
