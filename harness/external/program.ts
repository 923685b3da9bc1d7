/** External programs as contenders: through an adapter, or through a template of arguments. */
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromJson, toJson } from '../../grammars/codec/json.js';
import { makeGrammar, Slp } from '../../grammars/core/grammar.js';
import { parseLabel, type Described } from '../../compressors/labels.js';
import { decode } from '../../datasets/trees/decode.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { skeleton } from '../../datasets/xml/skeleton.js';
import { InputError } from '../../support/errors.js';
import type { Program, Template } from '../records/experiment.js';
import type { Adapter, Invocation } from './adapter.js';
import { cRepair } from './c-repair.js';
import { cppTreeRepair } from './cpp-treerepair.js';
import { execute } from './execute.js';

const ADAPTERS = { 'repair-c': cRepair, 'treerepair-cpp': cppTreeRepair } satisfies Record<
  string,
  Adapter
>;

const INPUTS: Record<string, (tree: RankedTree) => Iterable<string | Int32Array>> = {
  xml: (tree) => skeleton(decode(tree)),
  json: ({ alphabet, symbols }) => [
    toJson(new Slp(alphabet, { symbols, offsets: Int32Array.of(0, symbols.length) })),
  ],
  symbols: ({ symbols }) => [symbols],
};

function prepareTemplate(
  { command, family }: Template,
  tree: RankedTree,
  folder: string,
): Invocation {
  const output = join(folder, 'output');
  const inputs = new Map<string, string>();
  const fileFor = (placeholder: string): string => {
    if (placeholder === 'output') return output;
    inputs.set(placeholder, join(folder, `input.${placeholder}`));
    return join(folder, `input.${placeholder}`);
  };
  const args = command.map((arg) =>
    arg.replace(/\{(xml|json|symbols|output)\}/g, (_, name: string) => fileFor(name)),
  );
  const printsResult = !command.some((arg) => arg.includes('{output}'));
  let printed: Buffer | undefined;
  return {
    // A program may refuse to replace its output, append to it, or delete its input.
    reset: () => {
      rmSync(output, { recursive: true, force: true });
      for (const [placeholder, path] of inputs) {
        if (existsSync(path)) continue;
        for (const chunk of INPUTS[placeholder](tree)) writeFileSync(path, chunk, { flag: 'a' });
      }
    },
    run: () => void (printed = execute(args)),
    collect: () => {
      if (printsResult) writeFileSync(output, printed ?? '');
      if (!existsSync(output)) throw new InputError(`${command[0]} wrote no output`);
      if (!family) return statSync(output).size;
      const grammar = fromJson(readFileSync(output));
      if (grammar.kind !== family) {
        throw new InputError(`${command[0]} wrote a grammar of the kind ${grammar.kind}`);
      }
      return makeGrammar(
        family,
        { ...tree.alphabet, terminals: grammar.alphabet.terminals },
        grammar,
      );
    },
  };
}

export function describeProgram(
  program: Program,
): Described & Pick<Adapter, 'encodings'> & { isBaseline?: boolean } {
  if ('adapter' in program) return { ...ADAPTERS[program.adapter], name: program.adapter };
  return { name: program.name, family: program.family ?? 'slp', isBaseline: !program.family };
}

export function prepareProgram(
  program: Program,
  label: string,
  tree: RankedTree,
  folder: string,
): Invocation {
  mkdirSync(folder, { recursive: true });
  if ('command' in program) return prepareTemplate(program, tree, folder);
  const adapter = ADAPTERS[program.adapter];
  const { settings } = parseLabel(label, [{ ...adapter, name: program.adapter }]);
  return adapter.prepare(program.path, tree, folder, settings);
}
