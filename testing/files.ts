import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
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

/** `test`, or `test.skip` where a program is not installed. CI installs them all. */
export function testWith(program) {
  const isMissing = spawnSync(program, ['--version'], { input: '' }).error !== undefined;
  return isMissing && !process.env.CI ? test.skip : test;
}
