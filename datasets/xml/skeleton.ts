/** Writes a tree as XML with tags only. */
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { decoding, type NodeSink } from '../trees/decode.js';
import type { ElementTree } from '../trees/element-tree.js';
import { encode } from '../trees/encodings.js';
import type { Alphabet } from '../trees/ranked-tree.js';
import { isXmlName } from './names.js';
import { ATTRIBUTE_MARK, FOREST, TEXT } from '../trees/provenance.js';

const SYMBOLS_PER_CHUNK = 4096;
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const STAND_IN = 'urn:slpbench:';

/** A name that XML does not allow is escaped as in SQL/XML: `a b` becomes `a_x0020_b`. */
function elementName(name: string): string {
  if (isXmlName(name)) return name;
  const escaped = Array.from(name, (character, i) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return isXmlName(i > 0 ? `_${character}` : character) ? character : `_x${code}_`;
  });
  return escaped.join('') || '_x_';
}

/** The same for XPath and for readers that know namespaces: they allow a colon only between two names. */
export function qualifiedName(name: string): string {
  const written = elementName(name);
  const parts = written.split(':');
  const isQualified = parts.length <= 2 && parts.every((part) => part === elementName(part));
  return isQualified ? written : written.replaceAll(':', '_x003A_');
}

/** A tree does not hold the names of namespaces, so each prefix gets a stand-in of its own. */
function namespaceOf(prefix: string): string {
  return prefix === 'xml' ? XML_NAMESPACE : STAND_IN + encodeURIComponent(prefix);
}

/** A tree with attributes has its own. */
function declarationsFor(names: readonly string[], tags: readonly string[]): string {
  if (names.some(isAttribute)) return '';
  const prefixes = new Set(tags.flatMap((tag) => /^(?!xml:)[^:]+(?=:)/.exec(tag) ?? []));
  return Array.from(prefixes, (prefix) => ` xmlns:${prefix}="${namespaceOf(prefix)}"`).join('');
}

function tagsFor(names: readonly string[], spell: typeof elementName): string[] {
  const originals = new Map<string, string>();
  return names.map((name) => {
    const written = spell(name);
    const other = originals.get(written) ?? name;
    if (other !== name) {
      throw new InputError(`"${other}" and "${name}" would both be written as <${written}>`);
    }
    originals.set(written, name);
    return written;
  });
}

const isAttribute = (name: string): boolean =>
  name.startsWith(ATTRIBUTE_MARK) && isXmlName(name.slice(1));

/**
 * Nodes that reading options added become what makes the same options add them again. Where XML
 * cannot have an attribute or a text, such a node is an element like any other.
 */
class TagWriter implements NodeSink {
  text = '';
  private readonly tags: readonly string[];
  /** For each root's tag. */
  private readonly declarations: string;
  private readonly openElements = new IntList();
  private isInStartTag = false;
  private attributes?: Set<string>;
  private isAtRoot = true;
  /** It is an attribute or a text if it turns out to be a leaf. */
  private undecided?: number;

  constructor(
    private readonly names: readonly string[],
    private readonly bindsPrefixes: boolean,
  ) {
    this.tags = tagsFor(names, bindsPrefixes ? qualifiedName : elementName);
    this.declarations = bindsPrefixes ? declarationsFor(names, this.tags) : '';
  }

  open(symbol: number): void {
    const name = this.names[symbol];
    if (this.undecided !== undefined) this.startTag(this.undecided);
    this.undecided = undefined;
    if (name === this.tags[symbol]) this.startTag(symbol);
    else if (this.couldStandAsLeaf(name)) this.undecided = symbol;
    else if (name !== FOREST || !this.isAtRoot) this.startTag(symbol);
    this.isAtRoot = false;
  }

  close(): void {
    if (this.undecided !== undefined) return this.leaf(this.names[this.undecided]);
    if (this.openElements.length === 0) return;
    const tag = this.tags[this.openElements.pop()];
    this.text += this.isInStartTag ? '/>' : `</${tag}>`;
    this.isInStartTag = false;
  }

  private couldStandAsLeaf(name: string): boolean {
    if (name === TEXT) return this.openElements.length > 0;
    return this.isInStartTag && isAttribute(name) && !this.attributes?.has(name);
  }

  private startTag(symbol: number): void {
    this.text += `${this.isInStartTag ? '><' : '<'}${this.tags[symbol]}`;
    if (this.openElements.length === 0) this.text += this.declarations;
    this.openElements.push(symbol);
    this.isInStartTag = true;
    this.attributes = undefined;
  }

  private leaf(name: string): void {
    this.undecided = undefined;
    if (name === TEXT) {
      this.text += this.isInStartTag ? '>text' : 'text';
      this.isInStartTag = false;
    } else {
      (this.attributes ??= new Set()).add(name);
      const prefix = this.bindsPrefixes ? /^@xmlns:(.+)/.exec(name)?.[1] : undefined;
      this.text += ` ${name.slice(1)}="${prefix ? namespaceOf(prefix) : ''}"`;
    }
  }
}

/**
 * Streams the XML of a traversal that arrives in chunks. It must not be in `lcps` order. What is given
 * to compressors binds no prefixes, since that would add to their input.
 */
export function* streamSkeleton(
  alphabet: Alphabet,
  chunks: Iterable<Int32Array>,
  { bindsPrefixes = false } = {},
): Generator<string> {
  const writer = new TagWriter(
    alphabet.terminals.map(({ name }) => name),
    bindsPrefixes,
  );
  const decoder = decoding(alphabet, writer);
  for (const chunk of chunks) {
    for (let i = 0; i < chunk.length; i++) {
      decoder.write(chunk[i]);
      if (i % SYMBOLS_PER_CHUNK > 0) continue;
      yield writer.text;
      writer.text = '';
    }
  }
  decoder.end();
  yield `${writer.text}\n`;
}

export function skeleton(tree: ElementTree): Generator<string> {
  const { alphabet, symbols } = encode(tree, 'fcns');
  return streamSkeleton(alphabet, [symbols]);
}
