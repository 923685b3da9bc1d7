import { readFileSync } from 'node:fs';
import { sha256 } from './checksum.js';
import { programPath, type ProgramName } from './package.js';

const checksums: Partial<Record<ProgramName, string>> = {};

/**
 * Changes whenever what a program runs does, so that nothing that other code made is reused. The
 * program's file holds its kernels too.
 */
export function builtCode(program: ProgramName): string {
  return (checksums[program] ??= sha256(readFileSync(programPath(program))));
}
