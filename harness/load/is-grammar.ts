import { stat } from 'node:fs/promises';
import { discard, openFile, peek } from '../../datasets/sources/bytes.js';
import { asciiOf } from '../../datasets/sources/formats.js';
import { hasGrammarExtension, pairAt } from '../../grammars/codec/files.js';
import { onDisk } from '../../support/paths.js';

const HEAD_LENGTH = 1 << 18;
const KIND = /"kind"\s*:\s*"t?slp"/;
const LIST = /"(terminals|rules)"\s*:\s*\[/;
/** As we write it, so the rest need not be read. */
const OUR_HEAD = new RegExp(`^SLPB|^\\s*\\{[^[{]*${KIND.source}[^[{]*${LIST.source}`);

async function hasListsAtTop(path: string): Promise<boolean> {
  const { readTree } = await import('../../datasets/read.js');
  const { names, labels, depths } = await readTree(path, { format: 'json' });
  const atTop = new Set(labels.filter((_, node) => depths[node] === 1));
  return ['array.terminals', 'array.rules'].every((name) => atTop.has(names.indexOf(name)));
}

/**
 * Whether a file is meant as a grammar, be it a sound one or not. Its content tells, under any
 * name. A pipe can be read only once, so there the name must tell, or the caller.
 */
export async function isGrammar(path: string, { pipeIsOne = false } = {}): Promise<boolean> {
  const isJson = /\.json$/i.test(path);
  if (hasGrammarExtension(path) && !isJson) return true;
  try {
    const info = await stat(onDisk(path));
    if (!info.isFile()) return !info.isDirectory() && (pipeIsOne || isJson);
    const [head, bytes] = await peek(openFile(path), HEAD_LENGTH);
    await discard(bytes);
    // A script in R, or a document under that name, is text.
    if (pairAt(path) && (head.length < 8 || head.subarray(0, 8).includes(0))) return true;
    const text = asciiOf(head);
    if (OUR_HEAD.test(text)) return true;
    return LIST.test(text) && (isJson || KIND.test(text)) && (await hasListsAtTop(path));
  } catch {
    return pairAt(path) !== undefined;
  }
}
