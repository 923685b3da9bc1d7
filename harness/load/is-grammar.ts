import { stat } from 'node:fs/promises';
import { readTree } from '../../datasets/read.js';
import { discard, openFile, peek } from '../../datasets/sources/bytes.js';
import { asciiOf } from '../../datasets/sources/formats.js';
import { isGrammarFile } from '../../grammars/codec/files.js';
import { onDisk } from '../../support/paths.js';

const HEAD_LENGTH = 1 << 18;
const GRAMMAR_KEY = /"(terminals|rules)"\s*:\s*\[/;

/**
 * Whether a file is meant as a grammar, be it a sound one or not. A `.json` is one if it is an
 * object with `terminals` and `rules`; any other is a document.
 */
export async function isGrammar(path: string): Promise<boolean> {
  if (!/\.json$/i.test(path)) return isGrammarFile(path);
  try {
    // A pipe can be read only once, so its name must tell.
    const info = await stat(onDisk(path));
    if (!info.isFile()) return info.isFIFO();
    const [head, bytes] = await peek(openFile(path), HEAD_LENGTH);
    await discard(bytes);
    const text = asciiOf(head);
    if (!GRAMMAR_KEY.test(text)) return text.startsWith('SLPB');
    const { names, labels, depths } = await readTree(path, { format: 'json' });
    const atTop = new Set(labels.filter((_, node) => depths[node] === 1));
    return ['array.terminals', 'array.rules'].every((name) => atTop.has(names.indexOf(name)));
  } catch {
    return false;
  }
}
