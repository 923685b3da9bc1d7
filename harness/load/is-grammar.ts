import { stat } from 'node:fs/promises';
import { discard, openFile, peek } from '../../datasets/sources/bytes.js';
import { asciiOf } from '../../datasets/sources/formats.js';
import { hasGrammarExtension, pairAt } from '../../grammars/codec/files.js';
import { readAs } from '../../support/files.js';
import { onDisk } from '../../support/paths.js';

const HEAD_LENGTH = 1 << 18;
const KIND = /"kind"\s*:\s*"t?slp"/;
const LIST = /"(terminals|rules)"\s*:\s*\[/;
/** As we write it, so the rest need not be read. */
const OUR_HEAD = new RegExp(`^SLPB|^\\s*\\{\\s*"version"\\s*:\\s*\\d+,\\s*${KIND.source}`);

async function headOf(path: string): Promise<Buffer> {
  const [head, bytes] = await peek(openFile(path), HEAD_LENGTH);
  await discard(bytes);
  return head;
}

/** Whether a file's content says that it is a grammar: as `.slpb`, or as JSON with `version` and `kind`. */
export async function holdsGrammar(path: string): Promise<boolean> {
  const text = asciiOf(await headOf(path));
  if (OUR_HEAD.test(text)) return true;
  if (!/^\s*\{/.test(text) || !(KIND.test(text) || LIST.test(text))) return false;
  const { parseJson } = await import('../../support/schema.js');
  const { version, kind } = (await readAs(path, parseJson)) as Record<string, unknown>;
  return typeof version === 'number' && (kind === 'slp' || kind === 'tslp');
}

/**
 * Whether a file is meant as a grammar, be it a sound one or not. A pipe can be read only once, so
 * there the name must tell, or the caller.
 */
export async function isGrammar(path: string, { pipeIsOne = false } = {}): Promise<boolean> {
  const isJson = /\.json$/i.test(path);
  if (hasGrammarExtension(path) && !isJson) return true;
  try {
    const info = await stat(onDisk(path));
    if (!info.isFile()) return !info.isDirectory() && (pipeIsOne || isJson);
    // A script in R, or a document under that name, is text.
    const start = pairAt(path) && (await headOf(path)).subarray(0, 8);
    return (start && (start.length < 8 || start.includes(0))) || (await holdsGrammar(path));
  } catch {
    return pairAt(path) !== undefined;
  }
}
