export const NO_NODE = -1;

/**
 * One more ancestor for each node of a forest in preorder, at skew-binary distances (Myers), so
 * that a climb takes logarithmic time.
 */
export function jumpPointers(parents: Int32Array): Int32Array {
  const jumps = new Int32Array(parents.length);
  const depths = new Int32Array(parents.length);
  for (let node = 0; node < parents.length; node++) {
    const parent = parents[node];
    jumps[node] = node;
    if (parent === NO_NODE) continue;
    const near = jumps[parent];
    const far = jumps[near];
    depths[node] = depths[parent] + 1;
    jumps[node] = depths[parent] - depths[near] === depths[near] - depths[far] ? far : parent;
  }
  return jumps;
}
