import { writeSync } from 'node:fs';
import { MESSAGE_FD, type Message } from './protocol.js';

/** Synchronous, so that a message gets out even if the next step never returns. */
export function send(message: Message): void {
  const line = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let written = 0; written < line.length;) written += writeSync(MESSAGE_FD, line, written);
}
