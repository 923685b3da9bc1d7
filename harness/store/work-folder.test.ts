import { existsSync } from 'node:fs';
import { hostname } from 'node:os';
import { scratchFolder } from '../../testing/files.js';
import { withWorkFolder } from './work-folder.js';

const file = scratchFolder();

function claimAfter(owner) {
  file('.work/owner', owner);
  return withWorkFolder(file(), async () => 'claimed');
}

test('the mark of an earlier release holds while its process runs', async () => {
  await expect(claimAfter(`${process.ppid} ${hostname()}`)).rejects.toThrow(/another run/);
});

(existsSync('/proc/self/stat') ? test : test.skip)(
  "another process with a killed run's number does not hold its folder",
  async () => {
    expect(await claimAfter(`${process.ppid} ${hostname()} an-earlier-boot/1`)).toBe('claimed');
  },
);
