import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from './checksum.js';
import { KERNEL_FOLDER } from './kernel/kernel.js';
import { programPath, type ProgramName } from './package.js';

const checksums: Partial<Record<ProgramName, string>> = {};

/** Changes whenever what a program runs does, so that nothing that other code made is reused. */
export function builtCode(program: ProgramName): string {
  const files = (): string[] => [
    programPath(program),
    ...readdirSync(KERNEL_FOLDER)
      .sort()
      .map((name) => join(KERNEL_FOLDER, name)),
  ];
  return (checksums[program] ??= sha256(...files().map((file) => readFileSync(file))));
}
