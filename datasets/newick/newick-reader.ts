/** Phylogenies, as `((A:0.1,B:0.2)90:0.3,C);`. A node is a clade, and names and lengths are text. */
import { InputError } from '../../support/errors.js';
import { TEXT } from '../reading/options.js';
import { ByteReader, requireFirstRoot, unexpected } from '../reading/reader.js';
import { isBlank } from '../reading/tokenizer.js';

const CLADE = 'clade';

const APOSTROPHE = 0x27;
const OPEN = 0x28;
const CLOSE = 0x29;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const OPEN_COMMENT = 0x5b;
const CLOSE_COMMENT = 0x5d;

export class NewickReader extends ByteReader {
  private label?: number;
  private roots = 0;
  /** The innermost clade has had a name, a length or its children, so no "(" may follow. */
  private isPastChildren = false;
  private hasText = false;
  private isInQuotes = false;
  /** An apostrophe within a bare name, as in O'Brien, quotes nothing. */
  private isInBareName = false;
  private openComments = 0;

  end(): void {
    if (this.isInQuotes) throw new InputError('the text ends inside a quoted name');
    if (this.openComments > 0) throw new InputError('the text ends inside a comment');
    if (this.depth > 1) throw new InputError('the text ends inside a clade');
    if (this.roots === 0) throw new InputError('there is no clade');
    if (this.depth === 0) return;
    this.context.warn('the last tree does not end in ";"');
    this.closeClade();
  }

  protected read(bytes: Buffer): void {
    for (; this.position < bytes.length; this.position++) {
      const byte = bytes[this.position];
      if (this.isInQuotes) this.isInQuotes = byte !== APOSTROPHE;
      else if (byte === OPEN_COMMENT) this.openComments++;
      else if (this.openComments > 0) this.openComments -= Number(byte === CLOSE_COMMENT);
      else if (!isBlank(byte)) this.step(byte);
    }
  }

  private step(byte: number): void {
    if (this.depth === 0) {
      requireFirstRoot(this.roots++, this.context.options, 'tree');
      this.openClade();
    }
    const separators = this.depth > 1 ? '"," or ")"' : '";"';
    if (byte === OPEN) {
      if (this.isPastChildren) throw unexpected(byte, separators);
      this.openClade();
    } else if (byte === COMMA || byte === CLOSE || byte === SEMICOLON) {
      if ((byte === SEMICOLON) !== (this.depth === 1)) throw unexpected(byte, separators);
      this.closeClade();
      if (byte === COMMA) this.openClade();
    } else {
      this.isInQuotes = byte === APOSTROPHE && !this.isInBareName;
      this.isInBareName = !this.isInQuotes;
      this.hasText = this.isPastChildren = true;
    }
  }

  private openClade(): void {
    this.openNode((this.label ??= this.builder.labelOf(CLADE)));
    this.isPastChildren = false;
  }

  private closeClade(): void {
    if (this.hasText && this.context.options.text) this.builder.leaf(this.builder.labelOf(TEXT));
    this.builder.close();
    this.hasText = this.isInBareName = false;
    this.isPastChildren = true;
  }
}
