import { openFile } from '../sources/bytes.js';
import { decompressed } from '../sources/decompress.js';
import { STAND_IN, XML_NAMESPACE } from './skeleton.js';

const VALUE = `(?:""|''|"${STAND_IN}[^"<>]*"|"${XML_NAMESPACE}")`;
const TAG = String.raw`</?[^ \t\r\n<>!?"']+(?:\s+[^ \t\r\n<>=]+\s*=\s*${VALUE})*\s*/?>`;

/** Tags with any layout. */
const BARE = new RegExp(String.raw`(?:^\xef\xbb\xbf)?[ \t\r\n]*(?:${TAG}|<\?xml\s[^>]*>|$)`, 'gy');
/** What `skeleton` writes for `#text` nodes: that one word, all on one line. */
const WRITTEN = new RegExp(`(?:text)*${TAG}`, 'gy');

const LONGEST_TAG = 1 << 24;

/** Whether a file holds nothing but a tree, so that no text or attribute value goes with it. */
export async function isSkeleton(path: string): Promise<boolean> {
  let [isBare, isWritten, rest] = [true, true, ''];
  for await (const chunk of (await decompressed(openFile(path)))[1]) {
    const text = rest + chunk.toString('latin1');
    const whole = text.slice(0, text.lastIndexOf('>') + 1);
    rest = text.slice(whole.length);
    isBare &&= whole.replace(BARE, '') === '';
    isWritten &&= whole.replace(WRITTEN, '') === '';
    if (!(isBare || isWritten) || rest.length > LONGEST_TAG) return false;
  }
  return (isBare && rest.trim() === '') || (isWritten && rest === '\n');
}
