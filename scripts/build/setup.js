// Installs what is missing and builds. It runs before anything is built, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = (lock) =>
  existsSync(lock) ? JSON.parse(readFileSync(lock, 'utf8')).packages : {};

const installed = packagesIn('node_modules/.package-lock.json');
const isInstalled = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) =>
    path === '' || optional || installed[path]?.version === version,
);
if (
  !isInstalled &&
  spawnSync('npm ci --include=dev', { shell: true, stdio: 'inherit' }).status !== 0
) {
  throw new Error('the install failed; see the messages above');
}
await import('./main.js');
