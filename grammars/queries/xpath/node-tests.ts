import { ATTRIBUTE_MARK, TEXT } from '../../../datasets/reading/options.js';
import type { Alphabet } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import { ANY_NODE, TEXT_NODE, type Step } from './syntax.js';

export const isAttribute = (label: string): boolean => label.startsWith(ATTRIBUTE_MARK);

/** XPath has no attribute nodes for these. */
const NAMESPACE_DECLARATION = /^@xmlns(:|$)/;

/** A label that is no XML name is written as `decompress` writes it. */
const unescaped = (name: string): string =>
  name.replace(/_x([\dA-F]{4,6})_/g, (escape, hex: string) =>
    parseInt(hex, 16) <= 0x10ffff ? String.fromCodePoint(parseInt(hex, 16)) : escape,
  );

export function testOf({ axis, test }: Step): (label: string) => boolean {
  if (test === ANY_NODE) return () => true;
  if (test === TEXT_NODE) return (label) => label === TEXT && axis !== 'attribute';
  const mark = axis === 'attribute' ? ATTRIBUTE_MARK : '';
  const isOfKind = (label: string): boolean =>
    mark
      ? isAttribute(label) && !NAMESPACE_DECLARATION.test(label)
      : !isAttribute(label) && label !== TEXT;
  if (test.endsWith('*')) {
    return (label) => isOfKind(label) && label.startsWith(mark + test.slice(0, -1));
  }
  const [written, meant] = [mark + test, mark + unescaped(test)];
  return (label) => (label === written || label === meant) && isOfKind(label);
}

/** An answer of 0 would mislead where such nodes were never read. */
export function requireKindOf({ axis, test }: Step, { terminals }: Alphabet): void {
  const lacks = (kind: string, flag: string): InputError =>
    new InputError(
      `the tree has no ${kind} nodes: a document has them only if it is read with ${flag}`,
    );
  if (axis === 'attribute' && !terminals.some(({ name }) => isAttribute(name))) {
    throw lacks('attribute', '--attributes');
  }
  if (test === TEXT_NODE && !terminals.some(({ name }) => name === TEXT)) {
    throw lacks('text', '--text');
  }
}
