/**
 * A parser that looks for structure in the raw bytes, and never decodes text. At anything that it
 * does not cover, from an entity that holds elements to a fault, it hands the rest of the file to
 * sax, so errors read the same with either parser.
 */
import { IntList } from '../../support/int-list.js';
import { decoderFor } from '../reading/charset.js';
import { hashStep, NameTable } from '../reading/name-table.js';
import { ByteReader, byteSet, isBlank, type Context } from '../reading/reader.js';
import { LITERAL } from './dtd.js';
import { Entities } from './entities.js';
import { escapeForSax, isXmlName, Names } from './names.js';
import { SaxReader } from './sax-reader.js';
import { References, UNCOVERED, UNFINISHED } from './scan-references.js';
import { HYPHENS_IN_COMMENT } from './warnings.js';

const BANG = 0x21;
const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;

const IN_NAME = byteSet(/[\w:.\x80-\xff-]/);

const SKIPPED = [
  { opener: '<!--', closer: '-->' },
  { opener: '<![CDATA[', closer: ']]>' },
  { opener: '<?', closer: '?>' },
];

const DOCTYPE_TOKEN = new RegExp(
  `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|${LITERAL}|["'[\\]>]`,
  'g',
);

function afterBlanks(bytes: Buffer, at: number): number {
  while (at < bytes.length && isBlank(bytes[at])) at++;
  return at;
}

function doctypeEnd(bytes: Buffer, start: number): number {
  let isInSubset = false;
  for (const { 0: token, index } of bytes.toString('latin1', start).matchAll(DOCTYPE_TOKEN)) {
    if (token === '"' || token === "'") break;
    if (token === '[' || token === ']') isInSubset = token === '[';
    if (token === '>' && !isInSubset) return start + index + 1;
  }
  return UNFINISHED;
}

export class ScanReader extends ByteReader {
  private readonly names: Names;
  private readonly entities: Entities;
  private readonly references: References;
  private readonly table = new NameTable();
  private readonly spellings: string[] = [];
  private readonly labels = new IntList();
  private readonly open = new IntList();
  private roots = 0;
  private doctype = '';
  private sax?: SaxReader;

  constructor(context: Context) {
    super(context);
    this.names = new Names(context.builder, context.options.localNames ?? false);
    this.entities = new Entities(context.warn);
    this.references = new References(this.entities, (bytes) => this.decode(bytes), context.warn);
  }

  override get line(): number {
    return this.sax?.line ?? super.line;
  }

  override write(chunk: Buffer): void {
    if (this.sax) this.sax.write(chunk);
    else super.write(chunk);
  }

  end(): void {
    const isWhole = this.roots > 0 && this.open.length === 0 && this.rest.length === 0;
    if (!isWhole) this.handOver();
    if (this.sax) this.sax.end();
    else this.entities.warnOfUnresolved();
  }

  protected read(bytes: Buffer): void {
    let next = this.position;
    while (next >= 0) next = this.token(bytes, next);
    if (next === UNCOVERED) this.handOver();
  }

  protected override onLongToken(): void {
    this.handOver();
  }

  private handOver(): void {
    if (this.sax) return;
    const { line, roots, doctype, entities } = this;
    const openNames = Array.from(this.open.view(), (name) => this.spellings[name]);
    this.sax = new SaxReader(this.context, { entities });
    this.sax.resume({ line, roots, doctype, openNames });
    this.sax.write(this.rest);
  }

  private token(bytes: Buffer, at: number): number {
    const end = bytes.length;
    if (this.open.length === 0) at = afterBlanks(bytes, at);
    else for (let byte; at < end && (byte = bytes[at]) !== LESS && byte !== AMPERSAND;) at++;
    this.position = at;
    if (at + 1 >= end) return UNFINISHED;
    if (bytes[at] !== LESS) {
      return this.open.length > 0 ? this.references.skip(bytes, at, true) : UNCOVERED;
    }
    const second = bytes[at + 1];
    if (second === SLASH) return this.endTag(bytes, at);
    return second === BANG || second === QUESTION
      ? this.otherMarkup(bytes, at)
      : this.startTag(bytes, at);
  }

  private startTag(bytes: Buffer, start: number): number {
    const end = bytes.length;
    let at = start + 1;
    let hash = 0;
    for (let byte; at < end && IN_NAME[(byte = bytes[at])] === 1; at++) hash = hashStep(hash, byte);
    const nameEnd = at;
    while (at >= 0 && at < end && isBlank(bytes[at])) {
      at = this.attribute(bytes, afterBlanks(bytes, at));
    }
    if (at < 0) return at;
    const isEmpty = at < end && bytes[at] === SLASH;
    if (isEmpty) at++;
    if (at === end) return UNFINISHED;
    if (bytes[at] !== GREATER) return UNCOVERED;
    let name = this.table.find(bytes, start + 1, nameEnd, hash);
    if (name < 0) name = this.learn(bytes.subarray(start + 1, nameEnd), hash);
    if (name < 0) return UNCOVERED;
    if (this.open.length === 0) {
      if (this.roots > 0 && !this.context.options.forest) return UNCOVERED;
      this.roots++;
    }
    this.openNode(this.labels.data[name]);
    if (isEmpty) this.builder.close();
    else this.open.push(name);
    return at + 1;
  }

  /** Skips an attribute, if one begins here. A stray quote could hide tags, so its form is checked. */
  private attribute(bytes: Buffer, start: number): number {
    const end = bytes.length;
    let at = start;
    while (at < end && IN_NAME[bytes[at]] === 1) at++;
    if (at === start) return at;
    if ((at = afterBlanks(bytes, at)) === end) return UNFINISHED;
    if (bytes[at] !== EQUALS) return UNCOVERED;
    if ((at = afterBlanks(bytes, at + 1)) === end) return UNFINISHED;
    const quote = bytes[at++];
    if (quote !== QUOTE && quote !== APOSTROPHE) return UNCOVERED;
    for (let byte; at < end;) {
      if ((byte = bytes[at]) === quote) return at + 1;
      if (byte !== AMPERSAND) at++;
      else if ((at = this.references.skip(bytes, at, false)) < 0) return at;
    }
    return UNFINISHED;
  }

  private learn(bytes: Buffer, hash: number): number {
    const spelling = this.decode(bytes);
    if (!isXmlName(spelling)) return UNCOVERED;
    this.spellings.push(spelling);
    this.labels.push(this.names.element(escapeForSax(spelling)));
    return this.table.add(bytes, hash);
  }

  private endTag(bytes: Buffer, start: number): number {
    const { open } = this;
    if (open.length === 0) return UNCOVERED;
    let at = this.table.endOf(open.data[open.length - 1], bytes, start + 2, bytes.length);
    if (at < 0) return bytes.includes(GREATER, start) ? UNCOVERED : UNFINISHED;
    if ((at = afterBlanks(bytes, at)) === bytes.length) return UNFINISHED;
    if (bytes[at] !== GREATER) return UNCOVERED;
    open.length--;
    this.builder.close();
    return at + 1;
  }

  private otherMarkup(bytes: Buffer, start: number): number {
    const head = bytes.toString('latin1', start, start + '<![CDATA['.length);
    const skipped = SKIPPED.find(({ opener }) => head.startsWith(opener));
    if (skipped && (this.open.length > 0 || head !== '<![CDATA[')) {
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
    this.doctype = this.decode(bytes.subarray(start, end));
    this.entities.declare(escapeForSax(this.doctype));
    return end;
  }

  private decode(bytes: Buffer): string {
    const decoder = decoderFor(this.context.charset);
    return decoder.write(bytes) + (decoder.end() ?? '');
  }
}
