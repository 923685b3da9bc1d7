/** Bracketed treebanks, as `(S (NP (DT the) (NN cat)))`. A node is a bracket, and words are text. */
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { hashStep, NameTable } from '../reading/name-table.js';
import { TEXT } from '../reading/options.js';
import {
  ByteReader,
  byteSet,
  decodeName,
  requireFirstRoot,
  unexpected,
} from '../reading/reader.js';
import { isBlank } from '../reading/tokenizer.js';
import { withinLimit } from '../trees/limits.js';

/** The Penn Treebank puts a bracket without a category around each sentence. */
const NO_CATEGORY = '#top';

const OPEN = 0x28;
const CLOSE = 0x29;
const IN_CATEGORY = byteSet(/[^ \t\r\n()]/);
const BEGINS_COMMENT = byteSet(/[*#;%]/);
const ENDS_LINE = byteSet(/[\r\n]/);

export class TreebankReader extends ByteReader {
  private readonly table = new NameTable();
  private readonly labels = new IntList();
  private roots = 0;
  private wantsCategory = false;
  private hasWords = false;
  private isInComment = false;

  end(): void {
    if (this.depth > 0 || this.wantsCategory) {
      throw new InputError('the treebank ends inside a bracket');
    }
    if (this.roots === 0) throw new InputError('there is no bracket');
  }

  protected read(bytes: Buffer): void {
    for (; this.position < bytes.length; this.position++) {
      const byte = bytes[this.position];
      if (this.isInComment) this.isInComment = ENDS_LINE[byte] === 0;
      else if (isBlank(byte)) continue;
      else if (this.wantsCategory) {
        if (!this.readCategory(bytes)) return;
      } else if (byte === OPEN) {
        if (this.depth === 0) requireFirstRoot(this.roots++, this.context.options, 'sentence');
        this.endText();
        this.wantsCategory = true;
      } else if (this.depth === 0) {
        if (BEGINS_COMMENT[byte] === 0) throw unexpected(byte, 'the "(" of a sentence');
        this.isInComment = true;
      } else if (byte === CLOSE) {
        this.endText();
        this.builder.close();
      } else this.hasWords = true;
    }
  }

  /** Leaves `position` on its last byte. False if the chunk ends first. */
  private readCategory(bytes: Buffer): boolean {
    const start = this.position;
    let [end, hash] = [start, 0];
    while (end < bytes.length && IN_CATEGORY[bytes[end]] === 1) hash = hashStep(hash, bytes[end++]);
    if (end === bytes.length) return false;
    const category = this.table.intern(bytes, start, end, hash);
    if (category === this.labels.length) {
      const name = decodeName(bytes.subarray(start, end));
      withinLimit('characters in a name', name.length);
      this.labels.push(this.builder.labelOf(name || NO_CATEGORY));
    }
    this.openNode(this.labels.data[category]);
    this.wantsCategory = false;
    this.position = end - 1;
    return true;
  }

  private endText(): void {
    if (this.hasWords && this.context.options.text) this.builder.leaf(this.builder.labelOf(TEXT));
    this.hasWords = false;
  }
}
