import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A folder for one test file. `file(name)` is a path in it; `file(name, content)` writes it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'slpbench-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '', content = undefined) => {
    const path = join(folder, name);
    if (content === undefined) return path;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
}

export const NON_UTF8_NAMES = Symbol('file names that are not UTF-8');

/** Some file systems refuse such a name, and others change it. */
function keepsNonUtf8Names() {
  const folder = mkdtempSync(join(tmpdir(), 'slpbench-test-'));
  try {
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/`), Buffer.of(0xe9)]), '');
    return readdirSync(folder, 'latin1')[0] === '\xe9';
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function isAtHand(need) {
  if (need === NON_UTF8_NAMES) return keepsNonUtf8Names();
  if (need.startsWith('/')) return existsSync(need);
  return spawnSync(need, ['--version'], { input: '' }).error === undefined;
}

/**
 * `test`, or `test.skip` where the machine lacks a program, an absolute path or `NON_UTF8_NAMES`.
 * CI skips nothing.
 */
export const testWith = (need) => (process.env.CI || isAtHand(need) ? test : test.skip);
