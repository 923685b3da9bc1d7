/** Ends a worker with every program that it started. */
export function killGroup(leader: number): void {
  try {
    process.kill(process.platform === 'win32' ? leader : -leader, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
}
