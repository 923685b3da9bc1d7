/**
 * Splits the cells of a tree into batches whose processes fit in memory together. The cells that
 * lead come first, so that they share a batch whenever they can.
 */
export function batchesOf<Cell>(
  cells: readonly Cell[],
  needMb: (cell: Cell) => number,
  leads: (cell: Cell) => boolean,
  budgetMb: number,
): Cell[][] {
  const batches: Cell[][] = [];
  let room = -Infinity;
  for (const cell of cells.toSorted((a, b) => Number(leads(b)) - Number(leads(a)))) {
    if (needMb(cell) > room) {
      batches.push([]);
      room = budgetMb;
    }
    batches[batches.length - 1].push(cell);
    room -= needMb(cell);
  }
  return batches;
}
