/**
 * Runs the inner loops, the `*.kernel.ts` files, as WebAssembly, which is fast from its first call.
 * Where that cannot be had, or its 4 GB do not suffice, the same source runs as JavaScript.
 *
 * A kernel, with all that it imports, keeps to a subset of TypeScript:
 * - `number` is a 32-bit integer, and `float` a double. Fields and exported functions are annotated.
 * - Data is classes, `Int32Array`, `Uint16Array`, `Uint8Array` and `Float64Array`. There are no
 *   closures, no destructuring and no strings but messages.
 * - Nothing is freed until the caller releases the whole memory, the arena.
 * - A file `x.as.ts` replaces `x.ts` in WebAssembly. Only this folder has such files.
 * - It avoids what the engines do differently: a division with a remainder or by zero, a result beyond
 *   32 bits, and an index out of range, which in WebAssembly reaches a neighbour in the arena.
 */
import { ArenaFull, arenaWatch, newArena, type Arena } from './engine.js';

export { arenaWatch, engine } from './engine.js';

/** Objects that a kernel returns are only to be passed back to it, and its arrays to be opened here. */
export interface Instance<Functions> {
  readonly call: Functions;
  /** A view that holds until the next call. */
  readonly ints: (array: Int32Array) => Int32Array;
  readonly floats: (array: Float64Array) => Float64Array;
  readonly shorts: (array: Uint16Array) => Uint16Array;
  readonly bytes: (array: Uint8Array) => Uint8Array;
  /** Frees all that it has allocated, for the next user. */
  release(): void;
}

export function asJavaScript<Functions>(call: Functions): Instance<Functions> {
  const itself = <T>(array: T): T => array;
  return {
    call,
    ints: itself,
    floats: itself,
    shorts: itself,
    bytes: itself,
    release: () => undefined,
  };
}

/** A copy in the kernel's arena, to be passed to its functions. */
export function copyInto(
  { call, ints }: Instance<{ allocateInts(length: number): Int32Array }>,
  values: ArrayLike<number>,
): Int32Array {
  const copy = call.allocateInts(values.length);
  ints(copy).set(values);
  return copy;
}

/** The arenas that were acquired under a watch, each with its length when that last heard of it. */
const watched = new Map<Arena, number>();

function reportUse(): void {
  let [usedBytes, newBytes] = [0, 0];
  for (const [arena, known] of watched) {
    const { byteLength } = arena.memory.buffer;
    usedBytes += arena.usedBytes();
    newBytes += byteLength - known;
    watched.set(arena, byteLength);
  }
  arenaWatch.onRelease?.(usedBytes, newBytes);
}

export class Kernel<Functions> {
  /** Weak, so that an arena that is no longer used is garbage like any other. */
  private idle?: WeakRef<Functions & Arena>;

  constructor(
    private readonly name: string,
    readonly source: Functions,
  ) {}

  acquire(): Instance<Functions> {
    const reused = arenaWatch.isUnavailable ? undefined : this.idle?.deref();
    const call = reused ?? (newArena(this.name) as (Functions & Arena) | undefined);
    if (!call) return asJavaScript(this.source);
    this.idle = undefined;
    if (arenaWatch.onRelease) watched.set(call, reused?.memory.buffer.byteLength ?? 0);
    const viewer =
      <T>(View: new (buffer: ArrayBuffer, offset: number, length: number) => T) =>
      (array: unknown): T => {
        const [{ buffer }, pointer] = [call.memory, (array as number) >>> 0];
        return new View(buffer, pointer, new Int32Array(buffer, pointer - 4, 1)[0]);
      };
    const release = (): void => {
      if (watched.has(call)) reportUse();
      watched.delete(call);
      call.freeAll();
      arenaWatch.kept?.add(call);
      this.idle = new WeakRef(call);
    };
    return {
      call,
      ints: viewer(Int32Array),
      floats: viewer(Float64Array),
      shorts: viewer(Uint16Array),
      bytes: viewer(Uint8Array),
      release,
    };
  }

  /** The task must copy what it returns out of the arena. It may be started twice. */
  run<T>(task: (instance: Instance<Functions>) => T): T {
    const instance = this.acquire();
    try {
      return task(instance);
    } catch (error) {
      if (error instanceof ArenaFull) return task(asJavaScript(this.source));
      throw error;
    } finally {
      instance.release();
    }
  }
}
