import { once } from 'node:events';
import { writeWhole } from '../../support/files.js';
import { printable } from '../../support/text.js';

export function tell(message: string): void {
  console.error(`slpbench: ${printable(message)}`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

export async function writeOutput(path: string, chunks: Iterable<string>): Promise<void> {
  if (path !== '-') return writeWhole(path, chunks);
  for (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}
