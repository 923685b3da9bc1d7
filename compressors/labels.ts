/** A label is a compressor, its options and its stages: `treerepair:max-rank=2+slp+opt`. */
import { isRanked, type RankedTree } from '../datasets/trees/ranked-tree.js';
import { choose, UsageError } from '../support/errors.js';
import type { Blocks } from './blocks/block-compressor.js';
import type { Compressor, CompressorOption, Settings } from './compressor.js';
import type { Family, Grammar } from '../grammars/core/grammar.js';
import { compressInBlocks, requireBlockEncoding } from './in-blocks.js';
import { asPath } from './path.js';
import { STAGES } from './stages.js';

/** What can be known of a compressor without running it. */
export interface Described extends Pick<Compressor, 'name' | 'family' | 'needsTree'> {
  readonly options?: Readonly<Record<string, Option>>;
}

/** That of a plug-in or a program may be a fraction. A program's has no default, and may be a word. */
export interface Option extends Omit<CompressorOption, 'default'> {
  readonly default?: number;
  readonly isFraction?: boolean;
  readonly takesWords?: boolean;
}

/** The values of a label's options. Only a program's can be words. */
export type Values = Readonly<Record<string, number | string>>;

/** A word has no character that a label or a shell would act on. */
const WORD = /^[\w./-]+$/;

export const valueOf = (text: string): number | string =>
  text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;

export interface ParsedLabel<C extends Described = Compressor> {
  /** It leaves out the settings that are the default. */
  readonly label: string;
  readonly compressor: C;
  readonly settings: C extends Compressor ? Settings : Values;
  readonly stages: readonly string[];
  /** Of the final grammar. */
  readonly family: Family;
  /** Some step makes a TSLP, or follows the tree's edges. */
  readonly needsTree: boolean;
}

function labelOf<C extends Described>(
  compressor: C,
  chosen: Values = {},
  stages: readonly string[] = [],
): ParsedLabel<C> {
  const { name, options = {} } = compressor;
  for (const [key, value] of Object.entries(chosen)) {
    if (!compressor.options) throw new UsageError(`${name} has no options`);
    const { min, max, isFraction, takesWords } = choose(`option of ${name}`, key, options);
    const fits =
      typeof value === 'string'
        ? takesWords && WORD.test(value)
        : value >= min && value <= max && (isFraction || Number.isInteger(value));
    if (fits) continue;
    const kind = takesWords
      ? 'number, or a word of letters, digits, _, ., / and -'
      : `${isFraction ? '' : 'whole '}number from ${min} to ${max}`;
    throw new UsageError(`${key} of ${name} must be a ${kind}`);
  }
  let label = name;
  const settings: Record<string, number | string> = {};
  for (const [key, option] of Object.entries(options)) {
    const value = Object.hasOwn(chosen, key) ? chosen[key] : option.default;
    if (value !== undefined) settings[key] = value;
    if (value !== option.default) label += `:${key}=${value}`;
  }
  const families: Family[] = [
    compressor.family,
    ...stages.flatMap((stage): Family | Family[] => choose('stage', stage, STAGES).family ?? []),
  ];
  const isOnPath = stages.includes('path');
  if (isOnPath && (compressor.family !== 'tslp' || stages.lastIndexOf('path') > 0)) {
    throw new UsageError(`+path comes directly after a TSLP compressor, as in treerepair+path`);
  }
  if (isOnPath && settings.block) throw new UsageError('+path does not work in blocks');
  return {
    label: [label, ...stages].join('+'),
    compressor,
    settings: settings as ParsedLabel<C>['settings'],
    stages,
    family: families[families.length - 1],
    needsTree: compressor.needsTree ?? families.slice(Number(isOnPath)).includes('tslp'),
  };
}

export function parseLabel<C extends Described>(
  label: string,
  among: readonly C[],
): ParsedLabel<C> {
  // A plug-in's name may itself hold a colon or a plus sign.
  const [named] = among
    .filter(({ name }) => label.startsWith(name) && /^[:+]?$/.test(label.charAt(name.length)))
    .sort((a, b) => b.name.length - a.name.length);
  const compressor: C =
    named ??
    choose('compressor', label.split(/[:+]/)[0], Object.fromEntries(among.map((c) => [c.name, c])));
  const [assignments, ...stages] = label.slice(compressor.name.length).split('+');
  const chosen = assignments
    .split(':')
    .slice(1)
    .map((assignment) => {
      const [key, ...value] = assignment.split('=');
      return [key, valueOf(value.join('='))] as const;
    });
  return labelOf(compressor, Object.fromEntries(chosen), stages);
}

/** A label for each combination of the options' values. */
export function sweepLabels<C extends Described>(
  base: ParsedLabel<C>,
  values: Readonly<Record<string, Values[string] | readonly Values[string][]>>,
): ParsedLabel<C>[] {
  return Object.entries(values).reduce(
    (labels, [key, list]) =>
      labels.flatMap(({ compressor, settings, stages }) =>
        [list].flat().map((value) => labelOf(compressor, { ...settings, [key]: value }, stages)),
      ),
    [base],
  );
}

type MayPair = ParsedLabel<Described & Pick<Compressor, 'pairing'>>;

function blocksOf({ compressor, settings }: MayPair): Blocks | undefined {
  const { block } = settings as Settings;
  if (!compressor.pairing || !block) return undefined;
  return { family: compressor.family, pairUp: compressor.pairing(settings as Settings), block };
}

/** Undefined unless the label needs no tree in memory, which a stage does. */
export function streamingOf(parsed: MayPair): Blocks | undefined {
  return parsed.stages.length === 0 ? blocksOf(parsed) : undefined;
}

/** Runs what a label names, and returns its grammar as it is. */
export function compressUnpruned(tree: RankedTree, parsed: ParsedLabel): Grammar {
  if (parsed.needsTree && !isRanked(tree.alphabet.encoding)) {
    throw new UsageError(
      `${parsed.label} needs a ranked tree, and ${tree.alphabet.encoding} is only a string`,
    );
  }
  const blocks = blocksOf(parsed);
  if (blocks) requireBlockEncoding(parsed.label, tree.alphabet.encoding);
  const grammar =
    blocks && tree.symbols.length > blocks.block
      ? compressInBlocks(tree.alphabet, [tree.symbols], blocks)
      : parsed.compressor.compress(
          parsed.stages[0] === 'path' ? asPath(tree) : tree,
          parsed.settings,
        );
  return parsed.stages.reduce(
    (current, stage) => STAGES[stage].apply(current, tree, parsed.settings),
    grammar,
  );
}
