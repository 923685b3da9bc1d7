import { byteSet } from '../reading/reader.js';
import { hashStep, NameTable } from '../reading/name-table.js';
import type { Warn } from '../sources/bytes.js';
import type { Entities } from './entities.js';
import { escapeForSax, isXmlName } from './names.js';
import { faultOfReference, STRAY_AMPERSAND } from './warnings.js';

// What a token's reader returns in place of the position after it.
export const UNFINISHED = -1;
export const UNCOVERED = -2;

const SEMICOLON = 0x3b;
const IN_REFERENCE = byteSet(/[\w#:.\x80-\xff-]/);
const MOST_REMEMBERED = 1 << 16;

/** What `scan` does at an "&". Each distinct reference is looked into once. */
export class References {
  private readonly seen = new NameTable();

  constructor(
    private readonly entities: Entities,
    private readonly decode: (bytes: Buffer) => string,
    private readonly warn: Warn,
  ) {}

  /** Returns the position after the reference at `start`. */
  skip(bytes: Buffer, start: number, isInText: boolean): number {
    let [at, hash] = [start + 1, Number(isInText)];
    while (at < bytes.length && IN_REFERENCE[bytes[at]] === 1) hash = hashStep(hash, bytes[at++]);
    if (at === bytes.length) return UNFINISHED;
    if (bytes[at] !== SEMICOLON) {
      this.warn(STRAY_AMPERSAND);
      return at;
    }
    if (this.seen.find(bytes, start + 1, at, hash) >= 0) return at + 1;
    const name = bytes.subarray(start + 1, at);
    if (!this.isText(this.decode(name), isInText)) return UNCOVERED;
    if (this.seen.size < MOST_REMEMBERED) this.seen.add(name, hash);
    return at + 1;
  }

  /** False also for a name that sax must judge. */
  private isText(name: string, isInText: boolean): boolean {
    if (isXmlName(name)) return !isInText || !this.entities.holdsElements(escapeForSax(name));
    if (!/^#\w*$/.test(name)) return false;
    const fault = faultOfReference(name);
    if (fault) this.warn(fault);
    return true;
  }
}
