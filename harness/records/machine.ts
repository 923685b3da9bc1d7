import { arch, cpus, platform, totalmem } from 'node:os';
import { z } from 'zod';
import { sha256 } from '../../support/checksum.js';
import { engine as ownEngine, type Engine } from '../../support/kernel/engine.js';

export const machineSchema = z.object({
  cpu: z.string(),
  cores: z.number(),
  memory_gb: z.number(),
  platform: z.string(),
  node: z.string(),
  v8: z.string(),
  /** What ran the kernels. Older folders do not say. */
  engine: z.enum(['webassembly', 'javascript']).optional(),
  /** The version of each packer that a run has used there. */
  packers: z.record(z.string(), z.string()).optional(),
});

export type Machine = z.infer<typeof machineSchema>;

export function thisMachine(engine: Engine = ownEngine()): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: cpus().length,
    memory_gb: Math.round(totalmem() / 2 ** 30),
    platform: `${platform()} ${arch()}`,
    node: process.versions.node,
    v8: process.versions.v8,
    engine,
  };
}

/** The key of a machine in run.json. */
export function machineId(machine: Machine): string {
  return `m-${sha256(JSON.stringify({ ...machine, packers: undefined })).slice(0, 6)}`;
}

export const lacksWebAssembly = (machine?: Machine): boolean => machine?.engine === 'javascript';

export function describeMachine(machine: Machine): string {
  const { cpu, cores, memory_gb, platform, node } = machine;
  const engine = lacksWebAssembly(machine) ? ' without WebAssembly' : '';
  const packers = Object.entries(machine.packers ?? {}).map((pair) => `, ${pair.join(' ')}`);
  return `${cpu}, ${cores} cores, ${memory_gb} GB, ${platform}, Node ${node}${engine}${packers.join('')}`;
}

/** What two machines must share for their times to be compared. A patch of Node changes nothing. */
export function kindOfMachine(
  machines: Readonly<Partial<Record<string, Machine>>>,
  id = '',
): string {
  const machine = machines[id];
  return machine
    ? describeMachine({ ...machine, node: machine.node.replace(/\.\d+$/, ''), packers: {} })
    : id;
}
