/** Makes arenas, which are instances of a kernel's WebAssembly, for as long as this process can. */
import { BINARIES } from '#kernels';
import { causeOf, InputError } from '../errors.js';

/** Only the DOM's typings have these. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Arena };
};

export interface Arena {
  readonly memory: { readonly buffer: ArrayBuffer };
  usedBytes(): number;
  freeAll(): void;
}

export class ArenaFull extends RangeError {}

interface ArenaWatch {
  /** Hears how much all arenas have in use, which V8 does not see, and by how much they have grown. */
  onRelease?: (usedBytes: number, newBytes: number) => void;
  /** Holds on to all arenas, so that the collector cannot make one call differ from the next. */
  kept?: Set<object>;
  /** Once set, all kernels run as JavaScript: each failed attempt costs several full collections. */
  isUnavailable?: boolean;
}

/** One for the process, since a plug-in may import another copy of this module. */
export const arenaWatch = ((globalThis as Record<symbol, ArenaWatch | undefined>)[
  Symbol.for('slpbench.arenaWatch')
] ??= { isUnavailable: typeof WebAssembly === 'undefined' });

/** An arena reserves about 10 GB of addresses, which `ulimit -v` may refuse. Old CPUs lack SIMD. */
const MACHINE_AT_FAULT = /out of memory|SIMD unsupported/i;

const modules: Record<string, object | undefined> = {};

/** Undefined if the machine cannot run it. */
export function newArena(name: string): Arena | undefined {
  if (arenaWatch.isUnavailable) return undefined;
  const host = {
    outOfMemory: (): never => {
      throw new ArenaFull(`allocation failed: the kernel "${name}" can get no more memory`);
    },
    refuse: (text: number): never => {
      const memory = Buffer.from(arena.memory.buffer, text - 4);
      throw new InputError(memory.toString('utf16le', 4, 4 + memory.readUInt32LE()));
    },
  };
  let arena: Arena;
  try {
    const module = (modules[name] ??= new WebAssembly.Module(
      Buffer.from(BINARIES[name] ?? '', 'base64'),
    ));
    return (arena = new WebAssembly.Instance(module, { host }).exports);
  } catch (cause) {
    if (!MACHINE_AT_FAULT.test(causeOf(cause))) {
      throw new Error(
        `the kernel "${name}" is damaged or missing; build or install slpbench again (${causeOf(cause)})`,
        { cause },
      );
    }
    arenaWatch.isUnavailable = true;
    return undefined;
  }
}

export type Engine = 'webassembly' | 'javascript';

let isTried = false;

/**
 * What runs the kernels of this process. The first call tries for an arena of every kernel at once,
 * so ask before measuring: without room for all, none runs as WebAssembly from then on.
 */
export function engine(): Engine {
  if (!isTried) Object.keys(BINARIES).map(newArena);
  isTried = true;
  return arenaWatch.isUnavailable ? 'javascript' : 'webassembly';
}
