/** The two programs whose files and flags we know. */
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_RANK_OPTION } from '../../compressors/registry.js';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { streamSkeleton } from '../../datasets/xml/skeleton.js';
import { PARAMETER, RuleWriter, Tslp } from '../../grammars/core/grammar.js';
import { InputError } from '../../support/errors.js';
import type { Program } from '../records/experiment.js';
import { execute } from './execute.js';
import { templateAdapter, type Adapter } from './template.js';

/** Whether a build of the C RePair reads words. Only then does it leave two symbols of this file. */
function readsWords(executable: string, folder: string): boolean {
  const probe = join(folder, 'probe');
  writeFileSync(probe, Int32Array.of(0x0201, 0x0403));
  execute([executable, probe]);
  return statSync(`${probe}.C`).size === 8;
}

const cRepair = (name: string, executable: string): Adapter => ({
  name,
  family: 'slp',
  prepare(tree, folder, settings) {
    const command = [executable, readsWords(executable, folder) ? '{symbols}' : '{bytes}'];
    return templateAdapter({ name, family: 'slp', command }).prepare(tree, folder, settings);
  },
});

/**
 * The grammar that the C++ TreeRePair prints. Its parser drops prefixes and may misread other names, so each terminal is named by its number.
 * The text lists these names, numbered from 1; the next number is the parameter, and rule 0 the
 * start.
 */
function parseGrammar(text: string, alphabet: Alphabet): Tslp {
  const names = [...(/^# names.*/m.exec(text)?.[0] ?? '').matchAll(/<t(\d+)>/g)];
  const symbols = new Map(names.map(([, symbol], i) => [String(i + 1), Number(symbol)]));
  symbols.set(String(names.length + 1), PARAMETER);
  const writer = new RuleWriter(alphabet);
  for (const [, rule, rightHandSide] of text.matchAll(/^(\d+) ->(.*)/gm)) {
    const numbers = rightHandSide.trim().split(/\s+/);
    symbols.set(rule, writer.rule(numbers.map((number) => symbols.get(number) ?? -2)));
  }
  return new Tslp(alphabet, writer.finish());
}

const cppTreeRepair = (name: string, executable: string): Adapter => ({
  name,
  family: 'tslp',
  encodings: ['fcns', 'lcps'],
  options: { 'max-rank': { ...MAX_RANK_OPTION, min: 1 } },
  prepare({ alphabet, symbols }, folder, settings) {
    const [input, output] = [join(folder, 'input.xml'), join(folder, 'input.reptxt')];
    const terminals = alphabet.terminals.map((terminal, symbol) => ({
      ...terminal,
      name: `t${symbol}`,
    }));
    writeFileSync(input, '');
    for (const chunk of streamSkeleton({ terminals, encoding: 'fcns' }, [symbols])) {
      writeFileSync(input, chunk, { flag: 'a' });
    }
    const flags = [
      '-textual',
      '-no_dag',
      '-optimize',
      'edges',
      '-max_rank',
      `${settings['max-rank']}`,
    ];
    return {
      call: { words: [executable, ...flags, input], mayCrash: true },
      reset: () => rmSync(output, { force: true }),
      collect: () => {
        if (!existsSync(output)) throw new InputError(`${executable} wrote no grammar`);
        return parseGrammar(readFileSync(output, 'utf8'), alphabet);
      },
    };
  },
});

const ADAPTERS = { 'repair-c': cRepair, 'treerepair-cpp': cppTreeRepair };

export const adapterOf = (program: Program): Adapter =>
  'command' in program
    ? templateAdapter(program)
    : ADAPTERS[program.adapter](program.adapter, program.path);
