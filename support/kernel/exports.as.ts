// AssemblyScript: what every kernel exports besides its own functions.

export function freeAll(): f64 {
  return emptyArena();
}
