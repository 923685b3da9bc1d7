import { InputError } from '../../support/errors.js';
import { withinLimit } from '../trees/limits.js';
import { escapeForSax } from './names.js';

export const LITERAL = `"[^"]*"|'[^']*'`;
const TOKEN = new RegExp(
  [
    `<!ENTITY\\s+(?<percent>%\\s+)?(?<name>[^\\s"'>]+)\\s+(?<value>${LITERAL})?`,
    '%(?<reference>[^\\s%;<>"\']+);',
    // Lookalikes within these are passed over.
    '<!--[^]*?(?:-->|$)',
    '<\\?[^]*?(?:\\?>|$)',
    LITERAL,
  ].join('|'),
  'g',
);

/** Character references are replaced when an entity is declared, so they can spell markup. */
function replacementText(literal: string): string {
  return literal.slice(1, -1).replace(/&#(x[\da-fA-F]+|\d+);/g, (reference, digits: string) => {
    const code = Number(digits.replace('x', '0x'));
    if (code > 0x10ffff) throw new InputError(`${reference} is no character`);
    return escapeForSax(String.fromCodePoint(code));
  });
}

/**
 * The general entities of a DOCTYPE's internal subset, with their replacement texts. External ones
 * are `undefined`: nothing outside the document is ever opened.
 */
export function declaredEntities(doctype: string): Map<string, string | undefined> {
  const general = new Map<string, string | undefined>();
  const parameters = new Map<string, string | undefined>();
  let expanded = 0;
  const read = (declarations: string, level: number): void => {
    withinLimit('levels of entities within entities', level);
    withinLimit('characters in the expansion of one entity', (expanded += declarations.length));
    for (const { groups } of declarations.matchAll(TOKEN)) {
      const { percent, name, value, reference }: Partial<Record<string, string>> = groups ?? {};
      const table = percent ? parameters : general;
      if (name && !table.has(name)) table.set(name, value && replacementText(value));
      const included = reference && parameters.get(reference);
      if (included) read(included, level + 1);
    }
  };
  read(doctype, 0);
  return general;
}
