import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import sax from 'sax';
import { causeOf, InputError } from '../../support/errors.js';
import type { ElementTree } from '../element-tree.js';
import { TreeBuilder } from '../tree-builder.js';

async function openBytes(path: string): Promise<AsyncIterable<Buffer>> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0).finally(() => file.close());
  const bytes = createReadStream(path);
  return buffer.readUInt16BE() === 0x1f8b ? pipeline(bytes, createGunzip(), () => {}) : bytes;
}

/** Streams a UTF-8 document, gzipped or not, into its element tree. */
export async function readXml(path: string): Promise<ElementTree> {
  const builder = new TreeBuilder();
  const parser = sax.parser(true);
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let roots = 0;
  parser.onerror = (error) => {
    throw new InputError(error.message.split('\n')[0]);
  };
  parser.onopentag = ({ name }) => {
    if (builder.depth === 0 && ++roots > 1) throw new InputError('a second root element');
    builder.open(name);
  };
  parser.onclosetag = () => builder.close();
  try {
    for await (const chunk of await openBytes(path)) {
      parser.write(decoder.decode(chunk, { stream: true }));
    }
    if (roots === 0) throw new InputError('no element');
    parser.write(decoder.decode()).close();
  } catch (error) {
    throw new InputError(`${path}:${parser.line + 1}: ${causeOf(error)}`);
  }
  return builder.finish();
}
