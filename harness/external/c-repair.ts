/**
 * Navarro's RePair in C. For a file F it writes F.R, the alphabet's size and then the rules as
 * pairs, and F.C, the start rule, all in 32-bit words. Some builds read bytes, and others words.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RuleWriter, Slp } from '../../grammars/core/grammar.js';
import { InputError } from '../../support/errors.js';
import type { Adapter } from './adapter.js';
import { execute } from './execute.js';

const readWords = (path: string): Int32Array =>
  new Int32Array(new Uint8Array(readFileSync(path)).buffer);

/** Only a build that reads words leaves two symbols of this file. */
function readsWords(executable: string, folder: string): boolean {
  const probe = join(folder, 'probe');
  writeFileSync(probe, Int32Array.of(0x0201, 0x0403));
  execute([executable, probe]);
  return readWords(`${probe}.C`).length === 2;
}

export const cRepair: Adapter = {
  family: 'slp',
  prepare(executable, { alphabet, symbols }, folder) {
    const input = join(folder, 'input');
    const isWide = readsWords(executable, folder);
    if (!isWide && alphabet.terminals.length > 256) {
      throw new InputError(
        `${executable} reads bytes, and the alphabet has ${alphabet.terminals.length} symbols`,
      );
    }
    writeFileSync(input, isWide ? symbols : Uint8Array.from(symbols));
    return {
      run: () => void execute([executable, input]),
      collect: () => {
        const [rules, start] = [readWords(`${input}.R`), readWords(`${input}.C`)];
        const renumber = (s: number): number =>
          s < rules[0] ? s : s - rules[0] + alphabet.terminals.length;
        const writer = new RuleWriter(alphabet);
        for (let i = 1; i + 1 < rules.length; i += 2) {
          writer.pair(renumber(rules[i]), renumber(rules[i + 1]));
        }
        writer.rule(start.map(renumber));
        return new Slp(alphabet, writer.finish());
      },
    };
  },
};
