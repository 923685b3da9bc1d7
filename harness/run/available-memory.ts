import { totalmem } from 'node:os';
import { join } from 'node:path';
import { systemFile } from '../external/processes.js';
import { MEGABYTE } from '../worker/memory.js';

/** Node looks only at the process's own group, but Slurm and systemd set the limit further up. */
function controlGroupLimits(root: string): number[] {
  const groups = systemFile(join(root, 'proc/self/cgroup')).matchAll(
    /^\d+:(|.*\bmemory\b.*?):(\/.*)$/gm,
  );
  return [...groups].flatMap(([, controller, group]) => {
    const [top, file] = controller ? ['memory', 'memory.limit_in_bytes'] : ['', 'memory.max'];
    const steps = group.split('/');
    return steps.map((_, i) =>
      Number(systemFile(join(root, 'sys/fs/cgroup', top, ...steps.slice(0, i + 1), file))),
    );
  });
}

/** In bytes: the machine's, unless a container or a Slurm job has less. */
export function availableMemory(root = '/', env = process.env): number {
  const limits = [
    ...controlGroupLimits(root),
    MEGABYTE * Number(env.SLURM_MEM_PER_NODE),
    MEGABYTE * Number(env.SLURM_MEM_PER_CPU) * Number(env.SLURM_CPUS_ON_NODE),
  ];
  return Math.min(totalmem(), ...limits.filter((limit) => limit > 0));
}

/** In bytes: how many more addresses `ulimit -v` allows this process. */
export function addressRoom(): number {
  const limit = /^Max address space +(\d+)/m.exec(systemFile('/proc/self/limits'))?.[1];
  const kilobytes = /^VmSize:\s+(\d+)/m.exec(systemFile('/proc/self/status'))?.[1];
  return limit && kilobytes ? Number(limit) - 1024 * Number(kilobytes) : Infinity;
}
