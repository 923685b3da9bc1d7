// Refuses the markers of a merge conflict. Prettier may have bent them into a heading, a cell of a
// table or a nested quotation, so they count anywhere in a line.
import { spawnSync } from 'node:child_process';

const MARKER = '(^|[ |\\\\])(<{7}|>{7}|[|]{7}|(> ){6}>)([[:space:]]|$)|[|] ={7} +[|]';

const { status, stdout, stderr, error } = spawnSync(
  'git',
  ['grep', '--no-index', '--exclude-standard', '-nIE', MARKER],
  { encoding: 'utf8' },
);
if (status === 0) process.stderr.write(`The markers of a merge conflict are left in:\n${stdout}`);
else if (status !== 1) {
  process.stderr.write(`Cannot search with git: ${error?.message ?? stderr}\n`);
}
process.exitCode = status === 1 ? 0 : 1;
