import { totalmem } from 'node:os';
import { scratchFolder } from '../../testing/files.js';
import { availableMemory } from './available-memory.js';

const file = scratchFolder();

test('the lowest limit counts, also that of a group further up', () => {
  file('v2/proc/self/cgroup', '0::/job/step\n');
  file('v2/sys/fs/cgroup/job/memory.max', '5000000\n');
  file('v2/sys/fs/cgroup/job/step/memory.max', 'max\n');
  file('v1/proc/self/cgroup', '5:cpu:/other\n4:memory:/docker/1\n');
  file('v1/sys/fs/cgroup/memory/memory.limit_in_bytes', '7000000\n');
  expect([
    availableMemory(file('v2'), {}),
    availableMemory(file('v1'), {}),
    availableMemory(file('v1'), { SLURM_MEM_PER_CPU: '2', SLURM_CPUS_ON_NODE: '3' }),
    availableMemory(file('none'), { SLURM_MEM_PER_NODE: '0' }),
  ]).toEqual([5e6, 7e6, 6 * 2 ** 20, totalmem()]);
});

test("a group's name need not be ASCII", () => {
  file('named/proc/self/cgroup', '0::/büro\n');
  file('named/sys/fs/cgroup/büro/memory.max', '4000000\n');
  expect(availableMemory(file('named'), {})).toBe(4e6);
});
