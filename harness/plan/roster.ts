/** Who can take part in a run: built-in compressors, plug-ins, external programs and baselines. */
import { resolve } from 'node:path';
import { BUILT_IN, DAG } from '../../compressors/registry.js';
import { parseLabel, sweepLabels, type Described } from '../../compressors/labels.js';
import { ENCODING_NAMES, isRanked, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { fileChecksum, sha256 } from '../../support/checksum.js';
import { InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { isForeign, type Origin } from '../records/job.js';
import { CODER, isInstalled, PACKER_NAMES, PPMD } from '../external/packers.js';
import { ADAPTERS } from '../external/program.js';
import type { LabelSweep, Experiment, Limits, Program } from '../records/experiment.js';
import { Allowance, WorkerProcess } from '../worker/worker-process.js';
import { INDEX_BASELINES, LOWER_BOUND, type CellRecord } from '../records/records.js';

/** A compressor or a baseline, under the name by which labels call for it. */
export interface Registration extends Described {
  readonly origin: Origin;
  /** It makes no grammar, so its `family` means nothing. */
  readonly isBaseline?: boolean;
  readonly encodings?: readonly EncodingName[];
  /** Changes when its code does, for code from outside. */
  readonly fingerprint?: unknown;
}

/** What is measured under one label. */
export interface Contender {
  readonly label: string;
  readonly family: CellRecord['family'];
  readonly origin: Origin;
  readonly encodings: readonly EncodingName[];
  readonly fingerprint?: unknown;
}

const RANKED_ENCODINGS = ENCODING_NAMES.filter(isRanked);
const LOADING_TIMEOUT = 20;
/** Earlier releases left these names to plug-ins and programs. */
const GIVE_WAY = ['hybrid-dag', 'dag-repair', CODER, PPMD];

export const INDEX_CONTENDERS = INDEX_BASELINES.map((label): Contender => ({
  label,
  family: 'baseline',
  origin: { kind: 'index' },
  encodings: RANKED_ENCODINGS,
}));

export const BOUNDS_CONTENDER: Contender = {
  label: LOWER_BOUND,
  family: 'baseline',
  origin: { kind: 'bounds' },
  encodings: ENCODING_NAMES,
};

async function registerPlugin(given: string, limits: Limits): Promise<Registration[]> {
  const path = resolve(given);
  const fingerprint = await readAs(given, sha256);
  const worker = new WorkerProcess({ memoryMb: limits.memory, isForeign: true });
  const answer = await worker.ask(new Allowance(LOADING_TIMEOUT), 'describe', path);
  await worker.close();
  if ('status' in answer) throw new InputError(`cannot load the plug-in ${given}: ${answer.error}`);
  return answer.value.map((described) => ({
    ...described,
    origin: { kind: 'plugin', path },
    fingerprint,
  }));
}

async function registerProgram(program: Program): Promise<Registration> {
  const words = 'command' in program ? program.command : [program.path];
  const fingerprint = await Promise.all(
    words.map(async (word) => (await fileChecksum(word)) ?? word),
  );
  const common = { origin: { kind: 'program', program }, fingerprint } as const;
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
): Promise<Registration[]> {
  const roster: Registration[] = BUILT_IN.map((compressor) => ({
    ...compressor,
    origin: { kind: 'built-in' },
  }));
  for (const plugin of new Set(plugins)) roster.push(...(await registerPlugin(plugin, limits)));
  for (const program of programs) roster.push(await registerProgram(program));
  for (const name of PACKER_NAMES) {
    roster.push({ name, family: 'slp', isBaseline: true, origin: { kind: 'packer' } });
  }
  const foreignNames = roster.filter(({ origin }) => isForeign(origin)).map(({ name }) => name);
  const kept = roster.filter(
    ({ name, origin }) =>
      isForeign(origin) || !(GIVE_WAY.includes(name) && foreignNames.includes(name)),
  );
  const names = [...kept.map(({ name }) => name), ...INDEX_BASELINES];
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) throw new UsageError(`two compressors are named "${twice}"`);
  return kept;
}

/** Everyone, less the general-purpose programs that are not installed. A DAG enters for both sides. */
export function defaultLabels(roster: readonly Registration[]): string[] {
  return roster
    .filter(({ name, origin }) => origin.kind !== 'packer' || isInstalled(name))
    .flatMap(({ name }) => (name === DAG.tslp ? [name, DAG.slp] : name));
}

export function contendersOf(sweep: LabelSweep, roster: readonly Registration[]): Contender[] {
  const { name, options } = typeof sweep === 'string' ? { name: sweep, options: {} } : sweep;
  return sweepLabels(parseLabel(name, roster), options).map(
    ({ label, family, stages, needsTree, compressor }) => {
      const {
        origin,
        isBaseline,
        fingerprint,
        encodings = needsTree ? RANKED_ENCODINGS : ENCODING_NAMES,
      } = compressor;
      if (stages.length > 0 && origin.kind !== 'built-in' && origin.kind !== 'plugin') {
        throw new UsageError(`${compressor.name} takes no stages`);
      }
      return { label, family: isBaseline ? 'baseline' : family, origin, encodings, fingerprint };
    },
  );
}

export function checkHeadline({ headline }: Experiment, roster: readonly Registration[]): void {
  for (const [family, label] of Object.entries(headline)) {
    const [contender] = contendersOf(label, roster);
    if (contender.family !== family) {
      throw new UsageError(`the headline's ${label} is not of the family ${family}`);
    }
    if (contender.label !== label) {
      throw new UsageError(`in the headline, write ${label} as ${contender.label}`);
    }
  }
}
