/** Takes the comments and the quoted names out of Newick and NEXUS, a byte at a time. */
import { InputError } from '../../support/errors.js';
import { byteSet } from '../reading/reader.js';
import { isBlank } from '../reading/tokenizer.js';

export const BLANK = 0x20;
/** In a NEXUS command, where it does not end a word. */
export const COMMENT = -1;
const DOUBLE_QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SEMICOLON = 0x3b;
const OPEN_COMMENT = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_COMMENT = 0x5d;

const IS_SYNTAX = byteSet(/[(),;]/);
const IS_PLAIN = byteSet(/[^ \t\r\n(),;'"[\]]/);
const IS_LETTER = byteSet(/[a-z\d\x80-\xff]/i);
/** Blanks, and the punctuation of NEXUS. */
const ENDS_WORD = byteSet(/[ \t\r\n()[\]{}/\\,;:=*"`+<>-]/);
/** PAML and HyPhy mark a branch with "#", "$" or "{". */
const FOLLOWS_NAME = byteSet(/[ \t\r\n),;:=[#${]/);

const QUOTING = "put a name with a quote in quotes, and double that one: 'd''Orb'";

/** A name in quotes. */
interface Quotation {
  readonly quote: number;
  /** Its last quote ends it, unless what comes next says otherwise. */
  mayBeOver: boolean;
  /** A backslash comes before the next byte, or came before that last quote. */
  isEscaped: boolean;
  /** A second quote has followed the escaped one, as where Biopython ends the name `3'`. */
  endsInPair: boolean;
  holdsSyntax: boolean;
  holdsSemicolon: boolean;
}

export class Lexer {
  private openComments = 0;
  private quotation?: Quotation;
  private previous = BLANK;
  /** A quote within a name, as in O'Brien, quotes nothing. */
  private isInName = false;
  /** One that looks as if it should, as in `Rosa 'Peace`, and has had no partner yet. */
  private looseQuote = 0;

  get isInComment(): boolean {
    return this.openComments > 0;
  }

  /**
   * The byte itself, or `BLANK` for what is not to be parsed. Of a quoted name, only the first quote
   * is left. Outside a tree, the rules are those of NEXUS commands, where a blank ends a word.
   */
  next(byte: number, isInTree: boolean): number {
    let parsed = BLANK;
    if (this.quotation && this.isQuoted(byte, this.quotation, isInTree)) this.previous = byte;
    else if (byte === OPEN_COMMENT || this.isInComment) {
      this.openComments += Number(byte === OPEN_COMMENT) - Number(byte === CLOSE_COMMENT);
      if (!isInTree) [parsed, this.previous] = [COMMENT, byte];
    } else {
      if (!isBlank(byte)) parsed = isInTree ? this.inTree(byte) : this.inCommand(byte);
      this.previous = byte;
    }
    return parsed;
  }

  /** Passes the bytes that only lengthen an unquoted name, which are most of a file. */
  afterName(bytes: Buffer, start: number): number {
    if (!this.isInName || this.quotation || this.isInComment) return start;
    let at = start;
    while (at < bytes.length && IS_PLAIN[bytes[at]] === 1) at++;
    if (at > start) this.previous = bytes[at - 1];
    return at;
  }

  end(): void {
    if (this.quotation && !this.quotation.mayBeOver) {
      throw new InputError('the text ends inside a quoted name: a quote has no partner');
    }
    if (this.isInComment) throw new InputError('the text ends inside a comment');
  }

  private inCommand(byte: number): number {
    if (byte === APOSTROPHE && ENDS_WORD[this.previous] === 1) this.openQuotation(byte);
    return byte;
  }

  private inTree(byte: number): number {
    if (IS_SYNTAX[byte] === 1) {
      if (this.looseQuote !== 0) {
        throw new InputError(
          `a quote within a name may or may not quote the "," or ")" after it; ${QUOTING}`,
        );
      }
    } else if (byte === APOSTROPHE || byte === DOUBLE_QUOTE) {
      if (!this.isInName) this.openQuotation(byte);
      else if (byte === this.looseQuote) this.looseQuote = 0;
      else if (IS_LETTER[this.previous] === 0) this.looseQuote ||= byte;
    } else if (byte === CLOSE_COMMENT) throw new InputError('a "]" closes no comment');
    this.isInName = IS_SYNTAX[byte] === 0;
    return byte;
  }

  private openQuotation(quote: number): void {
    this.quotation = {
      quote,
      mayBeOver: false,
      isEscaped: false,
      endsInPair: false,
      holdsSyntax: false,
      holdsSemicolon: false,
    };
  }

  /** A quote in a quoted name is doubled, as the standard has it, or has a backslash, as in Biopython. */
  private isQuoted(byte: number, name: Quotation, isInTree: boolean): boolean {
    if (name.mayBeOver) {
      if (isInTree && isBlank(byte)) return true;
      const isDoubled = byte === name.quote && this.previous === name.quote;
      if (FOLLOWS_NAME[byte] === 1 || !(isDoubled || name.isEscaped)) {
        this.closeQuotation(byte, name, isInTree);
        return false;
      }
      if (byte === name.quote) {
        name.mayBeOver = name.isEscaped;
        name.endsInPair = true;
        return true;
      }
    }
    name.mayBeOver = byte === name.quote;
    name.endsInPair = false;
    if (!name.mayBeOver) name.isEscaped = byte === BACKSLASH && !this.isAfterBackslash(name);
    name.holdsSyntax ||= IS_SYNTAX[byte] === 1;
    name.holdsSemicolon ||= byte === SEMICOLON;
    return true;
  }

  private isAfterBackslash({ isEscaped }: Quotation): boolean {
    return isEscaped && this.previous === BACKSLASH;
  }

  private closeQuotation(next: number, name: Quotation, isInTree: boolean): void {
    this.quotation = undefined;
    // Outside a tree, a stray quote does harm only if it hides the end of a command.
    if (FOLLOWS_NAME[next] === 0 && (isInTree || (name.holdsSemicolon && ENDS_WORD[next] === 0))) {
      throw new InputError(`text follows a closing quote; ${QUOTING}`);
    }
    if (isInTree && name.isEscaped && !name.endsInPair) {
      throw new InputError(
        'a quote after a backslash may end its name, or be part of it; drop the backslash, and double a quote that is part of the name',
      );
    }
    if (name.quote === DOUBLE_QUOTE && name.holdsSyntax) {
      throw new InputError(
        'some programs split a name in double quotes into clades; use single quotes',
      );
    }
  }
}
