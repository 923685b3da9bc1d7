/** sax, configured and mended: strict, bounded in memory, and with errors that name their cause. */
import type Sax from 'sax';
import { InputError } from '../../support/errors.js';
import onDemand from '../../support/on-demand.cjs';
import { LIMITS, withinLimit } from '../trees/limits.js';
import { unescapeFromSax } from './names.js';
import {
  faultOfReference,
  HYPHENS_IN_COMMENT,
  ODD_ATTRIBUTE,
  STRAY_AMPERSAND,
} from './warnings.js';

export interface SaxHandler {
  /** `depth` is 0 for a root. */
  open(name: string, attributes: object, depth: number): void;
  close(): void;
  text(text: string): void;
  doctype(text: string): void;
  /** What to put in the text for a reference. Not empty. */
  entity(name: string): string;
  warn(message: string): void;
  /** Then a fault among a tag's attributes cannot change the tree. */
  readonly ignoresAttributes?: boolean;
}

/** The fields of sax's parser that its typings leave out. They are why its version is pinned. */
interface Parser extends Sax.SAXParser {
  c: string;
  state: number;
  tags: Sax.Tag[];
  closedRoot: boolean;
  bufferCheckPosition: number;
  doctype: string | true;
  tagName: string;
  attribName: string;
  entity: string;
  attribValue: string;
  comment: string;
  procInstName: string;
  procInstBody: string;
  sgmlDecl: string;
}

/** `STATE` gives the number of a name, and the name of a number. */
type SaxModule = typeof Sax & { STATE: Record<string | number, number | string> };

let sax: SaxModule | undefined;
const loadSax = (): SaxModule => (sax ??= onDemand.sax() as SaxModule);

const BETWEEN_TAGS = /^(BEGIN|TEXT$)/;
const IN_TEXT = /^(BEGIN|TEXT|CDATA)/;

/**
 * A fault that cannot change the tree. sax would go on after it, but swallow the character that it
 * stopped at, which may begin a tag. So it is interrupted, and reads that again in `nextState`.
 */
class Slip extends Error {
  constructor(
    readonly warning: string,
    readonly nextState: string,
  ) {
    super(warning);
  }
}

/** An escaped code unit takes five characters. */
const SHORT_NAME = LIMITS['characters in a name'];
const LONGEST_ESCAPED_NAME = 5 * SHORT_NAME;

const CAUSES: Record<string, string> = {
  'Non-whitespace before first tag.': 'not XML: it does not begin with a tag',
  'Text data outside of root node.': 'text outside the root element',
  'Unencoded <': 'a "<" that begins no tag; write &lt; for it',
};

const IN_ATTRIBUTES =
  /^(Attribute without value|No whitespace between attributes|Invalid attribute name|Unquoted attribute value)$/;
/** These suggest that a tag's end or a quote is missing, or that the charset is wrong. */
const SPOILS_TAG = /["'<\0]/;

const checkName = (name: string): void =>
  withinLimit('characters in a name', name.length > SHORT_NAME ? unescapeFromSax(name).length : 0);

export class SaxEvents {
  private readonly parser = loadSax().parser(true) as Parser;
  private depth = 0;
  private attributeCount = 0;
  // Of the tag being read. With both, a missing quote may have hidden other tags.
  private hasOddAttribute = false;
  private hasTagInValue = false;

  constructor(private readonly handler: SaxHandler) {
    const { parser } = this;
    // sax's own limit of 64 KiB refuses real attributes; `write` applies ours.
    parser.bufferCheckPosition = Infinity;
    parser.ENTITIES = new Proxy({}, { get: (_, name: string) => this.reference(name) });
    parser.onerror = ({ message }) => this.fail(message.slice(0, message.indexOf('\n')));
    // In sax's own object, an attribute `__proto__` would be lost.
    parser.onopentagstart = (tag) =>
      (tag.attributes = Object.create(null) as Sax.Tag['attributes']);
    parser.onattribute = ({ name, value }) => {
      withinLimit('attributes of an element', ++this.attributeCount);
      checkName(name);
      this.hasTagInValue ||= value.includes('<');
    };
    parser.onopentag = ({ name, attributes }) => {
      // sax notices only some further roots, so that check is left to the handler.
      parser.closedRoot = false;
      this.attributeCount = 0;
      this.hasOddAttribute = this.hasTagInValue = false;
      withinLimit('levels of nesting', parser.tags.length);
      handler.open(name, attributes, this.depth++);
    };
    parser.onclosetag = () => {
      this.depth--;
      handler.close();
    };
    parser.ontext = parser.oncdata = (text) => {
      if (this.depth > 0) handler.text(text);
    };
    parser.ondoctype = (text) => {
      withinLimit('characters in the DOCTYPE', text.length);
      handler.doctype(text);
    };
    parser.onsgmldeclaration = () => this.fail('a "<!" that begins no comment, CDATA or DOCTYPE');
  }

  /** Counts from 1. */
  get line(): number {
    return this.parser.line + 1;
  }

  set line(line: number) {
    this.parser.line = line - 1;
  }

  /** Takes text that went through `escapeForSax`. */
  write(text: string): void {
    const { parser } = this;
    for (let rest = text; rest !== '';) rest = this.writeUpToSlip(rest);
    parser.flush();
    this.hasTagInValue ||= parser.attribValue.includes('<');
    // sax grows these a character at a time, at some 30 bytes each, and we need none of them.
    parser.attribValue = parser.comment = parser.procInstName = parser.procInstBody = '';
    for (const name of [parser.tagName, parser.attribName, parser.entity, parser.sgmlDecl]) {
      if (name.length > LONGEST_ESCAPED_NAME) withinLimit('characters in a name', name.length);
    }
    if (parser.doctype !== true) withinLimit('characters in the DOCTYPE', parser.doctype.length);
    if (!IN_TEXT.test(this.state)) {
      withinLimit(
        'characters in one tag, comment or instruction',
        parser.position - parser.startTagPosition,
      );
    }
  }

  end(): void {
    if (this.parser.tags.length > 0) {
      throw new InputError(`the text ends inside <${this.innermost}>`);
    }
    if (!BETWEEN_TAGS.test(this.state)) {
      throw new InputError('the text ends inside markup');
    }
  }

  private get state(): string {
    return loadSax().STATE[this.parser.state] as string;
  }

  /** Returns what is left, from the character at which sax slipped. */
  private writeUpToSlip(text: string): string {
    const { parser } = this;
    const start = parser.position;
    try {
      parser.write(text);
      return '';
    } catch (error) {
      if (!(error instanceof Slip)) throw error;
      this.handler.warn(error.warning);
      if (error.nextState === 'TEXT') this.handler.text('&');
      Object.assign(parser, { state: loadSax().STATE[error.nextState], entity: '' }).resume();
      if (parser.c === '\n') parser.line--;
      return text.slice(--parser.position - start);
    }
  }

  /** Undefined leaves a character reference to sax. An attribute's value can hold no element. */
  private reference(name: string): string | undefined {
    checkName(name);
    const fault = name === '' ? STRAY_AMPERSAND : name.startsWith('#') && faultOfReference(name);
    if (fault) this.handler.warn(fault);
    else if (name.startsWith('#')) return undefined;
    return !fault && this.state === 'TEXT_ENTITY' ? this.handler.entity(name) : 'x';
  }

  private get innermost(): string {
    return unescapeFromSax(this.parser.tags.at(-1)?.name ?? '');
  }

  private isOddAttribute(message: string): boolean {
    if (!this.handler.ignoresAttributes || this.hasTagInValue) return false;
    // Such a slash is part of a value without quotes.
    const isSlash = this.hasOddAttribute && this.state === 'OPEN_TAG_SLASH';
    return (isSlash || IN_ATTRIBUTES.test(message)) && !SPOILS_TAG.test(this.parser.c);
  }

  private passAttribute(message: string): void {
    const { parser } = this;
    this.hasOddAttribute = true;
    if (message !== 'Invalid attribute name' || parser.c === '/') {
      throw new Slip(ODD_ATTRIBUTE, 'ATTRIB');
    }
    if (parser.c === '=') throw new Slip(ODD_ATTRIBUTE, 'ATTRIB_NAME');
    this.handler.warn(ODD_ATTRIBUTE);
    parser.resume();
  }

  private fail(message: string): void {
    const { parser } = this;
    // Concatenated documents each bring their own byte-order mark and DOCTYPE.
    const isMark = parser.c === '\uFEFF' && message.startsWith('Text data');
    const isDoctype = message.startsWith('Inappropriately located doctype');
    if (parser.closedRoot && (isMark || isDoctype)) return void parser.resume();
    if (message === 'Malformed comment') throw new Slip(HYPHENS_IN_COMMENT, 'COMMENT_ENDING');
    if (message === 'Invalid character in entity name') {
      throw new Slip(
        STRAY_AMPERSAND,
        this.state === 'TEXT_ENTITY' ? 'TEXT' : 'ATTRIB_VALUE_QUOTED',
      );
    }
    if (this.isOddAttribute(message)) return this.passAttribute(message);
    if (message === 'Unexpected close tag') {
      throw new InputError(
        `expected </${this.innermost}>, but found </${unescapeFromSax(parser.tagName)}>`,
      );
    }
    const cause = CAUSES[message] ?? message[0].toLowerCase() + message.slice(1).replace(/\.$/, '');
    const isSuspect = parser.c > '\x7f' || parser.c === '\0';
    throw new InputError(
      isSuspect ? `${cause} (if the charset is wrong, name it with --charset)` : cause,
    );
  }
}
