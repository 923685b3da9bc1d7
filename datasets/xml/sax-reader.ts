import { InputError } from '../../support/errors.js';
import {
  canonical,
  decoderFor,
  invalidText,
  REPLACEMENT,
  type Decoder,
} from '../reading/charset.js';
import { type ReadOptions } from '../reading/options.js';
import { TEXT } from '../trees/provenance.js';
import { requireFirstRoot, type Context, type Reader } from '../reading/reader.js';
import type { TreeBuilder } from '../trees/tree-builder.js';
import { Entities, type ContentSink } from './entities.js';
import { escapeForSax, Names } from './names.js';
import { SaxEvents } from './sax-events.js';

/** Where another reader left off: between two tokens. */
export interface Handover {
  readonly line: number;
  readonly roots: number;
  /** The DOCTYPE, or else any markup if there has been some. */
  readonly prolog: string;
  readonly openNames: readonly string[];
  /** Whether a text that is not blank has begun, and has no node yet. */
  readonly hasWords: boolean;
}

export class SaxReader implements Reader, ContentSink {
  private readonly decoder: Decoder;
  private readonly builder: TreeBuilder;
  private readonly options: ReadOptions;
  private readonly names: Names;
  private readonly entities: Entities;
  private readonly events: SaxEvents;
  /** sax counts line feeds only, so all these become one. */
  private readonly lineEnds: RegExp;
  private roots = 0;
  private hasWords = false;
  private isAfterReturn = false;
  private isReplaying = false;

  constructor(
    private readonly context: Context,
    { isVersion11 = false, entities = new Entities(context) } = {},
  ) {
    const { builder, charset, options, warn } = context;
    [this.builder, this.options, this.entities] = [builder, options, entities];
    this.decoder = decoderFor(charset);
    this.lineEnds = isVersion11 ? /\r[\n\x85]?|[\x85\u2028]/g : /\r\n?/g;
    this.names = new Names(builder, options.localNames ?? false);
    this.events = new SaxEvents({
      warn,
      ignoresAttributes: !options.attributes,
      open: (name, attributes, depth) => {
        if (this.isReplaying) return;
        if (depth === 0) requireFirstRoot(this.roots++, options, 'root element');
        this.open(name, attributes);
      },
      close: () => {
        if (!this.isReplaying) this.close();
      },
      text: (text) => this.entities.play(text, this),
      doctype: (text) => {
        this.entities.declare(text);
        this.names.readDoctype(text);
      },
      entity: (name) => this.entities.reference(name),
    });
  }

  get line(): number {
    return this.events.line;
  }

  /** Brings sax into the state of the other reader, without adding to the tree. */
  resume({ line, roots, prolog, openNames, hasWords }: Handover): void {
    const tags = openNames.map((name) => `<${name}>`).join('') || (roots > 0 ? '<root/>' : '');
    this.isReplaying = true;
    this.events.write(escapeForSax(prolog + tags));
    this.isReplaying = false;
    this.roots = roots;
    this.hasWords = hasWords;
    this.events.line = line;
  }

  write(bytes: Buffer): void {
    const { charset, warn } = this.context;
    const text = this.decoder.write(bytes);
    if (canonical(charset) !== 'utf8' && text.includes(REPLACEMENT)) warn(invalidText(charset));
    // A chunk may end within CR LF, so the CR is seen again, but not counted again.
    const before = this.isAfterReturn ? '\r' : '';
    if (text !== '') this.isAfterReturn = text.endsWith('\r');
    this.events.write(
      escapeForSax((before + text).replace(this.lineEnds, '\n').slice(before.length)),
    );
  }

  end(): void {
    this.events.write(escapeForSax(this.decoder.end() ?? ''));
    this.events.end();
    if (this.roots === 0) throw new InputError('there is no element');
  }

  open(name: string, attributes: object): void {
    this.endText();
    this.builder.open(this.names.element(name));
    if ('xmlns' in attributes) this.names.declareDefaultNamespace();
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
