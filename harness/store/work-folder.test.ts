import { hostname } from 'node:os';
import { scratchFolder, testWith } from '../../testing/files.js';
import { withWorkFolder } from './work-folder.js';

const file = scratchFolder();

function claimAfter(owner) {
  file('.work/owner', owner);
  return withWorkFolder(file(), async () => 'claimed');
}

test('the mark of an earlier release holds while its process runs', async () => {
  await expect(claimAfter(`${process.ppid} ${hostname()}`)).rejects.toThrow(/another run/);
});

testWith('/proc/self/stat')(
  "another process with a killed run's number does not hold its folder",
  async () => {
    expect(await claimAfter(`${process.ppid} ${hostname()} an-earlier-boot/1`)).toBe('claimed');
  },
);
