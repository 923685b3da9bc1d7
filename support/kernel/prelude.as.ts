// AssemblyScript, seen by every kernel: an arena, and the typed arrays in it.

@external('host', 'outOfMemory')
declare function outOfMemory(): void;

/** Before each object: its class and its length, where AssemblyScript expects them. */
const HEADER: usize = 8;

let top: usize = __heap_base;
/** Memory from here on is still zero. */
let untouched: usize = __heap_base;

@global
function __new(size: usize, id: u32): usize {
  return allocate(size, id, u32(size));
}

/** Each growth of a large memory sets off a full collection in V8, so it is by a sixteenth at least. */
function grow(pages: i32): bool {
  return memory.grow(max(pages, memory.size() >> 4)) >= 0 || memory.grow(pages) >= 0;
}

function allocate(size: u64, id: u32, length: u32): usize {
  const start = (u64(top) + HEADER + 15) & ~15;
  // Vector loads read a little past the end of an array.
  const missing = i32((start + size + 16 + 0xffff) >> 16) - memory.size();
  if (missing > 0 && (start + size >= 0xffff0000 || !grow(missing))) outOfMemory();
  const object = usize(start);
  top = usize(start + size);
  if (object < untouched) memory.fill(object, 0, min(top, untouched) - object);
  untouched = max(untouched, top);
  store<u32>(object - 8, id);
  store<u32>(object - 4, length);
  return object;
}

@global
function __renew(old: usize, size: usize): usize {
  const larger = __new(size, load<u32>(old - 8));
  memory.copy(larger, old, load<u32>(old - 4));
  return larger;
}

@global
function __link(parent: usize, child: usize, expectMultiple: bool): void {}

@global
function __visit(object: usize, cookie: u32): void {}

@global
function arenaBytes(): f64 {
  return f64(top - __heap_base);
}

@global
function emptyArena(): void {
  top = __heap_base;
}

/** A bare pointer to the elements. Indexes are not checked. */
@global
@unmanaged
@final
class Vector<Element, Value> {
  constructor(length: i32) {
    return changetype<Vector<Element, Value>>(allocate(u64(u32(length)) * sizeof<Element>(), 0, length));
  }

  @inline
  get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline
  @operator('[]')
  private get(index: i32): Value {
    return <Value>load<Element>(changetype<usize>(this) + (usize(index) << alignof<Element>()));
  }

  @inline
  @operator('[]=')
  private put(index: i32, value: Value): void {
    store<Element>(changetype<usize>(this) + (usize(index) << alignof<Element>()), value);
  }

  fill(value: Value, start: i32, end: i32): void {
    if (value == 0) memory.fill(changetype<usize>(this) + (usize(start) << alignof<Element>()), 0, usize(end - start) << alignof<Element>());
    else for (let i = start; i < end; i++) this[i] = value;
  }

  copyWithin(target: i32, start: i32, end: i32): void {
    const first = changetype<usize>(this);
    const size = sizeof<Element>();
    memory.copy(first + usize(target) * size, first + usize(start) * size, usize(end - start) * size);
  }

  set(source: Vector<Element, Value>): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), usize(source.length) << alignof<Element>());
  }
}

@global @inline
function imul(a: i32, b: i32): i32 {
  return a * b;
}
