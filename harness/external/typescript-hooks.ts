/** Node's hooks for a plug-in in TypeScript. Sucrase drops the types, and keeps every line in place. */
import { readFile } from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { transform } from 'sucrase';

const isTypeScript = (url = ''): boolean => /^file:.*\.m?ts$/.test(url);

/** TypeScript lets `./x.js` and `./x` stand for `./x.ts`. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!isTypeScript(context.parentURL) || !specifier.startsWith('.')) throw error;
    const source = specifier.replace(/(?:\.(m?)js)?$/, '.$1ts');
    return Promise.resolve(next(source, context)).catch(() => Promise.reject(error as Error));
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const filePath = fileURLToPath(url);
  const { code } = transform(await readFile(filePath, 'utf8'), {
    transforms: ['typescript'],
    disableESTransforms: true,
    filePath,
  });
  return { format: 'module', source: code, shortCircuit: true };
};
