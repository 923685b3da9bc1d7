/**
 * Phylogenies, as `((A:0.1,B:0.2)90:0.3,C);`, bare or in a NEXUS file. A node is a clade, and names
 * and lengths are text.
 */
import { InputError } from '../../support/errors.js';
import { TEXT } from '../trees/provenance.js';
import { requireFirstRoot, unexpected } from '../reading/reader.js';
import { TextReader } from '../reading/text-reader.js';
import { isBlank } from '../reading/tokenizer.js';
import { BLANK, Lexer } from './lexer.js';
import { NexusCommands } from './nexus.js';

const CLADE = 'clade';

const OPEN = 0x28;
const CLOSE = 0x29;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const OPEN_COMMENT = 0x5b;

/** PHYLIP writes the number of trees before them, and PAML that of the species and then that. */
const COUNTS = /^(?:\d+[ \t]+)?(\d+)(?=[ \t]*[\r\n([])/;
const NEXUS = /^(#nexus|begin\s)/i;
const LINE_COMMENT = /^(#|\/\/)/;
const LOOKAHEAD = 64;

export class NewickReader extends TextReader {
  private readonly lexer = new Lexer();
  private nexus?: NexusCommands;
  private label?: number;
  private roots = 0;
  private announcedRoots?: number;
  private hasBareRoot = false;
  /** The innermost clade has had a name, a length or its children, so no "(" may follow. */
  private isPastChildren = false;
  private hasText = false;

  end(): void {
    this.readToEnd();
    const { roots, announcedRoots = roots, context } = this;
    this.lexer.end();
    if (this.depth > 1 || (this.depth === 1 && !this.isPastChildren)) {
      throw new InputError('the text ends inside a clade');
    }
    if (this.depth === 1) {
      context.warn('the last tree does not end in ";"');
      this.closeClade();
    }
    this.nexus?.end();
    if (roots === 0) {
      if (!this.nexus) throw new InputError('there is no clade');
      // An alignment often lies beside the trees that were made from it.
      const cause = 'the NEXUS file has no tree in a TREES block';
      if (!context.options.forest) throw new InputError(cause);
      context.warn(cause);
    }
    if (this.hasBareRoot && roots > 1) {
      throw new InputError(
        'text without brackets, between the trees, may or may not be a tree; if not, put it in [ ]',
      );
    }
    const counts = `the count of trees says ${announcedRoots}, but the file has ${roots}`;
    if (announcedRoots > roots) throw new InputError(`${counts}; if it is whole, mend the count`);
    if (announcedRoots < roots) context.warn(counts);
  }

  protected read(bytes: Buffer): void {
    const { lexer } = this;
    while (this.skipComment() && this.position < bytes.length) {
      const byte = bytes[this.position];
      if (this.depth > 0) this.step(lexer.next(byte, true));
      else if (this.nexus) {
        if (this.nexus.next(lexer.next(byte, false))) this.openRoot();
      } else if (byte === OPEN_COMMENT || lexer.isInComment) lexer.next(byte, true);
      else if (!isBlank(byte)) {
        if (!this.readBeforeTree(byte)) return;
        continue;
      }
      this.position = lexer.afterName(bytes, this.position + 1);
    }
  }

  /** Passes what is no tree, or else opens a root. False if the chunk ends too soon to tell. */
  private readBeforeTree(byte: number): boolean {
    const text = byte === OPEN ? '(' : this.ahead(LOOKAHEAD);
    if (text === undefined) return false;
    const counts = COUNTS.exec(text);
    if (counts) {
      this.announcedRoots = (this.announcedRoots ?? this.roots) + Number(counts[1]);
      this.position += counts[0].length;
    } else if (byte === SEMICOLON) {
      this.context.warn('a ";" that ends no tree is passed over');
      this.position++;
    } else if (NEXUS.test(text)) this.nexus = new NexusCommands();
    else if (LINE_COMMENT.test(text)) this.beginComment();
    else if (!this.skipByteOrderMark()) {
      if (byte !== OPEN && this.roots > 0 && !this.context.options.forest) {
        throw unexpected(byte, 'nothing after the tree');
      }
      this.openRoot();
    }
    return true;
  }

  private step(byte: number): void {
    if (byte === BLANK) return;
    const separators = this.depth > 1 ? '"," or ")"' : '";"';
    if (byte === OPEN) {
      if (this.isPastChildren) throw unexpected(byte, separators);
      this.openClade();
    } else if (byte === COMMA || byte === CLOSE || byte === SEMICOLON) {
      if ((byte === SEMICOLON) !== (this.depth === 1)) throw unexpected(byte, separators);
      if (byte === SEMICOLON && !this.isPastChildren) throw unexpected(byte, 'a tree');
      this.closeClade();
      if (byte === COMMA) this.openClade();
    } else {
      this.hasBareRoot ||= !this.isPastChildren && this.depth === 1 && !this.nexus;
      this.hasText = this.isPastChildren = true;
    }
  }

  private openRoot(): void {
    requireFirstRoot(this.roots++, this.context.options, 'tree');
    this.openClade();
  }

  private openClade(): void {
    this.openNode((this.label ??= this.builder.labelOf(CLADE)));
    this.isPastChildren = false;
  }

  private closeClade(): void {
    if (this.hasText && this.context.options.text) this.builder.leaf(this.builder.labelOf(TEXT));
    this.builder.close();
    this.hasText = false;
    this.isPastChildren = true;
  }
}
