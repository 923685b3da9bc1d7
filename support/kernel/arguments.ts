/** A kernel that takes arrays exports this, and gets them through `copyInto`. */
export function allocateInts(length: number): Int32Array {
  return new Int32Array(length);
}
