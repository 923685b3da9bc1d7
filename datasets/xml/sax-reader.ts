import { InputError } from '../../support/errors.js';
import type { TreeBuilder } from '../trees/tree-builder.js';
import { canonical, decoderFor, REPLACEMENT, Utf8Check, type Decoder } from './charset.js';
import { Entities, type ContentSink } from './entities.js';
import { escapeForSax, Names } from './names.js';
import { TEXT, type XmlOptions } from './options.js';
import { SaxEvents } from './sax-events.js';

/** Reads the bytes of one file into a builder. */
export interface Reader {
  /** The line that it has reached. */
  readonly line: number;
  write(bytes: Buffer): void;
  /** Returns the warnings. */
  end(): string[];
}

/** Where another reader left off: between two tokens. */
export interface Handover {
  readonly line: number;
  readonly roots: number;
  readonly doctype: string;
  readonly openNames: readonly string[];
}

export class SaxReader implements Reader, ContentSink {
  private readonly decoder: Decoder;
  private readonly utf8?: Utf8Check;
  private readonly names: Names;
  private readonly entities = new Entities();
  private readonly events: SaxEvents;
  private roots = 0;
  private hasWords = false;
  private hasInvalidBytes = false;
  private isReplaying = false;

  constructor(
    private readonly builder: TreeBuilder,
    private readonly charset: string,
    private readonly options: XmlOptions,
  ) {
    this.decoder = decoderFor(charset);
    if (canonical(charset) === 'utf8') this.utf8 = new Utf8Check();
    this.names = new Names(builder, options.localNames ?? false);
    this.events = new SaxEvents({
      open: (name, attributes, depth) => {
        if (this.isReplaying) return;
        if (depth === 0 && ++this.roots > 1 && !options.forest) {
          throw new InputError('a second root element; --forest joins several roots into one tree');
        }
        this.open(name, attributes);
      },
      close: () => {
        if (!this.isReplaying) this.close();
      },
      text: (text) => this.entities.play(text, this),
      doctype: (text) => this.entities.declare(text),
      entity: (name) => this.entities.reference(name),
    });
  }

  get line(): number {
    return this.events.line;
  }

  /** Brings sax into the state of the other reader, without adding to the tree. */
  resume({ line, roots, doctype, openNames }: Handover): void {
    const tags = openNames.map((name) => `<${name}>`).join('') || (roots > 0 ? '<root/>' : '');
    this.isReplaying = true;
    this.events.write(escapeForSax(doctype + tags));
    this.isReplaying = false;
    this.roots = roots;
    this.events.line = line;
  }

  write(bytes: Buffer): void {
    const text = this.decoder.write(bytes);
    this.hasInvalidBytes ||= this.utf8 ? !this.utf8.isValid(bytes) : text.includes(REPLACEMENT);
    this.events.write(escapeForSax(text));
  }

  end(): string[] {
    this.events.write(escapeForSax(this.decoder.end() ?? ''));
    this.events.end();
    if (this.roots === 0) throw new InputError('there is no element');
    const warnings: string[] = [];
    if (this.hasInvalidBytes) {
      warnings.push(`some text is not valid ${this.charset}; the tree is not affected`);
    }
    const unresolved = [...this.entities.unresolved].map((name, i) => (i < 3 ? `&${name};` : '…'));
    if (unresolved.length > 0) {
      warnings.push(
        `entities that the document does not define are counted as text (${unresolved.join(' ')}); ` +
          'external DTDs and entities are never read',
      );
    }
    return warnings;
  }

  open(name: string, attributes: object): void {
    this.endText();
    this.builder.open(this.names.element(name));
    if (!this.options.attributes) return;
    for (const attribute of Object.keys(attributes)) {
      this.builder.leaf(this.names.attribute(attribute));
    }
  }

  close(): void {
    this.endText();
    this.builder.close();
  }

  words(): void {
    this.hasWords = this.options.text ?? false;
  }

  private endText(): void {
    if (this.hasWords) this.builder.leaf(this.builder.labelOf(TEXT));
    this.hasWords = false;
  }
}
