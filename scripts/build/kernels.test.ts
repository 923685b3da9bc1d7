import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { BINARIES } from '#kernels';
import { packageRoot } from '../../support/package.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();

test('a kernel that is compiled alone has the bytes that it has in a whole build', () => {
  const script = `import { compile } from './scripts/build/kernels.js';
    await compile('compressors/tslp/treerepair.kernel.ts', ${JSON.stringify(file('alone.wasm'))});`;
  execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: packageRoot });
  expect(readFileSync(file('alone.wasm'), 'base64')).toBe(BINARIES.treerepair);
});
