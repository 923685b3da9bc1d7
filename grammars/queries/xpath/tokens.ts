/** The words of an XPath, and the refusals that name a place among them. */
import { InputError } from '../../../support/errors.js';
import { qualifiedName } from '../../../datasets/xml/skeleton.js';

const NAME = '[A-Za-z_\\u0080-\\uffff][\\w.\\u0080-\\uffff-]*';
const TOKEN = new RegExp(
  `${NAME}(?::(?:${NAME}|\\*))?|\\*:${NAME}|\\.?\\d[\\d.]*|"[^"]*"|'[^']*'|//|::|\\.\\.|[!<>]=|\\S`,
  'g',
);
/** What a user would take for a name, whatever XML makes of it. */
const WORD = /(?:[^\s/[\]()|@:]|(?<!:):(?!:))+/g;

export const isNameTest = (token: string): boolean => /^[*A-Za-z_\u0080-\uffff]/.test(token);

const NO_VALUES = 'values are not stored, so they cannot be compared; [b] asks whether a b exists';
export const ONLY_POSITIONS =
  'a position is a whole number, last() or last()-1, alone in its brackets or compared with position()';

export class Tokens {
  protected next = 0;
  /** The brackets that are open. */
  protected readonly open: string[] = [];
  private readonly tokens: readonly string[];

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  protected peek(ahead = 0): string {
    return this.tokens.at(this.next + ahead) ?? '';
  }

  protected take(...tokens: string[]): boolean {
    const areNext = tokens.every((token, ahead) => this.peek(ahead) === token);
    if (areNext) this.next += tokens.length;
    return areNext;
  }

  protected takeIf(pattern: RegExp): string | undefined {
    return pattern.test(this.peek()) ? this.tokens[this.next++] : undefined;
  }

  /** A token out of place is often part of a comparison, a number, or a label such as `PRP$`. */
  protected expected(what: string): never {
    const [token, place] = [this.peek(), this.placeOf(this.next)];
    const word = [...this.text.matchAll(WORD)].find(
      ({ index, 0: { length } }) => index <= place && place < index + length,
    )?.[0];
    const inPredicate = this.open.includes('[');
    const compares = /^[=!<>]/.test(token) && (inPredicate || word?.startsWith(token));
    if (compares || /^["']/.test(token)) this.refuse(NO_VALUES);
    if (inPredicate && /^[-+.\d]*\d[-+.\d]*($|[=!<>])/.test(word ?? '')) {
      this.refuse(ONLY_POSITIONS);
    }
    const found = `expected ${what}, but found ${token ? `"${token}"` : 'the end'}`;
    if (!word || word === qualifiedName(word) || /^(\*|\.\.?)$/.test(word)) this.refuse(found);
    return this.refuse(`"${word}" is no XML name; such a label is written ${qualifiedName(word)}`);
  }

  protected refuse(cause: string, token = this.next): never {
    throw new InputError(`XPath, at character ${this.placeOf(token) + 1}: ${cause}`);
  }

  private placeOf(token: number): number {
    return [...this.text.matchAll(TOKEN)].at(token)?.index ?? this.text.length;
  }
}
