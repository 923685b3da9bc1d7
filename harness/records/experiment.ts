/** All that a run is told, by a file or by flags. docs/experiments.md has the format. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { z } from 'zod';
import { DEFAULT_SEED } from '../../grammars/families/families.js';
import { ENCODING_NAMES } from '../../datasets/trees/ranked-tree.js';
import { PARSERS } from '../../datasets/reading/options.js';
import { FORMATS } from '../../datasets/sources/format-names.js';
import { UsageError } from '../../support/errors.js';
import { holdsData, readAs, writeWhole } from '../../support/files.js';
import { check, checkVersion, parseJson } from '../../support/schema.js';

const VERSION = 1;

export const DEFAULT_HEADLINE = { slp: 'repair', tslp: 'treerepair' };
export const DEFAULT_TIMEOUT = 3600;
export const DEFAULT_MARGIN = { size: 2, time: 5 };

export const optionSchema = z.union([z.number(), z.string()]);

/** A label, or a name with the values to try for each option. */
const compressorSchema = z.union([
  z.string(),
  z.strictObject({
    name: z.string(),
    options: z.record(z.string(), z.union([optionSchema, z.array(optionSchema).min(1)])),
  }),
]);

const sweepFields = {
  inputs: z.array(z.string()).min(1).optional(),
  compressors: z.array(compressorSchema).min(1).optional(),
  encodings: z.array(z.enum(ENCODING_NAMES)).min(1).optional(),
  /** All, none, or those named. */
  queries: z.union([z.boolean(), z.array(z.string()).min(1)]).optional(),
  crossings: z.boolean().optional(),
  timing: z.boolean().optional(),
};

const templateSchema = z.strictObject({
  name: z.string().min(1),
  family: z.enum(['slp', 'tslp']).optional(),
  command: z.array(z.string()).min(1),
});

const programSchema = z.union([
  templateSchema,
  z.strictObject({ adapter: z.enum(['repair-c', 'treerepair-cpp']), path: z.string() }),
]);

/** It becomes the name of a subset. A number would also lose its place among an object's keys. */
const SET_NAME = /^(?!(all|shallow|deep|regular|irregular)$)[A-Za-z][\w-]*$/;

const setsSchema = z
  .record(z.string(), z.array(z.string().min(1)))
  .refine(
    (sets) => Object.keys(sets).every((name) => SET_NAME.test(name)),
    'the name of a set is one word that starts with a letter, and is neither "all" nor a shape',
  );

export const experimentSchema = z.strictObject({
  version: z.literal(VERSION).default(VERSION),
  ...sweepFields,
  /** Each takes what it leaves out from the fields above. */
  sweeps: z.array(z.strictObject(sweepFields)).min(1).optional(),
  headline: z.strictObject({ slp: z.string(), tslp: z.string() }).default(DEFAULT_HEADLINE),
  /** The label that all others are set against. */
  reference: z.string().optional(),
  plugins: z.array(z.string()).default([]),
  programs: z.array(programSchema).default([]),
  xml: z
    .strictObject({
      format: z.enum(FORMATS).optional(),
      include: z.array(z.string().min(1)).optional(),
      skipBad: z.boolean().optional(),
      parser: z.enum(PARSERS).optional(),
      charset: z.string().optional(),
      forest: z.boolean().optional(),
      attributes: z.boolean().optional(),
      text: z.boolean().optional(),
      entitiesAsText: z.boolean().optional(),
      localNames: z.boolean().optional(),
      keys: z.boolean().optional(),
      maxNodes: z.int().positive().optional(),
    })
    .default({}),
  /** For each group, the datasets of its schema, as names or globs. */
  groups: z.record(z.string().min(1), z.array(z.string().min(1))).optional(),
  /** For each set that is judged on its own, its datasets. The first one leads. */
  sets: setsSchema.optional(),
  /** In per cent. */
  margin: z.strictObject({ size: z.number().positive(), time: z.number().positive() }).optional(),
  repeat: z.int().positive().optional(),
  seed: z.int().nonnegative().default(DEFAULT_SEED),
  timeout: z.number().positive().default(DEFAULT_TIMEOUT),
  memory: z.int().positive().optional(),
});

export type Experiment = z.infer<typeof experimentSchema>;
/** For one cell: seconds, and megabytes. */
export type Limits = Required<Pick<Experiment, 'timeout' | 'memory'>>;
export type Sweep = Pick<Experiment, keyof typeof sweepFields>;
export type LabelSweep = z.infer<typeof compressorSchema>;
export type Program = z.infer<typeof programSchema>;
export type Template = z.infer<typeof templateSchema>;

export function sweepsOf({ sweeps = [{}], ...experiment }: Experiment): Sweep[] {
  const { inputs, compressors, encodings, queries, crossings, timing } = experiment;
  const shared = { inputs, compressors, encodings, queries, crossings, timing };
  return sweeps.map((sweep) => ({ ...shared, ...sweep }));
}

/** Applies `move` to everything that may be a path. */
function withPaths(experiment: Experiment, move: (word: string) => string): Experiment {
  const moveInput = (word: string): string =>
    move(word) === word ? word.replace(/^.+(?=@[\d.,x+]+$)/s, move) : move(word);
  const moveInputs = <S extends Sweep>(sweep: S): S =>
    sweep.inputs ? { ...sweep, inputs: sweep.inputs.map(moveInput) } : sweep;
  // Among a command's words, only those with a slash are taken for paths.
  const moveWord = (word: string): string => (word.includes('/') ? move(word) : word);
  return {
    ...moveInputs(experiment),
    sweeps: experiment.sweeps?.map(moveInputs),
    plugins: experiment.plugins.map(move),
    programs: experiment.programs.map((program) =>
      'command' in program
        ? { ...program, command: program.command.map(moveWord) }
        : { ...program, path: moveWord(program.path) },
    ),
  };
}

/** Without a slash, a program would be looked for on the PATH. */
const asPath = (path: string): string => (path.includes('/') ? path : `./${path}`);

/** In a file, paths start from the file's own folder. */
export async function readExperiment(path: string): Promise<Experiment> {
  const experiment = await readAs(path, (bytes) => {
    const value = parseJson(bytes);
    checkVersion({ version: VERSION, ...(value as object) }, VERSION);
    return check(experimentSchema, value);
  });
  return withPaths(experiment, (word) => {
    const moved = join(dirname(path), word);
    return !isAbsolute(word) && existsSync(moved) ? asPath(moved) : word;
  });
}

export async function saveExperiment(path: string, experiment: Experiment): Promise<void> {
  if (await holdsData(path)) {
    await readExperiment(path).catch(() => {
      throw new UsageError(`${path} exists, and is no experiment file; choose another name`);
    });
  }
  const portable = withPaths(experiment, (word) =>
    !isAbsolute(word) && existsSync(word) ? asPath(relative(dirname(path), word)) : word,
  );
  return writeWhole(path, `${JSON.stringify(portable, null, 2)}\n`);
}
