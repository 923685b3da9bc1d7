import { once } from 'node:events';
import { writeWhole } from '../../support/files.js';

/** Keeps a message to one line, and keeps the names in it from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) =>
    JSON.stringify(control)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );
}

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
