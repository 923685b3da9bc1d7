/** What a program has left or printed: which of it is its output, and what it says of itself. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { fromShortJson } from '../../grammars/codec/json.js';
import { fromPair } from '../../grammars/codec/pair.js';
import { makeGrammar, type Family, type Grammar } from '../../grammars/core/grammar.js';
import { causeOf, InputError } from '../../support/errors.js';
import type { Printed } from './execute.js';

/** The name of the placeholder, and of its file. */
export const OUTPUT = 'output';

export interface ProgramOutput {
  readonly program: string;
  readonly folder: string;
  /** All that is new in the folder, beside the input. */
  readonly files: readonly string[];
  /** Empty if the command names `{output}`, or sends this elsewhere. */
  readonly printed: Buffer;
}

function filesUnder(folder: string, name: string): string[] {
  const path = join(folder, name);
  if (!statSync(path).isDirectory()) return [name];
  return readdirSync(path).flatMap((inner) => filesUnder(folder, `${name}/${inner}`));
}

/** The sizes of the files that are named after `{output}` or else of all. Empty ones are no output. */
function outputFiles({ folder, files }: ProgramOutput): Map<string, number> {
  const named = files.filter((name) => name.startsWith(OUTPUT));
  const sizes = (named.length > 0 ? named : files)
    .flatMap((name) => filesUnder(folder, name))
    .map((name) => [name, statSync(join(folder, name)).size] as const);
  return new Map(sizes.filter(([, size]) => size > 0).sort());
}

const noOutput = ({ program }: ProgramOutput): InputError =>
  new InputError(`${program} wrote no output`);

export function lengthOf(output: ProgramOutput): number {
  const { program, printed } = output;
  const sizes = outputFiles(output);
  const files = [...sizes.keys()];
  if (files.length > 0 && printed.length > 0) {
    throw new InputError(
      `${program} left ${files.join(' and ')}, and also printed ${printed.length} bytes; ` +
        'end its command with "> /dev/null" to count the files, or "> {output}" to count what it prints',
    );
  }
  const bytes = [...sizes.values()].reduce((sum, size) => sum + size, printed.length);
  if (bytes === 0) throw noOutput(output);
  return bytes;
}

const isJson = (bytes: Buffer): boolean => /^\s*\{/.test(bytes.toString('utf8', 0, 100));

function jsonGrammar(json: Buffer, family: Family, alphabet: Alphabet): Grammar {
  const grammar = fromShortJson(json, family, alphabet);
  if (grammar.kind !== family) throw new InputError(`it is of the kind ${grammar.kind}`);
  return makeGrammar(family, { ...alphabet, terminals: grammar.alphabet.terminals }, grammar);
}

/** JSON comes first, since a script may have made it from a pair of files that it leaves too. */
export function grammarIn(output: ProgramOutput, family: Family, alphabet: Alphabet): Grammar {
  const { program, folder, printed } = output;
  const files = [...outputFiles(output).keys()];
  const read = (name: string): Buffer => readFileSync(join(folder, name));
  const pairs = new Set(files.flatMap((name) => /^(.*)\.[RC]$/s.exec(name)?.[1] ?? []));
  const parse = (): Grammar => {
    if (files.includes(OUTPUT) && (pairs.size === 0 || isJson(read(OUTPUT)))) {
      return jsonGrammar(read(OUTPUT), family, alphabet);
    }
    if (files.length === 0 || isJson(printed)) return jsonGrammar(printed, family, alphabet);
    if (pairs.size === 1 && family === 'slp') {
      const [R, C] = ['R', 'C'].map((half) => {
        const name = `${[...pairs][0]}.${half}`;
        if (files.includes(name)) return read(name);
        throw new InputError(`${name} is missing or empty`);
      });
      return fromPair({ R, C }, alphabet);
    }
    const [json, ...others] = files.filter((name) => isJson(read(name)));
    if (json && others.length === 0) return jsonGrammar(read(json), family, alphabet);
    throw new InputError(`it left ${files.join(' and ')}; let it write one JSON file to {output}`);
  };
  if (files.length + printed.length === 0) throw noOutput(output);
  try {
    return parse();
  } catch (error) {
    throw new InputError(`cannot read the grammar of ${program}: ${causeOf(error)}`);
  }
}

const KEYS = ['compress_ms', 'peak_mb'] as const;

export type Reported = Partial<Record<(typeof KEYS)[number], number>>;

const RESULT_LINE = /^RESULT[ \t].*\r?\n?/gm;

/** What a program has printed, without its RESULT lines. */
export const withoutResults = (printed: Buffer): Buffer =>
  printed.includes('RESULT')
    ? Buffer.from(printed.toString('latin1').replace(RESULT_LINE, ''), 'latin1')
    : printed;

/** The figures on a program's RESULT lines, on either stream. Other keys are its own affair. */
export function reportedIn({ stdout, stderr }: Printed): Reported {
  const words = [stdout, stderr]
    .flatMap(
      (bytes) => (bytes.includes('RESULT') && bytes.toString('latin1').match(RESULT_LINE)) || [],
    )
    .flatMap((line) => line.split(/\s+/));
  const reported: Reported = {};
  for (const key of KEYS) {
    const [word, ...others] = words.filter((one) => one.startsWith(`${key}=`));
    if (!word) continue;
    if (others.length > 0) {
      throw new InputError(
        `one call printed several RESULT lines with ${key} (${word}, ${others[0]}); print one, with the figure of the whole compression`,
      );
    }
    const value = (reported[key] = Number(word.slice(key.length + 1)));
    if (!(value > 0 && value < Infinity)) {
      const hint = value === 0 ? '; print more digits' : '';
      throw new InputError(`its RESULT line has ${word}, which is no positive number${hint}`);
    }
  }
  return reported;
}
