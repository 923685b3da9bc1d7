// Builds dist/: the library, the kernels and the programs. It does nothing if no source has changed.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const STAMP = 'dist/sources.sha256';
const FOLDERS = ['support', 'datasets', 'grammars', 'compressors', 'harness', 'library', 'scripts'];

const sources = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
).filter((path) => /(?<!\.test)\.c?[jt]s$/.test(path));

const stamp = ['index.ts', 'package.json', 'package-lock.json', 'tsconfig.json', ...sources.sort()]
  .reduce((hash, path) => hash.update(path).update(readFileSync(path)), createHash('sha256'))
  .digest('hex');

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp) {
  rmSync(STAMP, { force: true });
  const library = once(
    spawn(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' }),
    'exit',
  );
  const { buildKernels } = await import('./kernels.js');
  await buildKernels(sources.filter((path) => path.endsWith('.kernel.ts')));
  await (await import('./bundles.js')).buildBundles();
  [process.exitCode] = await library;
  if (process.exitCode === 0) writeFileSync(STAMP, stamp);
}
