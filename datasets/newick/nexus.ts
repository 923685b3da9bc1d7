/** Follows the blocks and commands of a NEXUS file, to find where its trees begin. */
import { InputError } from '../../support/errors.js';
import { byteSet } from '../reading/reader.js';
import { BLANK, COMMENT } from './lexer.js';

const OPEN = 0x28;
const SEMICOLON = 0x3b;
const EQUALS = 0x3d;
const IN_WORD = byteSet(/[^ (;=*]/);
/** Longer than any keyword. */
const LONGEST_WORD = 16;
/** No longer command begins with one of these, so a comment after it is taken for a blank. */
const STANDS_ALONE = /^(.*#nexus|begin|u?tree)$/i;

export class NexusCommands {
  /** The name of the open block. */
  private block?: string;
  /** The first word of the open command. */
  private command?: string;
  private word = '';
  private previous = SEMICOLON;

  /** Takes a byte from the lexer. True if a tree comes next, which ends the command with its ";". */
  next(byte: number): boolean {
    if (byte === COMMENT) {
      if (this.command === undefined && STANDS_ALONE.test(this.word)) this.endWord();
      return false;
    }
    if (IN_WORD[byte] === 0) this.endWord();
    else if (this.word.length < LONGEST_WORD) this.word += String.fromCharCode(byte);
    if (byte === BLANK) return false;
    const isInTrees = this.block === 'trees';
    const isTree = this.command === 'tree' || this.command === 'utree';
    const isAssigned = this.previous === EQUALS && (isInTrees || isTree);
    const isLoose = this.block === undefined || (isInTrees && this.command === undefined);
    if (byte === OPEN && (isAssigned || isLoose)) {
      throw new InputError(
        'a tree is in no TREE command of a TREES block; put it in one, or in [ ]',
      );
    }
    if (byte === SEMICOLON && isInTrees && isTree) {
      throw new InputError('a TREE command has no "=" before its tree');
    }
    const beginsTree = byte === EQUALS && isInTrees && isTree;
    if (byte === SEMICOLON || beginsTree) this.command = undefined;
    this.previous = beginsTree ? SEMICOLON : byte;
    return beginsTree;
  }

  end(): void {
    this.endWord();
    if (this.block !== undefined || (this.command ?? 'end') !== 'end') {
      throw new InputError(
        'the last block has no END, so trees may be missing; if it is whole, add "END;"',
      );
    }
  }

  private endWord(): void {
    const word = this.word.toLowerCase();
    this.word = '';
    // Where files were joined, a byte-order mark may come before it.
    if (word === '' || word.endsWith('#nexus')) return;
    if (this.command === 'begin') this.block ??= word;
    if (this.command !== undefined) return;
    this.command = word;
    if (['begin', 'end', 'endblock'].includes(word)) this.block = undefined;
  }
}
