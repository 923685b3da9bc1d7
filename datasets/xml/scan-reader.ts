/**
 * A parser that looks only for structure, in the raw bytes. It checks names, nesting and the end of the
 * input, and skips text and attributes unread. At anything else, from an entity that may hold elements
 * to a fault, it hands the rest of the file to sax, so errors read the same with either parser.
 */
import { IntList } from '../../support/int-list.js';
import { LIMITS } from '../limits.js';
import type { TreeBuilder } from '../tree-builder.js';
import { canonical, decoderFor } from './charset.js';
import { NameTable } from './name-table.js';
import { escapeForSax, isXmlName, Names } from './names.js';
import type { XmlOptions } from './options.js';
import { SaxReader, type Reader } from './sax-reader.js';

const [NEWLINE, SPACE, BANG, QUOTE, APOSTROPHE, SLASH, LESS, GREATER, QUESTION] =
  Buffer.from('\n !"\'/<>?');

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

const LITERAL = `"[^"]*"|'[^']*'`;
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
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk;
    const hasMark = this.isAtStart && BYTE_ORDER_MARK.equals(bytes.subarray(0, 3));
    this.isAtStart = false;
    const isCovered = this.scan(bytes, hasMark ? 3 : 0);
    if (!isCovered || this.rest.length > LONGEST_TOKEN) this.handOver();
  }

  end(): string[] {
    const isWhole = this.roots > 0 && this.open.length === 0 && this.rest.length === 0;
    return (this.sax ?? (isWhole ? undefined : this.handOver()))?.end() ?? [];
  }

  private handOver(): SaxReader {
    const { ownLine: line, roots, doctype } = this;
    const openNames = Array.from(this.open.view(), (name) => this.spellings[name]);
    this.sax = new SaxReader(this.builder, this.charset, this.options);
    this.sax.resume({ line, roots, doctype, openNames });
    this.sax.write(this.rest);
    return this.sax;
  }

  /** Reads whole tokens, and keeps what follows them. False if sax must take over from there. */
  private scan(bytes: Buffer, from: number): boolean {
    const end = bytes.length;
    let at = from;
    let next = at;
    while (next >= 0) {
      at = next;
      let lines = 0;
      if (this.open.length > 0) {
        for (let byte; at < end && (byte = bytes[at]) !== LESS; at++) if (byte === NEWLINE) lines++;
      } else {
        for (; at < end && isBlank(bytes[at]); at++) if (bytes[at] === NEWLINE) lines++;
      }
      this.ownLine += lines;
      if (at + 1 >= end) next = UNFINISHED;
      else if (bytes[at] !== LESS) next = UNCOVERED;
      else if (bytes[at + 1] === SLASH) next = this.endTag(bytes, at);
      else if (bytes[at + 1] === BANG || bytes[at + 1] === QUESTION)
        next = this.otherMarkup(bytes, at);
      else next = this.startTag(bytes, at);
    }
    this.rest = bytes.subarray(at);
    return next === UNFINISHED;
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
