import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { cliIn, columnsOf, records } from '../../testing/cli.js';
import { scratchFolder, testWith } from '../../testing/files.js';

const file = scratchFolder();

testWith('7z')(
  'a default run finds 7zz, records its version, and names what it lacks',
  async () => {
    mkdirSync(file('bin'));
    symlinkSync(execFileSync('sh', ['-c', 'command -v 7z']).toString().trim(), file('bin/7zz'));
    file('a.xml', records(20));
    const { stderr } = await cliIn(file(), { PATH: file('bin') })(
      'run a.xml --out out --no-timing',
    );
    expect(stderr).toContain('warning: left out for want of a program: bzip2, xz, zstd\n');
    expect(columnsOf(file('out/sizes.csv'), 'compressor', 'verified')).toContain('ppmd true');
    const [{ packers }] = Object.values(JSON.parse(readFileSync(file('out/run.json'))).machines);
    expect(packers).toEqual({
      gzip: `zlib ${process.versions.zlib}`,
      brotli: process.versions.brotli,
      ppmd: expect.stringMatching(/^\d+\.\d+/),
    });
  },
);
