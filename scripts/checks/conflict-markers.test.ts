import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../support/package.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const [OURS, BETWEEN, THEIRS] = [...'<=>'].map((sign) => sign.repeat(7));
const CONFLICT = `${OURS} HEAD\n| a | 1 |\n${BETWEEN}\n| b | 2 |\n${THEIRS} 5880264 (Subject)\n`;

const formatted = (input) =>
  execFileSync(join(packageRoot, 'node_modules/.bin/prettier'), ['--parser', 'markdown'], {
    input,
    encoding: 'utf8',
  });

function check(text) {
  file('page.md', text);
  const script = join(packageRoot, 'scripts/checks/conflict-markers.js');
  return spawnSync(process.execPath, [script], { cwd: file(), encoding: 'utf8' });
}

test.each([
  ['a paragraph', 'Some text.\n'],
  ['a table', '| name | n |\n| --- | --- |\n'],
])('each end of a conflict in %s is refused, also once it is formatted', (_, before) => {
  for (const text of [before + CONFLICT, formatted(before + CONFLICT)]) {
    expect(check(text)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/page\.md:\d+:.*HEAD[^]*5880264/),
    });
  }
});

test('what only looks like one passes', () => {
  expect(check(`Licence\n${BETWEEN}\n> > a quotation\na >>> 1\n${OURS}<<< art\n`).status).toBe(0);
});
