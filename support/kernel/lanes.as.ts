// AssemblyScript, in place of lanes.ts, which says what each of these does.

export const SPARE = 16;

/** For each set of eight lanes to drop, the shuffle that moves the others together. */
const SHUFFLES = memory.data(256 * 16, 16);
for (let dropped = 0; dropped < 256; dropped++) {
  for (let lane = 0, at = SHUFFLES + 16 * dropped; lane < 8; lane++) {
    store<u16>(at, 0x0202 * lane + 0x0100);
    if (!((dropped >> lane) & 1)) at += 2;
  }
}

// No instruction gathers or scatters. These two are unrolled, so each place is a constant offset.

export function lookUp(values: Vector<u16, i32>, length: i32, table: Vector<u16, i32>): void {
  const entries = changetype<usize>(table);
  for (let at = changetype<usize>(values), end = at + 2 * usize(length & ~7); at < end; at += 16) {
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 0)) << 1)), 0);
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 2)) << 1)), 2);
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 4)) << 1)), 4);
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 6)) << 1)), 6);
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 8)) << 1)), 8);
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 10)) << 1)), 10);
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 12)) << 1)), 12);
    store<u16>(at, load<u16>(entries + (usize(load<u16>(at, 14)) << 1)), 14);
  }
  for (let i = length & ~7; i < length; i++) values[i] = table[values[i]];
}

@inline
function increment(counts: Vector<i32, i32>, value: i32): void {
  const at = changetype<usize>(counts) + (usize(value) << 2);
  store<i32>(at, load<i32>(at) + 1);
}

export function tally(values: Vector<u16, i32>, length: i32, counts: Vector<i32, i32>): void {
  for (let at = changetype<usize>(values), end = at + 2 * usize(length & ~7); at < end; at += 16) {
    increment(counts, load<u16>(at, 0));
    increment(counts, load<u16>(at, 2));
    increment(counts, load<u16>(at, 4));
    increment(counts, load<u16>(at, 6));
    increment(counts, load<u16>(at, 8));
    increment(counts, load<u16>(at, 10));
    increment(counts, load<u16>(at, 12));
    increment(counts, load<u16>(at, 14));
  }
  for (let i = length & ~7; i < length; i++) increment(counts, values[i]);
}

export function joinDigits(values: Vector<u16, i32>, length: i32, base: i32): void {
  const bases = i16x8.splat(i16(base));
  const most = i16x8.splat(i16(base - 1));
  let earlier = i16x8.splat(0);
  for (let at = changetype<usize>(values), end = at + 2 * usize(length); at < end; at += 16) {
    const own = v128.load(at);
    const before = i16x8.shuffle(earlier, own, 7, 8, 9, 10, 11, 12, 13, 14);
    const areDigits = i16x8.le_u(i16x8.max_u(own, before), most);
    v128.store(at, i16x8.add(own, v128.and(i16x8.mul(before, bases), areDigits)));
    earlier = own;
  }
}

export function dropBeforeOdd(values: Vector<u16, i32>, length: i32): void {
  values[length] = 0;
  for (let at = changetype<usize>(values), to = at, end = at + 2 * usize(length); at < end; at += 16) {
    const dropped = i16x8.bitmask(i16x8.shl(v128.load(at, 2), 15));
    v128.store(to, v128.swizzle(i16x8.shr_u(v128.load(at), 1), v128.load(usize(dropped) << 4, SHUFFLES)));
    to += 16 - 2 * popcnt(dropped);
  }
}

@inline
export function findRepeat(values: Vector<u16, i32>, at: i32, end: i32): i32 {
  for (; at < end; at += 8) {
    const before = changetype<usize>(values) + (usize(at - 1) << 1);
    const found = i16x8.bitmask(i16x8.eq(v128.load(before), v128.load(before, 2)));
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

@inline
export function findAtLeast(values: Vector<i32, i32>, at: i32, end: i32, least: i32): i32 {
  for (; at < end; at += 4) {
    const found = i32x4.bitmask(i32x4.ge_s(v128.load(changetype<usize>(values) + (at << 2)), i32x4.splat(least)));
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

@inline
export function copyFour(from: Vector<i32, i32>, first: i32, to: Vector<i32, i32>, at: i32): void {
  v128.store(changetype<usize>(to) + (at << 2), v128.load(changetype<usize>(from) + (first << 2)));
}

@inline
export function fillFour(to: Vector<i32, i32>, at: i32, value: i32): void {
  v128.store(changetype<usize>(to) + (at << 2), i32x4.splat(value));
}
