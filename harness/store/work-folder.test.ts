import { until } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';
import { withWorkFolder } from './work-folder.js';

const file = scratchFolder();

test('of several runs that find the leavings of a killed one, exactly one goes on', async () => {
  file('.work/tree', 'left behind');
  let refusals = 0;
  const runs = Array.from({ length: 4 }, () =>
    withWorkFolder(file(), () => until(() => refusals === 3)).catch(
      (error) => (refusals++, error.message),
    ),
  );
  expect((await Promise.all(runs)).sort()).toEqual([
    ...Array(3).fill(expect.stringMatching(/^another run/)),
    undefined,
  ]);
  expect(await withWorkFolder(file(), async () => 'free again')).toBe('free again');
});
