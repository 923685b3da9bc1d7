import { InputError } from '../support/errors.js';
import type { ElementTree } from './trees/element-tree.js';
import { TreeBuilder } from './trees/tree-builder.js';

const TOKEN = /\s*(?:([(),])|"([^"]*)"|([^\s(),"]+)|$)/y;

/**
 * Reads a term such as f(g(a),b). A name is anything without blanks, parentheses and commas, or
 * anything in double quotes. `rename` sees each name, and whether it was quoted.
 */
export function parseTerm(
  text: string,
  rename: (name: string, isQuoted: boolean) => string = (name) => name,
): ElementTree {
  const builder = new TreeBuilder();
  let expecting: 'name' | 'children' | 'sibling' = 'name';
  for (let position = 0; ; position = TOKEN.lastIndex) {
    TOKEN.lastIndex = position;
    const [token, mark, quoted, bare] = (TOKEN.exec(text) ?? ['"']) as (string | undefined)[];
    const name = quoted ?? bare;
    const refuse = (expected: string): never => {
      const found = token?.trim() ? `"${token.trim()}" at character ${position + 1}` : 'the end';
      throw new InputError(`bad term: expected ${expected}, but found ${found}`);
    };
    if (expecting === 'name') {
      builder.open(builder.labelOf(rename(name ?? refuse('a name'), quoted !== undefined)));
      expecting = 'children';
    } else if (expecting === 'children' && mark === '(') {
      expecting = 'name';
    } else {
      builder.close();
      if (builder.depth === 0) return token?.trim() ? refuse('the end') : builder.finish();
      if (mark !== ',' && mark !== ')') refuse('"," or ")"');
      expecting = mark === ',' ? 'name' : 'sibling';
    }
  }
}
