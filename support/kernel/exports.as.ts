// AssemblyScript: what every kernel exports besides its own functions.

export function usedBytes(): f64 {
  return arenaBytes();
}

export function freeAll(): void {
  emptyArena();
}
