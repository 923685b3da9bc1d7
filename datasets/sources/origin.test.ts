import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { readTree } from '../../index.js';
import { scratchFolder } from '../../testing/files.js';
import { termOf } from '../../testing/trees.js';

const file = scratchFolder();
const TEXT = `<?xml version="1.0" encoding="latin1"?><maß>${' '.repeat(600_000)}<b/></maß>`;
const BYTES = Buffer.from(TEXT, 'latin1');

async function* throughOneBuffer() {
  const buffer = Buffer.alloc(100);
  for (let at = 0; at < BYTES.length; at += 100) {
    yield buffer.subarray(0, BYTES.copy(buffer, 0, at));
  }
}

test.each([
  ['a URL', () => pathToFileURL(file('a #1.xml', BYTES))],
  ['compressed bytes', () => gzipSync(BYTES)],
  [
    'a part of an array',
    () => new Uint8Array(Buffer.concat([BYTES, BYTES])).subarray(BYTES.length),
  ],
  ['an ArrayBuffer', () => new Uint8Array(BYTES).buffer],
  ["Node's stream", () => createReadStream(file('a.xml', BYTES))],
  ['a web stream', () => new Blob([BYTES]).stream()],
  ['a stream of text', () => Readable.from(['', TEXT.slice(0, 9), TEXT.slice(9)])],
  ['a stream that uses its buffer again', throughOneBuffer],
])('reads %s', async (_, source) => {
  expect(termOf(await readTree(source()))).toBe('maß(b)');
});

test.each([
  [() => new URL('http://127.0.0.1/a.xml'), /only a file: URL can be read, not http:/],
  [() => ({ href: 'a.xml' }), /expected a path, a file: URL, bytes or a stream/],
  [() => Promise.resolve(BYTES), /await/],
  [() => Readable.from([{}]), /must give bytes or strings/],
  [() => createReadStream(file('absent.xml')), /^the input: no such file/],
  [() => Buffer.from('<a>\n</b>'), /^the input: line 2/],
])('names the fault of source %#', async (source, message) => {
  await expect(readTree(source())).rejects.toThrow(message);
});

test('a stream is closed after a fault', async () => {
  const stream = createReadStream(file('bad.xml', `<a></b>${TEXT}`));
  await expect(readTree(stream)).rejects.toThrow(/line 1/);
  expect(stream.destroyed).toBe(true);
});
