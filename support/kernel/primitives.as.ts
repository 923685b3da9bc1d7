// AssemblyScript, in place of primitives.ts, which says what each of these does.

export type float = f64;

@inline
export function toFloat(integer: i32): f64 {
  return f64(integer);
}

@inline
export function unsigned(integer: i32): f64 {
  return f64(u32(integer));
}

@inline
export function toInt(value: f64): i32 {
  return i32(i64(value));
}

/** Halves go up, as in JavaScript. */
@inline
export function round(value: f64): i32 {
  const above = ceil(value);
  return i32(above) - i32(above - 0.5 > value);
}

@inline
export function findEither(bytes: Vector<u8, i32>, at: i32, end: i32, one: i32, other: i32): i32 {
  for (; at < end; at += 16) {
    const block = v128.load(changetype<usize>(bytes) + at);
    const found = i8x16.bitmask(v128.or(i8x16.eq(block, i8x16.splat(i8(one))), i8x16.eq(block, i8x16.splat(i8(other)))));
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

@inline
export function findQuoteOrEscape(bytes: Vector<u8, i32>, at: i32, end: i32): i32 {
  for (; at < end; at += 16) {
    const block = v128.load(changetype<usize>(bytes) + at);
    const marks = v128.or(i8x16.eq(block, i8x16.splat(0x22)), i8x16.eq(block, i8x16.splat(0x5c)));
    const found = i8x16.bitmask(v128.or(marks, i8x16.lt_u(block, i8x16.splat(0x20))));
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

@inline
export function countByte(bytes: Vector<u8, i32>, end: i32, byte: i32): i32 {
  let count = 0;
  for (let at = 0; at < end; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(changetype<usize>(bytes) + at), i8x16.splat(i8(byte))));
    count += popcnt(found & ((1 << min(end - at, 16)) - 1));
  }
  return count;
}

@inline
export function areEqual(a: Vector<u8, i32>, inA: i32, b: Vector<u8, i32>, inB: i32, length: i32): bool {
  for (let i = 0; i < length; i += 16) {
    const differ = i8x16.bitmask(i8x16.ne(v128.load(changetype<usize>(a) + inA + i), v128.load(changetype<usize>(b) + inB + i)));
    if (differ) return i + ctz(differ) >= length;
  }
  return true;
}

@external('host', 'refuse')
export declare function refuse(cause: string): void;
