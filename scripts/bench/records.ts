import { buffer } from 'node:stream/consumers';
import sax from 'sax';
import { decompressed } from '../../datasets/sources/decompress.js';
import { openFile } from '../../datasets/sources/bytes.js';
import { writeWhole } from '../../support/files.js';
import { seededRandom } from '../../support/random.js';

interface XmlRecord {
  readonly bytes: Buffer;
  readonly elements: number;
}

/** The children of the root of a UTF-8 document, with their text. */
async function recordsOf(path: string): Promise<XmlRecord[]> {
  const [, bytes] = await decompressed(openFile(path));
  const text = (await buffer(bytes)).toString();
  const parser = sax.parser(true);
  const records: XmlRecord[] = [];
  let [depth, start, elements] = [0, 0, 0];
  parser.onopentag = () => {
    if (depth++ === 1) [start, elements] = [parser.startTagPosition - 1, 0];
    elements++;
  };
  parser.onclosetag = () => {
    if (--depth === 1) {
      records.push({ bytes: Buffer.from(`${text.slice(start, parser.position)}\n`), elements });
    }
  };
  parser.write(text).close();
  return records;
}

/**
 * Writes a document of at least so many elements. Records are drawn at random: repeating them in
 * order would be too easy.
 */
export async function drawRecords(
  source: string,
  elements: number,
  seed: number,
  target: string,
): Promise<void> {
  const records = await recordsOf(source);
  const random = seededRandom(seed);
  function* chunks(): Generator<string | Buffer> {
    yield '<records>\n';
    for (let count = 1; count < elements;) {
      const record = records[random(records.length)];
      count += record.elements;
      yield record.bytes;
    }
    yield '</records>\n';
  }
  await writeWhole(target, chunks());
}
