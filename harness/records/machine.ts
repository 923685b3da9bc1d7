import { arch, cpus, platform, totalmem } from 'node:os';
import { z } from 'zod';
import { sha256 } from '../../support/checksum.js';

export const machineSchema = z.object({
  cpu: z.string(),
  cores: z.number(),
  memory_gb: z.number(),
  platform: z.string(),
  node: z.string(),
  v8: z.string(),
});

export type Machine = z.infer<typeof machineSchema>;

export function thisMachine(): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: cpus().length,
    memory_gb: Math.round(totalmem() / 2 ** 30),
    platform: `${platform()} ${arch()}`,
    node: process.versions.node,
    v8: process.versions.v8,
  };
}

/** Equal for machines that are alike, whose times may be compared. */
export function machineId(machine: Machine): string {
  return `m-${sha256(JSON.stringify(machine)).slice(0, 6)}`;
}

export function describeMachine({ cpu, cores, memory_gb, platform, node }: Machine): string {
  return `${cpu}, ${cores} cores, ${memory_gb} GB, ${platform}, Node ${node}`;
}
