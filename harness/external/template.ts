/** A user's command, with placeholders for its files and its options. */
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quote, split } from 'shlex';
import type { Described, Option, Values } from '../../compressors/labels.js';
import { decode } from '../../datasets/trees/decode.js';
import type { EncodingName, RankedTree } from '../../datasets/trees/ranked-tree.js';
import { skeleton } from '../../datasets/xml/skeleton.js';
import { toJson } from '../../grammars/codec/json.js';
import { Slp, type Grammar } from '../../grammars/core/grammar.js';
import { InputError, UsageError } from '../../support/errors.js';
import type { Template } from '../records/experiment.js';
import type { Printed } from './execute.js';
import { grammarIn, lengthOf, OUTPUT, withoutResults, type ProgramOutput } from './outputs.js';
import type { Call } from './processes.js';

/** One use of an external program on one tree. */
export interface Invocation {
  /** The part that is timed. */
  readonly call: Call;
  /** Runs before each call, off the clock: it writes the input, and clears what the last one left. */
  readonly reset: () => void;
  /** The grammar that the last call made or, if that cannot be read, the length of its output. */
  collect(printed: Printed): Grammar | number;
}

/** An adapter knows the files and flags of one program. */
export interface Adapter extends Described {
  readonly isBaseline?: boolean;
  readonly encodings?: readonly EncodingName[];
  prepare(tree: RankedTree, folder: string, settings: Values): Invocation;
}

function asBytes({ alphabet: { terminals }, symbols }: RankedTree): Uint8Array {
  if (terminals.length <= 256) return Uint8Array.from(symbols);
  throw new InputError(`the program reads bytes, and the alphabet has ${terminals.length} symbols`);
}

export const INPUTS: Record<
  string,
  (tree: RankedTree) => Iterable<string | Int32Array | Uint8Array>
> = {
  xml: (tree) => skeleton(decode(tree)),
  json: ({ alphabet, symbols }) => [
    toJson(new Slp(alphabet, { symbols, offsets: Int32Array.of(0, symbols.length) })),
  ],
  symbols: ({ symbols }) => [symbols],
  bytes: (tree) => [asBytes(tree)],
};

const PLACEHOLDER = /\{([A-Za-z][\w-]*)\}/g;
const REDIRECTIONS = {
  from: /^<\s*(\{(?:xml|json|symbols|bytes)\})$/,
  to: /^>\s*(\{output\}\S*|\/dev\/null)$/,
};
const ANY_VALUE: Option = {
  description: '',
  min: -1e15,
  max: 1e15,
  isFraction: true,
  takesWords: true,
};

const isInput = (name: string): boolean => Object.hasOwn(INPUTS, name);

const placeholdersIn = (command: readonly string[]): string[] => [
  ...new Set([...command.join(' ').matchAll(PLACEHOLDER)].map(([, name]) => name)),
];

function redirected(command: readonly string[]): { words: string[]; from?: string; to?: string } {
  const call: ReturnType<typeof redirected> = { words: [] };
  for (let i = 0; i < command.length; i++) {
    const isApart = /^[<>]$/.test(command[i]);
    const text = isApart ? command[i] + (command[i + 1] ?? '') : command[i];
    const [from, to] = [REDIRECTIONS.from, REDIRECTIONS.to].map((form) => form.exec(text)?.[1]);
    if (!from && !to) call.words.push(command[i]);
    else if (isApart) i++;
    Object.assign(call, from && { from }, to && { to });
  }
  return call;
}

const QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs;
const OPERATOR = /\d?[<>]+&?|[|&;]+|`|\$[({]?\w*(?<!\$)/;

/** The words of a command, quoted as for a shell. What only a shell could do with them is refused. */
export function wordsOf(command: string): string[] {
  const unquoted = command.replace(QUOTED, (text) =>
    text.replace(/["']/g, '').replace(/[^\w{}/]/g, '_'),
  );
  if (/["'\\]/.test(unquoted)) {
    throw new UsageError(`a quote is not closed in the command ${command}`);
  }
  const operator = OPERATOR.exec(redirected(unquoted.split(/\s+/)).words.join(' '))?.[0];
  if (!operator) return split(command);
  const files = placeholdersIn([command]).filter((name) => isInput(name) || name === OUTPUT);
  const script = files.reduce(
    (text, name, i) => text.split(`{${name}}`).join(`"$${i + 1}"`),
    command,
  );
  throw new UsageError(
    `a command runs without a shell, which "${operator}" needs; write it as: ` +
      `sh -c ${quote(script)} sh ${files.map((name) => `{${name}}`).join(' ')}`,
  );
}

function stampOf(path: string): string | undefined {
  const info = statSync(path, { throwIfNoEntry: false, bigint: true });
  return info && `${info.size} ${info.mtimeNs}`;
}

function prepare(
  { command, family }: Template,
  tree: RankedTree,
  folder: string,
  settings: Values,
): Invocation {
  const names = placeholdersIn(command);
  const inputs = new Map(names.filter(isInput).map((name) => [`input.${name}`, INPUTS[name]]));
  const fill = (word: string): string =>
    word.replace(PLACEHOLDER, (whole, name: string) => {
      if (isInput(name) || name === OUTPUT) {
        return join(folder, isInput(name) ? `input.${name}` : name);
      }
      return Object.hasOwn(settings, name) ? `${settings[name]}` : whole;
    });
  const { words, from, to } = redirected(command);
  const stamps = new Map<string, string | undefined>();
  const leftFiles = (): string[] => readdirSync(folder).filter((name) => !inputs.has(name));
  return {
    call: {
      words: words.map(fill),
      from: from && fill(from),
      to: to?.startsWith('{') ? fill(to) : undefined,
    },
    // A program may refuse to replace its output, append to it, or change or delete its input.
    reset: () => {
      for (const name of leftFiles()) rmSync(join(folder, name), { recursive: true });
      for (const [name, chunksOf] of inputs) {
        const path = join(folder, name);
        if (stamps.has(name) && stamps.get(name) === stampOf(path)) continue;
        writeFileSync(path, '');
        for (const chunk of chunksOf(tree)) writeFileSync(path, chunk, { flag: 'a' });
        stamps.set(name, stampOf(path));
      }
    },
    collect: ({ stdout }) => {
      const printed = to || names.includes(OUTPUT) ? Buffer.of() : withoutResults(stdout);
      const output: ProgramOutput = { program: words[0], folder, files: leftFiles(), printed };
      return family ? grammarIn(output, family, tree.alphabet) : lengthOf(output);
    },
  };
}

export function templateAdapter(template: Template): Adapter {
  const { name, family, command } = template;
  const names = placeholdersIn(command);
  if (!names.some(isInput)) {
    throw new UsageError(
      `the command of ${name} names no input; give it {xml}, {json}, {symbols} or {bytes}, or feed it one with "< {xml}"`,
    );
  }
  const options = names.filter((one) => !isInput(one) && one !== OUTPUT);
  return {
    name,
    family: family ?? 'slp',
    isBaseline: !family,
    options:
      options.length > 0 ? Object.fromEntries(options.map((key) => [key, ANY_VALUE])) : undefined,
    prepare: (...given) => prepare(template, ...given),
  };
}
