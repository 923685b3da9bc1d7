/** The flags of `run` that describe the experiment, and their reading. */
import type { InferredOptionTypes } from 'yargs';
import { DEFAULT_SEED } from '../../grammars/families/families.js';
import { parseLabel } from '../../compressors/labels.js';
import { ENCODING_NAMES } from '../../datasets/trees/ranked-tree.js';
import { UsageError } from '../../support/errors.js';
import {
  DEFAULT_TIMEOUT,
  experimentSchema,
  readExperiment,
  type LabelSweep,
  type Experiment,
  type Program,
  type Sweep,
} from '../records/experiment.js';
import type { Contender } from '../contenders/contender.js';
import { defaultLabels } from '../plan/roster.js';
import {
  flag,
  given,
  labelsFlag,
  listFlag,
  nonEmpty,
  oneOf,
  switchFlag,
  wholeNumber,
} from './flags.js';
import { FOREIGN_FLAGS } from './foreign.js';
import { readingOptionsOf } from './options.js';
import { JUDGING_FLAGS } from './report.js';

function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new UsageError(`--timeout must be a positive number of seconds, not "${text}"`);
}

export const EXPERIMENT_FLAGS = {
  experiment: flag('A JSON file with the experiment; flags override it', nonEmpty),
  compressors: labelsFlag('Compressors and baselines', 'all'),
  encodings: listFlag(
    ENCODING_NAMES.join(', '),
    oneOf('encoding', ENCODING_NAMES),
    'fcns; arity for a ranked tree',
  ),
  timing: switchFlag('Take times and memory; --no-timing gives sizes and bytes only, much sooner'),
  queries: switchFlag('Time the queries; --no-queries skips them'),
  'only-queries': listFlag('Time only these queries, with commas', nonEmpty),
  crossings: switchFlag("Also let each family start from the other's grammars"),
  ...JUDGING_FLAGS,
  repeat: flag(
    'The least number of timed rounds',
    wholeNumber('repeat', 1),
    '4, or fewer for slow calls',
  ),
  seed: flag(
    'For the queries, the order of the turns and random trees',
    wholeNumber('seed', 0),
    `${DEFAULT_SEED}`,
  ),
  timeout: flag('Seconds for one cell', seconds, `${DEFAULT_TIMEOUT}`),
  memory: flag(
    "Megabytes for one cell's process",
    wholeNumber('memory', 1),
    '80% of what is available',
  ),
  ...FOREIGN_FLAGS,
  'repair-c': flag("The executable of Navarro's RePair", (path): Program => ({
    adapter: 'repair-c',
    path: nonEmpty(path),
  })),
  'treerepair-cpp': flag('The executable of the C++ TreeRePair', (path): Program => ({
    adapter: 'treerepair-cpp',
    path: nonEmpty(path),
  })),
};

type Flags = InferredOptionTypes<typeof EXPERIMENT_FLAGS> & { readonly inputs?: string[] };

export async function experimentOf(args: Flags): Promise<Experiment> {
  const base = args.experiment ? await readExperiment(args.experiment) : experimentSchema.parse({});
  const { compressors, encodings, crossings, timing } = args;
  const { headline, reference, margin, repeat, seed, timeout, memory } = args;
  if (args['only-queries'] && (args.queries === false || timing === false)) {
    throw new UsageError('--only-queries goes with neither --no-queries nor --no-timing');
  }
  const queries = args['only-queries'] ?? args.queries;
  const inputs = args.inputs?.length ? args.inputs : undefined;
  const sweep = given({ inputs, compressors, encodings, queries, crossings, timing });
  return {
    ...base,
    ...sweep,
    ...given({ headline, reference, margin, repeat, seed, timeout, memory }),
    sweeps: base.sweeps?.map((own) => ({ ...own, ...sweep })),
    plugins: [...base.plugins, ...(args.plugin ?? [])],
    programs: [
      ...base.programs,
      ...[args.program, args['repair-c'], args['treerepair-cpp']].flatMap((p) => p ?? []),
    ],
    xml: { ...base.xml, ...readingOptionsOf(args) },
  };
}

/** Gives flags such as --max-rank to each compressor whose label leaves that option open. */
export function withSettings(
  experiment: Experiment,
  settings: Record<string, number[]>,
  roster: readonly Contender[],
): Experiment {
  if (Object.keys(settings).length === 0) return experiment;
  const set = (labels: LabelSweep): LabelSweep => {
    const { name, options } = typeof labels === 'string' ? { name: labels, options: {} } : labels;
    const open = Object.keys(parseLabel(name, roster).compressor.options ?? {}).filter(
      (key) => key in settings && !name.includes(`:${key}=`),
    );
    return open.length > 0
      ? {
          name,
          options: { ...options, ...Object.fromEntries(open.map((key) => [key, settings[key]])) },
        }
      : labels;
  };
  const setAll = (sweep: Sweep): Sweep =>
    sweep.compressors ? { ...sweep, compressors: sweep.compressors.map(set) } : sweep;
  return {
    ...experiment,
    compressors: (experiment.compressors ?? defaultLabels(roster)).map(set),
    sweeps: experiment.sweeps?.map(setAll),
  };
}
