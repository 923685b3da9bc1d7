/**
 * A parser that looks only for structure, in the raw bytes. It checks names, nesting and the end of
 * the input, and skips text and attributes unread. At anything else, from an entity that may hold
 * elements to a fault, it hands the rest of the file to sax, so errors read the same with either
 * parser.
 */
import { IntList } from '../../support/int-list.js';
import { LIMITS } from '../trees/limits.js';
import type { TreeBuilder } from '../trees/tree-builder.js';
import { canonical, decoderFor } from './charset.js';
import { LITERAL } from './dtd.js';
import { NameTable } from './name-table.js';
import { escapeForSax, isXmlName, Names } from './names.js';
import type { XmlOptions } from './options.js';
import { SaxReader, type Reader } from './sax-reader.js';

const NEWLINE = 0x0a;
const SPACE = 0x20;
const BANG = 0x21;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS = 0x3c;
const GREATER = 0x3e;
const QUESTION = 0x3f;

// What a token's reader returns in place of the position after it.
const UNFINISHED = -1;
const UNCOVERED = -2;

/** An unfinished token is read again with each chunk, so long ones are left to sax. */
const LONGEST_TOKEN = 1 << 20;
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');

const ENDS_NAME = new Uint8Array(256).fill(1, 0, SPACE + 1);
ENDS_NAME[SLASH] = ENDS_NAME[GREATER] = 1;

const isBlank = (byte: number): boolean =>
  byte === SPACE || byte === NEWLINE || byte === 9 || byte === 13;

const SKIPPED = [
  { opener: '<!--', closer: '-->' },
  { opener: '<![CDATA[', closer: ']]>' },
  { opener: '<?', closer: '?>' },
];

const DOCTYPE_TOKEN = new RegExp(
  `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|${LITERAL}|["'[\\]>]`,
  'g',
);

/** The charsets in which a byte below 128 is always that ASCII character. */
export function canScan(charset: string, options: XmlOptions): boolean {
  const isAsciiBased = /^(utf8|(us)?ascii|latin\d|iso8859\d+|(windows|cp)125\d)$/.test(
    canonical(charset),
  );
  return isAsciiBased && !options.attributes && !options.text;
}

export class ScanReader implements Reader {
  private readonly names: Names;
  private readonly table = new NameTable();
  private readonly spellings: string[] = [];
  private readonly labels = new IntList();
  private readonly open = new IntList();
  private rest: Buffer = Buffer.alloc(0);
  private buffer = Buffer.alloc(0);
  /** Where the token being read begins. */
  private position = 0;
  private isAtStart = true;
  private ownLine = 1;
  private roots = 0;
  private doctype = '';
  private sax?: SaxReader;

  constructor(
    private readonly builder: TreeBuilder,
    private readonly charset: string,
    private readonly options: XmlOptions,
  ) {
    this.names = new Names(builder, options.localNames ?? false);
  }

  get line(): number {
    return this.sax?.line ?? this.ownLine;
  }

  /** The first chunk must hold the whole byte-order mark, if there is one. */
  write(chunk: Buffer): void {
    if (this.sax) return this.sax.write(chunk);
    const bytes = this.afterRest(chunk);
    this.position = this.isAtStart && BYTE_ORDER_MARK.equals(bytes.subarray(0, 3)) ? 3 : 0;
    this.isAtStart = false;
    const stop = this.scan(bytes);
    this.rest = bytes.subarray(this.position);
    if (stop === UNCOVERED || this.rest.length > LONGEST_TOKEN) this.handOver();
  }

  end(): string[] {
    const isWhole = this.roots > 0 && this.open.length === 0 && this.rest.length === 0;
    return (this.sax ?? (isWhole ? undefined : this.handOver()))?.end() ?? [];
  }

  /** One buffer serves all chunks, since fresh memory costs more than the copying. */
  private afterRest(chunk: Buffer): Buffer {
    const length = this.rest.length + chunk.length;
    if (length > this.buffer.length) this.buffer = Buffer.allocUnsafe(2 * length);
    chunk.copy(this.buffer, this.rest.copy(this.buffer));
    return this.buffer.subarray(0, length);
  }

  private handOver(): SaxReader {
    const { ownLine: line, roots, doctype } = this;
    const openNames = Array.from(this.open.view(), (name) => this.spellings[name]);
    this.sax = new SaxReader(this.builder, this.charset, this.options);
    this.sax.resume({ line, roots, doctype, openNames });
    this.sax.write(this.rest);
    return this.sax;
  }

  /** Reads whole tokens for as long as it can, and returns why it stopped. */
  private scan(bytes: Buffer): number {
    let next = this.position;
    while (next >= 0) next = this.token(bytes, next);
    return next;
  }

  private token(bytes: Buffer, at: number): number {
    const end = bytes.length;
    let lines = 0;
    if (this.open.length > 0) {
      for (let byte; at < end && (byte = bytes[at]) !== LESS; at++) {
        lines += Number(byte === NEWLINE);
      }
    } else {
      for (; at < end && isBlank(bytes[at]); at++) lines += Number(bytes[at] === NEWLINE);
    }
    this.ownLine += lines;
    this.position = at;
    if (at + 1 >= end) return UNFINISHED;
    if (bytes[at] !== LESS) return UNCOVERED;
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
    for (let byte; at < end && ENDS_NAME[(byte = bytes[at])] === 0; at++) {
      hash = (Math.imul(hash, 33) + byte) | 0;
    }
    const nameEnd = at;
    let lines = 0;
    for (let byte; at < end && (byte = bytes[at]) !== GREATER; at++) {
      if (byte === QUOTE || byte === APOSTROPHE) {
        for (let inner; ++at < end && (inner = bytes[at]) !== byte;) if (inner === NEWLINE) lines++;
      } else if (byte === NEWLINE) lines++;
      else if (byte === LESS) return UNCOVERED;
    }
    if (at >= end) return UNFINISHED;
    let name = this.table.find(bytes, start + 1, nameEnd, hash);
    if (name < 0) name = this.learn(bytes.subarray(start + 1, nameEnd), hash);
    if (name < 0 || this.open.length === LIMITS['levels of nesting']) return UNCOVERED;
    if (this.open.length === 0) {
      if (this.roots > 0 && !this.options.forest) return UNCOVERED;
      this.roots++;
    }
    this.ownLine += lines;
    this.builder.open(this.labels.data[name]);
    if (bytes[at - 1] === SLASH) this.builder.close();
    else this.open.push(name);
    return at + 1;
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
    let lines = 0;
    for (; at < bytes.length && bytes[at] !== GREATER; at++) {
      if (!isBlank(bytes[at])) return UNCOVERED;
      if (bytes[at] === NEWLINE) lines++;
    }
    if (at === bytes.length) return UNFINISHED;
    this.ownLine += lines;
    open.length--;
    this.builder.close();
    return at + 1;
  }

  private otherMarkup(bytes: Buffer, start: number): number {
    const head = bytes.toString('latin1', start, start + '<![CDATA['.length);
    const skipped = SKIPPED.find(({ opener }) => head.startsWith(opener));
    let end = head.length < '<![CDATA['.length ? UNFINISHED : UNCOVERED;
    if (skipped && (this.open.length > 0 || head !== '<![CDATA[')) {
      const closer = bytes.indexOf(skipped.closer, start + skipped.opener.length);
      end = closer < 0 ? UNFINISHED : closer + skipped.closer.length;
    } else if (head === '<!DOCTYPE' && this.roots === 0 && this.doctype === '') {
      end = this.doctypeEnd(bytes, start);
      if (end >= 0) this.doctype = this.decode(bytes.subarray(start, end));
    }
    for (let at = start; at < end; at++) if (bytes[at] === NEWLINE) this.ownLine++;
    return end;
  }

  /** An entity can hold an element only if some literal has a "<", or could spell one. */
  private doctypeEnd(bytes: Buffer, start: number): number {
    let isInSubset = false;
    for (const { 0: token, index } of bytes.toString('latin1', start).matchAll(DOCTYPE_TOKEN)) {
      if (token === '"' || token === "'") break;
      if (/^["'].*(<|&#(0*(38|60)|x0*(26|3c));)/is.test(token)) return UNCOVERED;
      if (token === '[' || token === ']') isInSubset = token === '[';
      if (token === '>' && !isInSubset) return start + index + 1;
    }
    return UNFINISHED;
  }

  private decode(bytes: Buffer): string {
    const decoder = decoderFor(this.charset);
    return decoder.write(bytes) + (decoder.end() ?? '');
  }
}
