/**
 * A parser that looks for structure in the raw bytes, and never decodes text. At anything that it
 * does not cover, from an entity that holds elements to a fault, it hands the rest of the file to
 * sax, so errors read the same with either parser.
 */
import { Kernel } from '../../support/kernel/kernel.js';
import { decoderFor } from '../reading/charset.js';
import { KernelReader } from '../reading/kernel-reader.js';
import type { Context } from '../reading/reader.js';
import { UNFINISHED } from '../reading/tokenizer.js';
import { LIMITS } from '../trees/limits.js';
import { LITERAL } from './dtd.js';
import { Entities } from './entities.js';
import { escapeForSax, isXmlName, Names } from './names.js';
import { SaxReader } from './sax-reader.js';
import * as source from './scan.kernel.js';
import {
  NEW_IN_ATTRIBUTE,
  NEW_IN_TEXT,
  OTHER_MARKUP,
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
  `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|${LITERAL}|["'[\\]>]`,
  'g',
);

function doctypeEnd(bytes: Buffer, start: number): number {
  let isInSubset = false;
  for (const { 0: token, index } of bytes.toString('latin1', start).matchAll(DOCTYPE_TOKEN)) {
    if (token === '"' || token === "'") break;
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
  private sax?: SaxReader;

  constructor(context: Context) {
    super(context, kernel, [STRAY_AMPERSAND]);
    this.names = new Names(context.builder, context.options.localNames ?? false);
    this.entities = new Entities(context.warn);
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
    if (this.sax) this.sax.end();
    else this.entities.warnOfUnresolved();
    this.close();
  }

  protected override read(bytes: Buffer): void {
    if (this.tokenize(bytes) !== UNFINISHED) this.handOver();
  }

  protected override onLongToken(): void {
    if (!this.sax) this.handOver();
  }

  protected labelFor(name: number): number | undefined {
    const spelling = (this.spellings[name] = this.decode(this.nameAt(name)));
    return isXmlName(spelling) ? this.names.element(escapeForSax(spelling)) : undefined;
  }

  protected onStop(reason: number, bytes: Buffer): number {
    if (reason === OTHER_MARKUP) return this.otherMarkup(bytes, this.position);
    if (reason !== NEW_IN_TEXT && reason !== NEW_IN_ATTRIBUTE) return UNCOVERED;
    const from = this.call.subjectOf(this.tokenizer);
    const name = this.decode(bytes.subarray(from, bytes.indexOf(';', from)));
    return this.isText(name, reason === NEW_IN_TEXT) ? this.position : UNCOVERED;
  }

  private get roots(): number {
    return this.call.rootsOf(this.tokenizer);
  }

  private handOver(): void {
    const { line, roots, doctype, entities } = this;
    const open = this.instance.ints(this.call.openNodesOf(this.tokenizer)).subarray(0, this.depth);
    this.sax = new SaxReader(this.context, { entities });
    this.sax.resume({
      line,
      roots,
      doctype,
      openNames: Array.from(open, (name) => this.spellings[name]),
    });
    this.sax.write(this.rest);
  }

  /** Whether a reference stands for text alone. False also for a name that sax must judge. */
  private isText(name: string, isInText: boolean): boolean {
    if (isXmlName(name)) return !isInText || !this.entities.holdsElements(escapeForSax(name));
    if (!/^#\w*$/.test(name)) return false;
    const fault = faultOfReference(name);
    if (fault) this.context.warn(fault);
    return true;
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
      return closer + skipped.closer.length;
    }
    if (head.length < '<![CDATA['.length) return UNFINISHED;
    if (head !== '<!DOCTYPE' || this.roots > 0 || this.doctype !== '') return UNCOVERED;
    const end = doctypeEnd(bytes, start);
    if (end < 0) return end;
    if (end - start > LIMITS['characters in the DOCTYPE']) return UNCOVERED;
    this.doctype = this.decode(bytes.subarray(start, end));
    this.entities.declare(escapeForSax(this.doctype));
    return end;
  }

  private decode(bytes: Buffer): string {
    const decoder = decoderFor(this.context.charset);
    return decoder.write(bytes) + (decoder.end() ?? '');
  }
}
