let collect: NodeJS.GCFunction | undefined;

/** Left to itself, V8 lets large arrays pile up long after their use. */
export function collectGarbage(type: 'minor' | 'major'): void {
  if (!collect) {
    process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
    collect = process.getBuiltinModule('node:vm').runInNewContext('gc') as NodeJS.GCFunction;
  }
  if (type === 'minor') collect({ type });
  else collect();
}
