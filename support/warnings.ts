const emitted = new Set<string>();

/** For a caller of the library who gave no `onWarning`. Once for each message, as calls stand in loops. */
export function emitWarning(message: string): void {
  if (!emitted.has(message)) process.emitWarning(message, 'SlpbenchWarning');
  emitted.add(message);
}
