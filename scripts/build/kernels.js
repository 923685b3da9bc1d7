// Compiles each *.kernel.ts to WebAssembly, with AssemblyScript.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const PRELUDE = 'support/kernel/prelude.as.ts';
const TOOLS = ['scripts/build/kernels.js', 'node_modules/assemblyscript/package.json'];

/** From the TypeScript that kernels are written in to AssemblyScript. */
const DIALECT = [
  [/\bnumber\b/g, 'i32'],
  [/\bNumber\(/g, 'i32('],
  [/\bInt32Array\b/g, 'Vector<i32,i32>'],
  [/\bUint16Array\b/g, 'Vector<u16,i32>'],
  [/\bUint8Array\b/g, 'Vector<u8,i32>'],
  [/\bFloat64Array\b/g, 'Vector<f64,f64>'],
  [/\bMath\.(?=imul|min|max|floor)/g, ''],
  // Binaryen inlines no function that calls another, however rarely.
  [/\/\/ @inline$/gm, '@inline'],
  [/^import [^;]*;/gm, (line) => line.replace(/\btype /g, '')],
  [/(from '.*)\.js'/g, "$1'"],
];

function readFile(path) {
  const replacement = path.replace(/(?<!\.as)\.ts$/, '.as.ts');
  if (existsSync(replacement)) return readFileSync(replacement, 'utf8');
  if (!existsSync(path)) return null;
  return DIALECT.reduce((text, [from, to]) => text.replace(from, to), readFileSync(path, 'utf8'));
}

/** Node 20 inlines nothing in WebAssembly, and asc on its own only the shortest functions. */
const inliner = (binaryen) => ({
  afterCompile(module) {
    // Binaryen keeps its settings from one kernel to the next, so all that asc changes are set here.
    binaryen.clearPassArguments();
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    binaryen.setFastMath(true);
    binaryen.setAlwaysInlineMaxSize(12);
    binaryen.setOneCallerInlineMaxSize(200);
    binaryen.setGenerateStackIR(true);
    binaryen.setOptimizeStackIR(true);
    binaryen.setFlexibleInlineMaxSize(200);
    binaryen.setAllowInliningFunctionsWithLoops(true);
    // With these rare paths inside them, their callers would be too long to be inlined in turn.
    for (const rare of [
      '*IntList#reserve',
      '*PairTable#insert',
      '*Dictionary#follow',
      '*Agenda#schedule',
      // These loops need all registers for themselves.
      '*TreeShape#*arrow*',
    ]) {
      binaryen.setPassArgument('no-inline', rare);
      module.runPasses(['no-inline']);
    }
    module.runPasses(['inlining-optimizing', 'inlining-optimizing']);
  },
});

/** Returns the paths that the result depends on. */
export async function compile(entry, out) {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  // A runtime under any other name would get a shadow stack, for a collector that we do not have.
  asc.libraryFiles['rt/index-stub'] = readFile(PRELUDE);
  const paths = [...TOOLS, PRELUDE];
  const readAndNote = (path) => {
    paths.push(path);
    return readFile(path);
  };
  const { error, stderr } = await asc.main(
    [
      entry,
      'support/kernel/exports.as.ts',
      ...['--outFile', out],
      ...['--runtime', 'stub', '--use', 'abort='],
      ...['-O3', '--noAssert', '--uncheckedBehavior', 'always', '--enable', 'simd'],
    ],
    { readFile: readAndNote, transforms: [inliner(binaryen)] },
  );
  if (error) throw new Error(`${entry}: ${stderr}`);
  return paths;
}

const checksum = (paths) =>
  paths
    .reduce((hash, path) => hash.update(readFile(path) ?? ''), createHash('sha256'))
    .digest('hex');

/** Compiles only if one of the files that the last compilation read has changed. */
async function binaryOf(entry, name) {
  const [out, stamp] = [`dist/kernels/${name}.wasm`, `dist/kernels/${name}.sha256`];
  const [sum, ...paths] = existsSync(stamp) ? readFileSync(stamp, 'utf8').split('\n') : [];
  if (!existsSync(out) || sum !== checksum(paths)) {
    rmSync(stamp, { force: true });
    const read = await compile(entry, out);
    writeFileSync(stamp, [checksum(read), ...read].join('\n'));
  }
  return readFileSync(out);
}

/** Writes them into one module, `#kernels`, so that they go wherever a bundler takes the code. */
export async function buildKernels(entries) {
  mkdirSync('dist/kernels', { recursive: true });
  const binaries = {};
  for (const entry of entries) {
    const name = basename(entry, '.kernel.ts');
    binaries[name] = (await binaryOf(entry, name)).toString('base64');
  }
  writeFileSync(
    'dist/kernels.js',
    `export const BINARIES = ${JSON.stringify(binaries, null, 2)};\n`,
  );
}
