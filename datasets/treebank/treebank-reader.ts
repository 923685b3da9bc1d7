/** Bracketed treebanks, as `(S (NP (DT the) (NN cat)))`. A node is a bracket, and words are text. */
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { hashStep, NameTable } from '../reading/name-table.js';
import { TEXT } from '../trees/provenance.js';
import { byteSet, decodeName, requireFirstRoot, unexpected } from '../reading/reader.js';
import { TextReader } from '../reading/text-reader.js';
import { isBlank } from '../reading/tokenizer.js';
import { withinLimit } from '../trees/limits.js';
import { bracketsInWords } from './word-brackets.js';

/** The Penn Treebank puts a bracket without a category around each sentence. */
const NO_CATEGORY = '#top';

const OPEN = 0x28;
const SLASH = 0x2f;
const IN_CATEGORY = byteSet(/[^ \t\r\n()]/);

const LINE_COMMENT = /^([*#;%]|\/\/)/;
/** CorpusSearch writes these. Within a sentence, one without a blank is a word. */
const BLOCK_COMMENT = /^\/(~?)\*(\s?)/;

/** A sentence's later lines are indented, so any other line ends a passage. */
const NEXT_PASSAGE = /[\r\n][^\s)]/g;
const LONGEST_PASSAGE = 1 << 16;
const BRACKET_ADVICE = 'if a word is a bracket, write -LRB- or -RRB- for it';

export class TreebankReader extends TextReader {
  private readonly table = new NameTable();
  private readonly labels = new IntList();
  private roots = 0;
  private wantsCategory = false;
  private hasWords = false;
  /** The chunk, with a character for each byte. */
  private text = '';
  /** Up to here, the brackets that are words are known. */
  private passageEnd = 0;
  private inWords?: ReadonlySet<number>;

  end(): void {
    this.readToEnd();
    if (this.depth > 0 || this.wantsCategory) {
      throw new InputError(`the treebank ends inside a bracket; ${BRACKET_ADVICE}`);
    }
    if (this.roots === 0) throw new InputError('there is no bracket');
  }

  protected read(bytes: Buffer): void {
    // This byte is part of many letters in UTF-8, but a blank to a regular expression.
    this.text = bytes.toString('latin1').replaceAll('\xa0', '_');
    this.passageEnd = 0;
    this.inWords = undefined;
    while (this.skipComment() && this.position < bytes.length) {
      const byte = bytes[this.position];
      if (isBlank(byte)) this.position++;
      else if (!(this.wantsCategory ? this.readCategory(bytes) : this.readToken(bytes))) return;
    }
  }

  /** Like the others below, it returns false if the chunk ends too soon. */
  private readToken(bytes: Buffer): boolean {
    const byte = bytes[this.position];
    if (byte === OPEN && this.position >= this.passageEnd && !this.surveyPassage()) return false;
    if (this.depth === 0 && byte !== OPEN) return this.readBetweenSentences(byte);
    if (this.isInWord(bytes, this.position)) {
      if (byte === SLASH && this.ahead(4) === undefined) return false;
      if (byte !== SLASH || !this.beginsBlockComment()) this.skipWord(bytes);
      return true;
    }
    if (this.depth === 0) requireFirstRoot(this.roots++, this.context.options, 'sentence');
    if (this.hasWords && this.context.options.text) this.builder.leaf(this.builder.labelOf(TEXT));
    this.hasWords = false;
    if (byte === OPEN) this.wantsCategory = true;
    else this.builder.close();
    this.position++;
    return true;
  }

  private surveyPassage(): boolean {
    const { position, text } = this;
    const limit = position + LONGEST_PASSAGE;
    NEXT_PASSAGE.lastIndex = position;
    const next = NEXT_PASSAGE.exec(text)?.index;
    if (next === undefined && text.length <= limit && !this.isAtEnd) return false;
    this.passageEnd = Math.min(next ?? text.length, limit);
    const passage = text.slice(position, this.passageEnd);
    const places = bracketsInWords(passage, this.depth, this.context.warn);
    this.inWords = places.length > 0 ? new Set(places.map((at) => position + at)) : undefined;
    return true;
  }

  private readBetweenSentences(byte: number): boolean {
    const text = this.ahead(4);
    if (text === undefined) return false;
    if (LINE_COMMENT.test(text)) this.beginComment();
    else if (!this.beginsBlockComment() && !this.skipByteOrderMark()) {
      const { message } = unexpected(byte, 'the "(" of a sentence');
      throw new InputError(this.roots > 0 ? `${message}; ${BRACKET_ADVICE}` : message);
    }
    return true;
  }

  private beginsBlockComment(): boolean {
    const [opener, tilde, blank] = BLOCK_COMMENT.exec(this.ahead(4) ?? '') ?? [];
    if (!opener || (this.depth > 0 && !blank)) return false;
    if (this.depth > 0) this.context.warn(`"${opener.trim()}" in a sentence begins a comment`);
    this.position += opener.length;
    this.beginComment(`*${tilde}/`);
    return true;
  }

  private isInWord(bytes: Buffer, at: number): boolean {
    return IN_CATEGORY[bytes[at]] === 1 || this.inWords?.has(at) === true;
  }

  private skipWord(bytes: Buffer): void {
    let at = this.position + 1;
    while (at < bytes.length && this.isInWord(bytes, at)) at++;
    this.position = at;
    this.hasWords = true;
  }

  private readCategory(bytes: Buffer): boolean {
    const start = this.position;
    let [end, hash] = [start, 0];
    while (end < bytes.length && this.isInWord(bytes, end)) hash = hashStep(hash, bytes[end++]);
    if (end === bytes.length) return false;
    const category = this.table.intern(bytes, start, end, hash);
    if (category === this.labels.length) {
      const name = decodeName(bytes.subarray(start, end));
      withinLimit('characters in a name', name.length);
      this.labels.push(this.builder.labelOf(name || NO_CATEGORY));
    }
    this.openNode(this.labels.data[category]);
    this.wantsCategory = false;
    this.position = end;
    return true;
  }
}
