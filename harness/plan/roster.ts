/** Who can take part in a run: built-in compressors, plug-ins, external programs and baselines. */
import { resolve } from 'node:path';
import { BUILT_IN, DAG } from '../../compressors/registry.js';
import { findVariant, sweepVariants, type Described } from '../../compressors/variants.js';
import { ENCODING_NAMES, isRanked, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { fileChecksum, sha256 } from '../../support/checksum.js';
import { InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import type { Tool } from '../records/job.js';
import { isInstalled, PACKER_NAMES } from '../external/packers.js';
import { ADAPTERS } from '../external/program.js';
import type { CompressorChoice, Experiment, Program } from '../records/experiment.js';
import { CellProcess, type Limits } from '../cell/cell-process.js';
import { INDEX_BASELINES, LOWER_BOUND, type CellRecord } from '../records/records.js';

export interface Entrant extends Described {
  readonly tool: Tool;
  /** It makes no grammar, so its `family` means nothing. */
  readonly isBaseline?: boolean;
  readonly encodings?: readonly EncodingName[];
  /** Changes when its code does, for code from outside. */
  readonly fingerprint?: unknown;
}

export interface Contestant {
  readonly label: string;
  readonly family: CellRecord['family'];
  readonly tool: Tool;
  readonly encodings: readonly EncodingName[];
  readonly fingerprint?: unknown;
}

const RANKED_ENCODINGS = ENCODING_NAMES.filter(isRanked);
const LOADING_TIMEOUT = 20;

export const INDEX_CONTESTANTS = INDEX_BASELINES.map((label): Contestant => ({
  label,
  family: 'baseline',
  tool: { kind: 'index' },
  encodings: RANKED_ENCODINGS,
}));

export const BOUNDS_CONTESTANT: Contestant = {
  label: LOWER_BOUND,
  family: 'baseline',
  tool: { kind: 'bounds' },
  encodings: ENCODING_NAMES,
};

async function pluginEntrants(given: string, limits: Limits): Promise<Entrant[]> {
  const path = resolve(given);
  const fingerprint = await readAs(given, sha256);
  const cell = new CellProcess({ ...limits, timeout: LOADING_TIMEOUT }, 'plugin');
  const answer = await cell.ask('describe', path);
  await cell.close();
  if ('status' in answer) throw new InputError(`cannot load the plug-in ${given}: ${answer.error}`);
  return answer.value.map((described) => ({
    ...described,
    tool: { kind: 'plugin', path },
    fingerprint,
  }));
}

async function programEntrant(program: Program): Promise<Entrant> {
  const words = 'command' in program ? program.command : [program.path];
  const fingerprint = await Promise.all(
    words.map(async (word) => (await fileChecksum(word)) ?? word),
  );
  const common = { tool: { kind: 'program', program }, fingerprint } as const;
  if ('adapter' in program) {
    return { ...ADAPTERS[program.adapter], name: program.adapter, ...common };
  }
  return {
    name: program.name,
    family: program.family ?? 'slp',
    isBaseline: !program.family,
    ...common,
  };
}

export async function rosterOf(
  { plugins, programs }: Experiment,
  limits: Limits,
): Promise<Entrant[]> {
  const roster: Entrant[] = BUILT_IN.map((compressor) => ({
    ...compressor,
    tool: { kind: 'built-in' },
  }));
  for (const plugin of new Set(plugins)) roster.push(...(await pluginEntrants(plugin, limits)));
  for (const program of programs) roster.push(await programEntrant(program));
  for (const name of PACKER_NAMES) {
    roster.push({ name, family: 'slp', isBaseline: true, tool: { kind: 'packer' } });
  }
  const names = [...roster.map(({ name }) => name), ...INDEX_BASELINES];
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) throw new UsageError(`two compressors are named "${twice}"`);
  return roster;
}

/** Everyone, less the general-purpose programs that are not installed. A DAG enters for both sides. */
export function defaultChoices(roster: readonly Entrant[]): string[] {
  return roster
    .filter(({ name, tool }) => tool.kind !== 'packer' || isInstalled(name))
    .flatMap(({ name }) => (name === DAG.tslp ? [name, DAG.slp] : name));
}

export function contestantsOf(choice: CompressorChoice, roster: readonly Entrant[]): Contestant[] {
  const { name, options } = typeof choice === 'string' ? { name: choice, options: {} } : choice;
  return sweepVariants(findVariant(name, roster), options).map(
    ({ label, family, stages, needsTree, compressor }) => {
      const {
        tool,
        isBaseline,
        fingerprint,
        encodings = needsTree ? RANKED_ENCODINGS : ENCODING_NAMES,
      } = compressor;
      if (stages.length > 0 && tool.kind !== 'built-in' && tool.kind !== 'plugin') {
        throw new UsageError(`${compressor.name} takes no stages`);
      }
      return { label, family: isBaseline ? 'baseline' : family, tool, encodings, fingerprint };
    },
  );
}

export function checkHeadline({ headline }: Experiment, roster: readonly Entrant[]): void {
  for (const [family, label] of Object.entries(headline)) {
    const [contestant] = contestantsOf(label, roster);
    if (contestant.family !== family) {
      throw new UsageError(`the headline's ${label} is not of the family ${family}`);
    }
    if (contestant.label !== label) {
      throw new UsageError(`in the headline, write ${label} as ${contestant.label}`);
    }
  }
}
