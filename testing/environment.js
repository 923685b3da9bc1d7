import { env } from 'node:process';
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// Node reads these certificates at each start, which triples that, and no test has a use for them.
delete env.NODE_EXTRA_CA_CERTS;

const BUILT_INS = `Array, ArrayBuffer, BigInt, Boolean, Buffer, Error, Float64Array, Int32Array, JSON,
  Map, Math, Number, Object, Set, String, Symbol, Uint8Array, Uint16Array, Uint32Array`;

/** The globals of jest's sandbox are slow to reach, so constants of the same names hide them. */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.context);
  }
}
