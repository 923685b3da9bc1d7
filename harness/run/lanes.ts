/** Works through the items in order, so many at a time. `work` is told which lane it is in. */
export async function inLanes<T>(
  lanes: number,
  items: readonly T[],
  work: (item: T, lane: number) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const drive = async (_: unknown, lane: number): Promise<void> => {
    for (const item of queue) await work(item, lane);
  };
  await Promise.all(Array.from({ length: Math.min(lanes, items.length) }, drive));
}
