/**
 * Compiles and runs the TypeScript examples of the README and the docs, in the current folder: a
 * project that has slpbench installed. A comment after `console.log` is what it must print.
 */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { packageRoot } from '../../support/package.js';

function blocksOf(page: string, language: string): string[] {
  const fenced = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms');
  const text = readFileSync(join(packageRoot, page), 'utf8').replaceAll('\r', '');
  return [...text.matchAll(fenced)].map(([, code]) => code);
}

const pages = [
  'README.md',
  ...readdirSync(join(packageRoot, 'docs')).map((name) => `docs/${name}`),
];
const examples = pages.flatMap((page) =>
  blocksOf(page, 'ts').map((code, i) => ({ name: `${basename(page, '.md')}-${i + 1}`, code })),
);
assert.notEqual(examples.length, 0, 'The docs have no examples.');

writeFileSync('my.xml', blocksOf('README.md', 'xml')[0]);
for (const { name, code } of examples) writeFileSync(`${name}.ts`, code);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
execFileSync(process.execPath, [tsc, ...flags, ...examples.map(({ name }) => `${name}.ts`)], {
  stdio: 'inherit',
});

for (const { name, code } of examples) {
  const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*\n)/g)].map(([, line]) => line);
  const printed = execFileSync(process.execPath, [`${name}.js`], {
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  assert.equal(printed, promised.join(''), `The example ${name} prints:\n${printed}`);
}
console.log(`The ${examples.length} examples of the docs compile, and print what they say.`);
