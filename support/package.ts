import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// The sources and the built files lie at different depths below the package's root.
function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));
}

export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));

const manifest = createRequire(import.meta.url)(join(packageRoot, 'package.json')) as {
  version: string;
};

export const packageVersion = manifest.version;

export type ProgramName = 'slpbench' | 'worker' | 'watchdog' | 'compressing-thread';

/** One of the bundled programs. */
export const programPath = (name: ProgramName): string =>
  join(packageRoot, 'dist', 'bin', `${name}.cjs`);
