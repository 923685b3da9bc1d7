/** Large documents, made from the records of a real one. */
import { buffer } from 'node:stream/consumers';
import sax from 'sax';
import { decompressed } from '../../datasets/sources/decompress.js';
import { openFile } from '../../datasets/sources/bytes.js';
import { seededRandom } from '../../support/random.js';

interface Element {
  readonly name: string;
  readonly children: Element[];
}

/** A child of the root. */
export interface XmlRecord {
  readonly withText: Buffer;
  readonly skeleton: Buffer;
  /** In preorder. */
  readonly elements: readonly Element[];
}

const skeletonOf = ({ name, children }: Element): string =>
  children.length === 0 ? `<${name}/>` : `<${name}>${children.map(skeletonOf).join('')}</${name}>`;

/** The document must be in UTF-8. */
export async function recordsOf(path: string): Promise<XmlRecord[]> {
  const [, bytes] = await decompressed(openFile(path));
  const text = (await buffer(bytes)).toString();
  const parser = sax.parser(true);
  const records: XmlRecord[] = [];
  const open: Element[] = [];
  let [start, elements]: [number, Element[]] = [0, []];
  parser.onopentag = ({ name }) => {
    if (open.length === 1) [start, elements] = [parser.startTagPosition - 1, []];
    const element = { name, children: [] };
    open.at(-1)?.children.push(element);
    open.push(element);
    elements.push(element);
  };
  parser.onclosetag = () => {
    const element = open.pop() as Element;
    if (open.length !== 1) return;
    const withText = Buffer.from(`${text.slice(start, parser.position)}\n`);
    records.push({ withText, skeleton: Buffer.from(skeletonOf(element)), elements });
  };
  parser.write(text).close();
  return records;
}

const CHUNK_LENGTH = 1 << 20;

/**
 * A document of at least so many elements. Records are drawn at random: repeating them in order would
 * be too easy. `draws` counts how often each was taken.
 */
export function* drawRecords(
  records: readonly XmlRecord[],
  elements: number,
  form: 'withText' | 'skeleton',
  draws = new Float64Array(records.length),
  seed = 1,
): Generator<Buffer> {
  const random = seededRandom(seed);
  let [pieces, length]: [Buffer[], number] = [[Buffer.from('<records>\n')], 0];
  for (let count = 1; count < elements;) {
    const drawn = random(records.length);
    draws[drawn]++;
    count += records[drawn].elements.length;
    pieces.push(records[drawn][form]);
    if ((length += records[drawn][form].length) < CHUNK_LENGTH) continue;
    yield Buffer.concat(pieces);
    [pieces, length] = [[], 0];
  }
  yield Buffer.concat([...pieces, Buffer.from('</records>\n')]);
}

/** Some queries about the most frequent parent and child, each with its count in a record. */
export function queriesFor(
  records: readonly XmlRecord[],
): [xpath: string, count: (record: XmlRecord) => number][] {
  const edges = new Map<string, number>();
  for (const { name, children } of records.flatMap(({ elements }) => elements)) {
    for (const edge of children.map((child) => `${name} ${child.name}`)) {
      edges.set(edge, (edges.get(edge) ?? 0) + 1);
    }
  }
  const [parent, child] = [...edges].sort((a, b) => b[1] - a[1])[0][0].split(' ');
  const where =
    (holds: (element: Element) => boolean) =>
    ({ elements }: XmlRecord): number =>
      elements.filter(holds).length;
  const hasChild = ({ children }: Element): boolean => children.some(({ name }) => name === child);
  return [
    ['/*/*', () => 1],
    [`//${child}`, where(({ name }) => name === child)],
    [`//${parent}[${child}]`, where((element) => element.name === parent && hasChild(element))],
    ['//*[not(*)]', where(({ children }) => children.length === 0)],
  ];
}
