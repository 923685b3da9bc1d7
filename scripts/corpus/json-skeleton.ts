import type { ElementTree } from '../../datasets/trees/element-tree.js';

const TOKENS: Record<string, readonly [opening: string, closing: string]> = {
  object: ['{', '}'],
  array: ['[', ']'],
  string: ['""', ''],
  number: ['0', ''],
  boolean: ['true', ''],
  null: ['null', ''],
};

/** The JSON of a tree that was read from JSON: keys and types remain, and values do not. */
export function* jsonSkeleton({ names, labels, depths }: ElementTree): Generator<string> {
  const tokens = names.map((name) => {
    const [type] = name.split('.', 1);
    const key = name === type ? '' : `${JSON.stringify(name.slice(type.length + 1))}:`;
    return [key + TOKENS[type][0], TOKENS[type][1]];
  });
  const closings: string[] = [];
  const closeTo = (depth: number): string => closings.splice(depth).reverse().join('');
  for (let node = 0; node < labels.length; node++) {
    const [opening, closing] = tokens[labels[node]];
    yield closings.length > depths[node] ? `${closeTo(depths[node])},${opening}` : opening;
    closings.push(closing);
  }
  yield `${closeTo(0)}\n`;
}
