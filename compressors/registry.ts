import { isRanked, type RankedTree } from '../datasets/ranked-tree.js';
import { choose, UsageError } from '../support/errors.js';
import type { Compressor, Settings } from './compressor.js';
import type { Grammar } from './grammar/grammar.js';
import { prune } from './grammar/prune.js';
import { bisection } from './slp/bisection.js';
import { lz78 } from './slp/lz78.js';
import { repair } from './slp/repair.js';
import { dag } from './tslp/dag.js';
import { DEFAULT_MAX_RANK, treeRepair } from './tslp/treerepair.js';

export const BUILT_IN: readonly Compressor[] = [
  { name: 'repair', family: 'slp', compress: repair },
  { name: 'lz78', family: 'slp', compress: lz78 },
  { name: 'bisection', family: 'slp', compress: bisection },
  { name: 'dag', family: 'tslp', compress: dag },
  {
    name: 'treerepair',
    family: 'tslp',
    options: {
      'max-rank': {
        description: 'Most parameters of a rule',
        default: DEFAULT_MAX_RANK,
        min: 0,
        max: 256,
      },
    },
    compress: (tree, settings) => treeRepair(tree, settings['max-rank']),
  },
];

/** A compressor with every option set. */
export interface Variant {
  /** The name, and the settings that are not the default: `treerepair:max-rank=2`. */
  readonly label: string;
  readonly compressor: Compressor;
  readonly settings: Settings;
}

export function variantOf(compressor: Compressor, chosen: Settings = {}): Variant {
  const { name, options = {} } = compressor;
  for (const [key, value] of Object.entries(chosen)) {
    if (!compressor.options) throw new UsageError(`${name} has no options`);
    const { min, max } = choose(`option of ${name}`, key, options);
    if (!Number.isInteger(value) || value < min || value > max) {
      throw new UsageError(`${key} of ${name} must be a whole number from ${min} to ${max}`);
    }
  }
  let label = name;
  const settings: Record<string, number> = {};
  for (const [key, option] of Object.entries(options)) {
    settings[key] = chosen[key] ?? option.default;
    if (settings[key] !== option.default) label += `:${key}=${settings[key]}`;
  }
  return { label, compressor, settings };
}

/** Reads a label: a compressor's name, then `:option=value` for any of its options. */
export function findVariant(label: string, among: readonly Compressor[] = BUILT_IN): Variant {
  const byName = Object.fromEntries(among.map((compressor) => [compressor.name, compressor]));
  if (Object.hasOwn(byName, label)) return variantOf(byName[label]);
  const [name, ...assignments] = label.split(':');
  const chosen = assignments.map((assignment): [string, number] => {
    const [key, value] = assignment.split('=');
    return [key, value ? Number(value) : NaN];
  });
  return variantOf(choose('compressor', name, byName), Object.fromEntries(chosen));
}

/** Runs a variant, and returns its grammar as it is. */
export function compressUnpruned(tree: RankedTree, { compressor, settings }: Variant): Grammar {
  if (compressor.family === 'tslp' && !isRanked(tree.alphabet.encoding)) {
    throw new UsageError(
      `${compressor.name} needs a ranked tree, and ${tree.alphabet.encoding} is only a string`,
    );
  }
  return compressor.compress(tree, settings);
}

/** Compresses a tree with a built-in compressor, named by its label, and prunes the grammar. */
export function compress(tree: RankedTree, label: string): Grammar {
  return prune(compressUnpruned(tree, findVariant(label)));
}
