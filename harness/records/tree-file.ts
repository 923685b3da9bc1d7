/** Trees on disk, in this machine's byte order: a JSON header, then arrays of equal length. */
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type { Alphabet, RankedTree } from '../../datasets/trees/ranked-tree.js';
import { makeGrammar, type FlatRules, type Grammar } from '../../grammars/core/grammar.js';
import { InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';

/** The checksum of all that follows, and the length of the header. */
const PREFIX_LENGTH = 8;

const rawBytes = ({ buffer, byteOffset, byteLength }: Int32Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

export function writeArrays(
  path: string,
  header: object,
  arrays: readonly Int32Array[],
): Promise<void> {
  const json = Buffer.from(JSON.stringify(header));
  const padded = Buffer.concat([json, Buffer.alloc(-json.length & 3, ' ')]);
  const parts = [rawBytes(Int32Array.of(padded.length)), padded, ...arrays.map(rawBytes)];
  const checksum = parts.reduce((sum, part) => crc32(part, sum), 0);
  return writeWhole(path, [rawBytes(Int32Array.of(checksum)), ...parts]);
}

export function readArrays<Header>(path: string, count: number): [Header, Int32Array[]] {
  const read = readFileSync(path);
  // A small file shares its buffer with others, at any alignment.
  const { buffer } = read.byteLength === read.buffer.byteLength ? read : new Uint8Array(read);
  const [checksum, headerLength] = new Int32Array(buffer, 0, 2);
  if (crc32(read.subarray(4)) !== checksum >>> 0) throw new InputError(`${path} is damaged`);
  const start = PREFIX_LENGTH + headerLength;
  const length = (read.length - start) / 4 / count;
  const arrays = Array.from(
    { length: count },
    (_, i) => new Int32Array(buffer, start + 4 * i * length, length),
  );
  return [JSON.parse(read.toString('utf8', PREFIX_LENGTH, start)) as Header, arrays];
}

export function writeTreeFile(path: string, { alphabet, symbols }: RankedTree): Promise<void> {
  return writeArrays(path, alphabet, [symbols]);
}

export function readTreeFile(path: string): RankedTree {
  const [alphabet, [symbols]] = readArrays<Alphabet>(path, 1);
  return { alphabet, symbols: symbols.slice() };
}

type Handed = [kind: Grammar['kind'], alphabet: string, rules: FlatRules];

/** For another process of the same run. It is far quicker than a grammar file. */
export function handOver(path: string, { kind, alphabet, symbols, offsets }: Grammar): void {
  // As JSON, the terminals come back with the hidden classes that those of a tree have.
  const handed: Handed = [kind, JSON.stringify(alphabet), { symbols, offsets }];
  writeFileSync(path, serialize(handed));
}

export function takeOver(path: string): Grammar {
  const [kind, alphabet, rules] = deserialize(readFileSync(path)) as Handed;
  return makeGrammar(kind, JSON.parse(alphabet) as Alphabet, rules);
}
