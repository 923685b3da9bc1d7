/**
 * File names are bytes, and need not be UTF-8. In such a name, each byte past ASCII is held as a
 * lone surrogate, U+DC80 to U+DCFF, which no real text has.
 */
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';

const HELD_BYTE = /([\uDC80-\uDCFF])/gu;
const OFFSET = 0xdc00;

export function nameFrom(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : OFFSET + byte)).join(
    '',
  );
}

/** The path as the file system takes it. */
export function onDisk(path: string): string | Buffer {
  const parts = path.split(HELD_BYTE);
  if (parts.length === 1) return path;
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - OFFSET) : Buffer.from(part))),
  );
}

/** Spells the held bytes as in an address: `caf%E9`. */
export function legible(text: string): string {
  return text.replace(
    HELD_BYTE,
    (held) => `%${(held.charCodeAt(0) - OFFSET).toString(16).toUpperCase()}`,
  );
}

const ABSOLUTE_PATH = /(?<![\w.,</}-])\/(?!(usr|bin|dev|proc|lib)\/)[^\s"':,;()/]+\/[^\s"':,;()]*/g;

/** A text whose paths start from the current folder, except those that are the same on all machines. */
export const withRelativePaths = (text: string): string =>
  text.replaceAll(`${process.cwd()}/`, './').replace(ABSOLUTE_PATH, (path) => relative('', path));

export const exists = (path: string): boolean => existsSync(onDisk(path));

/** Node has replaced such bytes in an argument by U+FFFD. This finds the one file that was meant. */
export function pathMeantBy(argument: string): string {
  if (!argument.includes('\uFFFD') || exists(argument)) return argument;
  const [folder, name] = [pathMeantBy(dirname(argument)), basename(argument)];
  const entries = exists(join(folder, '/')) ? readdirSync(onDisk(folder), 'buffer') : [];
  const alike = entries.filter((entry) => entry.toString() === name);
  return alike.length === 1 ? join(folder, nameFrom(alike[0])) : argument;
}
