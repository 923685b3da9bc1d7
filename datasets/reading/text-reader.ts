import { InputError } from '../../support/errors.js';
import { BYTE_ORDER_MARK, ByteReader, byteSet } from './reader.js';

const ENDS_LINE = byteSet(/[\r\n]/);
const END_OF_LINE = '\n';

/** A reader that can look ahead, and skips comments of any length. */
export abstract class TextReader extends ByteReader {
  protected isAtEnd = false;
  private commentEnd?: string;

  /** Reads what has been waiting for more bytes. */
  protected readToEnd(): void {
    this.isAtEnd = true;
    this.write(Buffer.alloc(0));
    if ((this.commentEnd ?? END_OF_LINE) !== END_OF_LINE) {
      throw new InputError('the text ends inside a comment');
    }
  }

  /** The next bytes, or undefined if some of them are still to come. */
  protected ahead(length: number): string | undefined {
    const { rest } = this;
    return rest.length >= length || this.isAtEnd ? rest.toString('latin1', 0, length) : undefined;
  }

  /** One is left where two files were joined. */
  protected skipByteOrderMark(): boolean {
    const isThere = BYTE_ORDER_MARK.equals(this.rest.subarray(0, BYTE_ORDER_MARK.length));
    if (isThere) this.position += BYTE_ORDER_MARK.length;
    return isThere;
  }

  protected beginComment(end = END_OF_LINE): void {
    this.commentEnd = end;
  }

  /** Moves past the open comment, if there is one. False if the chunk ends first. */
  protected skipComment(): boolean {
    const end = this.commentEnd;
    if (end === undefined) return true;
    const { rest } = this;
    const at =
      end === END_OF_LINE ? rest.findIndex((byte) => ENDS_LINE[byte] === 1) : rest.indexOf(end);
    this.position += at < 0 ? Math.max(0, rest.length - end.length + 1) : at + end.length;
    if (at >= 0) this.commentEnd = undefined;
    return at >= 0;
  }
}
