import { withinLimit } from '../trees/limits.js';
import type { TreeBuilder } from '../trees/tree-builder.js';
import { invalidName, REPLACEMENT } from '../reading/charset.js';
import { ATTRIBUTE_MARK } from '../trees/provenance.js';

const NAME_START =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFC\\u{10000}-\\u{EFFFF}';
const NAME = new RegExp(
  `^[${NAME_START}][\\u0300-\\u036F${NAME_START}.0-9\\xB7\\u203F\\u2040-]*$`,
  'u',
);

/** The Name production of XML 1.0, less the replacement character. */
export function isXmlName(name: string): boolean {
  return NAME.test(name);
}

/**
 * sax takes no character past U+FFFF in a name, so surrogates reach it as U+FFFC and four digits.
 * U+FFFF is escaped too, which frees it to mark entities.
 */
export function escapeForSax(text: string): string {
  return text.replace(
    /[\uD800-\uDFFF\uFFFC\uFFFF]/g,
    (unit) => `\uFFFC${unit.charCodeAt(0).toString(16)}`,
  );
}

export function unescapeFromSax(text: string): string {
  return text.replace(/\uFFFC(.{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** From names as a parser sees them to the labels of the tree. */
export class Names {
  private readonly labels = new Map<string, number>();

  constructor(
    private readonly builder: TreeBuilder,
    private readonly isLocal: boolean,
  ) {}

  element(name: string): number {
    return this.labels.get(name) ?? this.declare(name);
  }

  attribute(name: string): number {
    return this.element(ATTRIBUTE_MARK + name);
  }

  /** Notes that an element has `xmlns`. */
  declareDefaultNamespace(): void {
    this.builder.note({ naming: 'default-namespace' });
  }

  /** A DTD may give `xmlns` a default value. */
  readDoctype(text: string): void {
    if (/<!ATTLIST\s[^<]*\sxmlns\s/.test(text)) this.declareDefaultNamespace();
  }

  private declare(sliced: string): number {
    // A name sliced from a chunk of the document would keep the whole chunk alive.
    const written = Buffer.from(sliced).toString();
    const name = unescapeFromSax(written);
    withinLimit('characters in a name', name.length);
    if (name.includes(REPLACEMENT)) throw invalidName(name);
    const local = this.isLocal ? name.replace(/^(?!@xmlns:)(@?)[^:@]+:(?=.)/, '$1') : name;
    if (local !== name) this.builder.note({ naming: 'local' });
    const label = this.builder.labelOf(local);
    this.labels.set(written, label);
    withinLimit('distinct names', this.labels.size);
    return label;
  }
}
