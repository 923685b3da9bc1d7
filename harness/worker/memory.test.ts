import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../support/package.js';

const built = (path) => JSON.stringify(pathToFileURL(`${packageRoot}/dist/${path}`).href);

/** In a process of its own, since it needs the collector. */
function peakMb(task, measuring = 'task(); kept = undefined; const bytes = peakBytes(task);') {
  const script = `
    import { bytesOfOneCall, MEGABYTE, peakBytes } from ${built('harness/worker/memory.js')};
    import { Kernel } from ${built('support/kernel/kernel.js')};
    const before = new Uint8Array(50 * MEGABYTE);
    const kernel = new Kernel('reparse-string');
    let kept;
    const task = () => { ${task} };
    ${measuring}
    console.log(bytes / MEGABYTE, before.length);`;
  return parseFloat(
    execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script]),
  );
}

test.each([
  ['nothing', 0, ''],
  ['a typed array', 24, 'kept = new Uint8Array(24 * MEGABYTE)'],
  ['the heap', 16, 'kept = new Array(2 * MEGABYTE).fill(1)'],
  [
    'what is collected before the end',
    20,
    'kept = new Uint8Array(20 * MEGABYTE); kept = undefined; gc(); gc()',
  ],
  [
    'the larger of two in turn',
    12,
    'for (const size of [12, 8]) { kept = new Uint8Array(size * MEGABYTE); kept = undefined; gc(); gc(); }',
  ],
  [
    "a kernel's arena that is used again",
    12,
    'kernel.run(({ call }) => call.allocateInts(3 * MEGABYTE))',
  ],
  [
    'an arena and an array at once',
    17,
    'kept = new Uint8Array(5 * MEGABYTE); kernel.run(({ call }) => call.allocateInts(3 * MEGABYTE))',
  ],
])('peak memory counts %s as %i MB', (_, megabytes, task) => {
  expect(peakMb(task)).toBeCloseTo(megabytes, 0);
});

const RUN = 'kernel.run(({ call }) => call.allocateInts(3 * MEGABYTE));';

test.each([
  ['a new arena, however often it is used,', 12, RUN.repeat(3)],
  [
    'an arena that is held beside it too',
    20,
    `const held = new Kernel('reparse-string').acquire(); held.call.allocateInts(2 * MEGABYTE); ${RUN} held.release();`,
  ],
])('a single pass counts %s as %i MB', (_, megabytes, task) => {
  expect(peakMb(task, 'const bytes = bytesOfOneCall(task);')).toBeCloseTo(megabytes, 0);
});
