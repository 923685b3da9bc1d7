// Compiles each *.kernel.ts to WebAssembly, with AssemblyScript.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** From the TypeScript that kernels are written in to AssemblyScript. */
const DIALECT = [
  [/\bnumber\b/g, 'i32'],
  [/\bNumber\(/g, 'i32('],
  [/\bInt32Array\b/g, 'Vector<i32,i32>'],
  [/\bUint8Array\b/g, 'Vector<u8,i32>'],
  [/\bFloat64Array\b/g, 'Vector<f64,f64>'],
  [/\bMath\.(?=imul|min|max|floor)/g, ''],
  [/^import [^;]*;/gm, (line) => line.replace(/\btype /g, '')],
  [/(from '.*)\.js'/g, "$1'"],
];

function readFile(path) {
  const replacement = path.replace(/(?<!\.as)\.ts$/, '.as.ts');
  if (existsSync(replacement)) return readFileSync(replacement, 'utf8');
  if (!existsSync(path)) return null;
  return DIALECT.reduce((text, [from, to]) => text.replace(from, to), readFileSync(path, 'utf8'));
}

// A runtime under any other name would get a shadow stack, for a collector that we do not have.
asc.libraryFiles['rt/index-stub'] = readFile('support/kernel/prelude.as.ts');

/** Node 20 inlines nothing in WebAssembly, and asc on its own only the shortest functions. */
const inliner = {
  afterCompile(module) {
    binaryen.setOptimizeLevel(3);
    binaryen.setFlexibleInlineMaxSize(200);
    binaryen.setAllowInliningFunctionsWithLoops(true);
    // With these rare paths inside them, their callers would be too long to be inlined in turn.
    for (const rare of ['*IntList#reserve', '*PairTable#insert', '*Dictionary#follow']) {
      binaryen.setPassArgument('no-inline', rare);
      module.runPasses(['no-inline']);
    }
    module.runPasses(['inlining-optimizing', 'inlining-optimizing']);
  },
};

export async function buildKernel(entry) {
  mkdirSync('dist/kernels', { recursive: true });
  const { error, stderr } = await asc.main(
    [
      entry,
      'support/kernel/exports.as.ts',
      ...['--outFile', `dist/kernels/${basename(entry, '.kernel.ts')}.wasm`],
      ...['--runtime', 'stub', '--use', 'abort='],
      ...['-O3', '--noAssert', '--uncheckedBehavior', 'always', '--enable', 'simd'],
    ],
    { readFile, transforms: [inliner] },
  );
  if (error) throw new Error(`${entry}: ${stderr}`);
}
