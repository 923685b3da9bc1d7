import { legible } from './paths.js';

/** Keeps text to one line, and keeps the names in it from steering a terminal. */
export function printable(text: string): string {
  return legible(text).replace(
    /\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
