/**
 * A parser that looks for structure in the raw bytes, and never decodes text. At anything that it
 * does not cover, from an entity that holds elements to a fault, it hands the rest of the file to
 * sax, so errors read the same with either parser.
 */
import { Kernel } from '../../support/kernel/kernel.js';
import { decoderFor } from '../reading/charset.js';
import { KernelReader } from '../reading/kernel-reader.js';
import { TEXT } from '../trees/provenance.js';
import type { Context } from '../reading/reader.js';
import { UNFINISHED } from '../reading/tokenizer.js';
import { LIMITS } from '../trees/limits.js';
import { LITERAL } from './dtd.js';
import { Entities, NOT_BLANK, type Content } from './entities.js';
import { escapeForSax, isXmlName, Names } from './names.js';
import { SaxReader } from './sax-reader.js';
import * as source from './scan.kernel.js';
import {
  NEW_IN_ATTRIBUTE,
  NEW_IN_TEXT,
  OTHER_MARKUP,
  TEXT_KIND,
  UNCOVERED,
  type Scanner,
} from './scan.kernel.js';
import { faultOfReference, HYPHENS_IN_COMMENT, STRAY_AMPERSAND } from './warnings.js';

const kernel = new Kernel('scan', source);

const SKIPPED = [
  { opener: '<!--', closer: '-->' },
  { opener: '<![CDATA[', closer: ']]>' },
  { opener: '<?', closer: '?>' },
];

const DOCTYPE_TOKEN = new RegExp(
  `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|${LITERAL}|["'[\\]>]|<[^!?]`,
  'g',
);

function doctypeEnd(bytes: Buffer, start: number): number {
  let isInSubset = false;
  for (const { 0: token, index } of bytes.toString('latin1', start).matchAll(DOCTYPE_TOKEN)) {
    if (token === '"' || token === "'") break;
    // A tag in a DOCTYPE is a fault, which sax must judge.
    if (/^<[^!?]/.test(token)) return UNCOVERED;
    if (token === '[' || token === ']') isInSubset = token === '[';
    if (token === '>' && !isInSubset) return start + index + 1;
  }
  return UNFINISHED;
}

export class ScanReader extends KernelReader<Scanner, typeof source> {
  private readonly names: Names;
  private readonly entities: Entities;
  private readonly spellings: string[] = [];
  private doctype = '';
  private hasSkipped = false;
  private sax?: SaxReader;

  constructor(context: Context) {
    super(context, kernel, [STRAY_AMPERSAND]);
    const { localNames, attributes, text } = context.options;
    this.names = new Names(context.builder, localNames ?? false);
    this.entities = new Entities(context);
    this.call.readLeaves(this.tokenizer, Boolean(attributes), Boolean(text));
  }

  override get line(): number {
    return this.sax?.line ?? super.line;
  }

  override write(chunk: Buffer): void {
    if (this.sax) this.sax.write(chunk);
    else super.write(chunk);
  }

  end(): void {
    if (!this.sax && (this.roots === 0 || this.depth > 0 || this.rest.length > 0)) this.handOver();
    this.sax?.end();
    if (this.call.hasXmlns(this.tokenizer)) this.names.declareDefaultNamespace();
    this.close();
  }

  protected override read(bytes: Buffer): void {
    if (this.tokenize(bytes) !== UNFINISHED) this.handOver();
  }

  protected override onLongToken(): void {
    if (!this.sax) this.handOver();
  }

  protected labelFor(kind: number): number | undefined {
    if (kind === TEXT_KIND) return this.builder.labelOf(TEXT);
    const name = (kind - 1) >> 1;
    const spelling = (this.spellings[name] = this.decode(this.nameAt(name)));
    if (!isXmlName(spelling)) return undefined;
    return this.names[kind % 2 === 1 ? 'element' : 'attribute'](escapeForSax(spelling));
  }

  protected onStop(reason: number, bytes: Buffer): number {
    if (reason === OTHER_MARKUP) return this.otherMarkup(bytes, this.position);
    if (reason !== NEW_IN_TEXT && reason !== NEW_IN_ATTRIBUTE) return UNCOVERED;
    const from = this.call.subjectOf(this.tokenizer);
    const name = this.decode(bytes.subarray(from, bytes.indexOf(';', from)));
    const isInText = reason === NEW_IN_TEXT;
    const content = this.contentOf(name, isInText);
    if (!content || content === 'elements') return UNCOVERED;
    this.call.setWordy(this.tokenizer, isInText && content === 'words');
    return this.position;
  }

  private get roots(): number {
    return this.call.rootsOf(this.tokenizer);
  }

  private handOver(): void {
    const { line, roots, entities } = this;
    const open = this.instance.ints(this.call.openNodesOf(this.tokenizer)).subarray(0, this.depth);
    this.sax = new SaxReader(this.context, { entities });
    this.sax.resume({
      line,
      roots,
      prolog: this.doctype || (this.hasSkipped ? '<!---->' : ''),
      openNames: Array.from(open, (name) => this.spellings[name]),
      hasWords: Boolean(this.call.hasWords(this.tokenizer)),
    });
    this.sax.write(this.rest);
  }

  /** Undefined for a name that sax must judge. An attribute's value can hold no element. */
  private contentOf(name: string, isInText: boolean): Content | undefined {
    if (isXmlName(name)) return isInText ? this.entities.contentOf(escapeForSax(name)) : 'words';
    if (!/^#\w*$/.test(name)) return undefined;
    const fault = faultOfReference(name);
    if (fault) this.context.warn(fault);
    return /^#(0*(9|10|13|32)|x0*(9|a|d|20))$/i.test(name) ? 'blanks' : 'words';
  }

  private otherMarkup(bytes: Buffer, start: number): number {
    const head = bytes.toString('latin1', start, start + '<![CDATA['.length);
    const skipped = SKIPPED.find(({ opener }) => head.startsWith(opener));
    if (skipped && (this.call.depthOf(this.tokenizer) > 0 || head !== '<![CDATA[')) {
      const from = start + skipped.opener.length;
      const closer = bytes.indexOf(skipped.closer, from);
      if (closer < 0) return UNFINISHED;
      if (skipped.opener === '<!--' && bytes.indexOf('--', from) < closer) {
        this.context.warn(HYPHENS_IN_COMMENT);
      }
      if (head === '<![CDATA[' && NOT_BLANK.test(bytes.toString('latin1', from, closer))) {
        this.call.addWords(this.tokenizer);
      }
      this.hasSkipped = true;
      return closer + skipped.closer.length;
    }
    if (head.length < '<![CDATA['.length) return UNFINISHED;
    if (head !== '<!DOCTYPE' || this.roots > 0 || this.doctype !== '') return UNCOVERED;
    const end = doctypeEnd(bytes, start);
    if (end < 0) return end;
    if (end - start > LIMITS['characters in the DOCTYPE']) return UNCOVERED;
    this.doctype = this.decode(bytes.subarray(start, end));
    this.entities.declare(escapeForSax(this.doctype));
    this.names.readDoctype(this.doctype);
    return end;
  }

  private decode(bytes: Buffer): string {
    const decoder = decoderFor(this.context.charset);
    return decoder.write(bytes) + (decoder.end() ?? '');
  }
}
