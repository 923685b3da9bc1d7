/** Writes a tree as XML with tags only. */
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { decoding, type NodeSink } from '../trees/decode.js';
import type { ElementTree } from '../trees/element-tree.js';
import { encode } from '../trees/encodings.js';
import type { Alphabet } from '../trees/ranked-tree.js';
import { isXmlName } from './names.js';
import { ATTRIBUTE_MARK, FOREST, TEXT } from './options.js';

const SYMBOLS_PER_CHUNK = 4096;

type Kind = 'element' | 'attribute' | 'text' | 'forest';

function kindOf(name: string): Kind {
  if (isXmlName(name)) return 'element';
  if (name === TEXT) return 'text';
  if (name === FOREST) return 'forest';
  if (name.startsWith(ATTRIBUTE_MARK) && isXmlName(name.slice(1))) return 'attribute';
  throw new InputError(`"${name}" cannot be the name of an XML element`);
}

/** Nodes that reading options added become what makes the same options add them again. */
class TagWriter implements NodeSink {
  text = '';
  private readonly kinds: Kind[] = [];
  private readonly ancestors = new IntList();
  private isInStartTag = false;
  private attributes?: Set<string>;

  constructor(private readonly names: readonly string[]) {}

  open(symbol: number): void {
    const { ancestors } = this;
    const name = this.names[symbol];
    const kind = (this.kinds[symbol] ??= kindOf(name));
    const above =
      ancestors.length > 0 ? this.kinds[ancestors.data[ancestors.length - 1]] : undefined;
    const fits = {
      element: above !== 'attribute' && above !== 'text',
      attribute: above === 'element' && this.isInStartTag && !this.attributes?.has(name),
      text: above === 'element',
      forest: above === undefined,
    }[kind];
    if (!fits) throw new InputError(`XML has no way to write the node "${name}" where it stands`);
    ancestors.push(symbol);
    if (kind === 'attribute') {
      (this.attributes ??= new Set()).add(name);
      this.text += ` ${name.slice(1)}=""`;
      return;
    }
    if (this.isInStartTag) this.text += '>';
    if (kind !== 'forest') this.text += kind === 'text' ? 'text' : `<${name}`;
    this.isInStartTag = kind === 'element';
    this.attributes = undefined;
  }

  close(): void {
    const symbol = this.ancestors.pop();
    if (this.kinds[symbol] !== 'element') return;
    this.text += this.isInStartTag ? '/>' : `</${this.names[symbol]}>`;
    this.isInStartTag = false;
  }
}

/** Streams the XML of a traversal that arrives in chunks. It must not be in `lcps` order. */
export function* streamSkeleton(
  alphabet: Alphabet,
  chunks: Iterable<Int32Array>,
): Generator<string> {
  const writer = new TagWriter(alphabet.terminals.map(({ name }) => name));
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
