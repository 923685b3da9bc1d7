/** Who can take part in a run: the contenders that ship, and the user's plug-ins and programs. */
import { resolve } from 'node:path';
import { parseLabel, sweepLabels } from '../../compressors/labels.js';
import { DAG } from '../../compressors/registry.js';
import {
  ENCODING_NAMES,
  RANKED_ENCODINGS,
  type EncodingName,
} from '../../datasets/trees/ranked-tree.js';
import { fileChecksum, sha256 } from '../../support/checksum.js';
import { InputError, UsageError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import type { Contender, Entrant } from '../contenders/contender.js';
import { CONTENDERS, contendersAt } from '../contenders/contenders.js';
import type { Experiment, LabelSweep, Limits, Program } from '../records/experiment.js';
import type { Result } from '../records/records.js';
import { Allowance, WorkerProcess } from '../worker/worker-process.js';

const LOADING_TIMEOUT = 20;

async function registerPlugin(path: string, limits: Limits): Promise<Contender[]> {
  const fingerprint = await readAs(path, sha256);
  const worker = new WorkerProcess({ memoryMb: limits.memory, isForeign: true });
  const answer = await worker.ask(new Allowance(LOADING_TIMEOUT), 'describe', resolve(path));
  await worker.close();
  if ('status' in answer) throw new InputError(`cannot load the plug-in ${path}: ${answer.error}`);
  return answer.value.map((contender) => ({ ...contender, fingerprint }));
}

async function registerProgram(program: Program): Promise<Contender> {
  const words = 'command' in program ? program.command : [program.path];
  const fingerprint = await Promise.all(
    words.map(async (word) => (await fileChecksum(word)) ?? word),
  );
  const [contender] = await contendersAt({ program });
  return { ...contender, fingerprint };
}

/** The contenders that a label can name. The user's come after the compressors, and before the baselines. */
export function withShipped(foreign: readonly Contender[]): Contender[] {
  const all = CONTENDERS.toSpliced(
    CONTENDERS.findIndex(({ isBaseline }) => isBaseline),
    0,
    ...foreign,
  );
  const twice = all.find(({ name }, i) => all.findIndex((one) => one.name === name) < i);
  if (twice) {
    throw new UsageError(`two compressors are named "${twice.name}"; give yours another name`);
  }
  return all.filter(({ Index }) => !Index);
}

export async function rosterOf(
  { plugins, programs }: Pick<Experiment, 'plugins' | 'programs'>,
  limits: Limits,
): Promise<Contender[]> {
  const foreign: Contender[] = [];
  for (const plugin of new Set(plugins)) foreign.push(...(await registerPlugin(plugin, limits)));
  for (const program of programs) foreign.push(await registerProgram(program));
  return withShipped(foreign);
}

export const lacksProgram = ({ version }: Contender): boolean =>
  version !== undefined && !version();

/** The labels of all whose program is installed. A DAG enters for both sides. */
export function defaultLabels(roster: readonly Contender[]): string[] {
  return roster
    .filter((contender) => !lacksProgram(contender))
    .flatMap(({ name }) => (name === DAG.tslp ? [name, DAG.slp] : name));
}

export function entrantsOf(sweep: LabelSweep, roster: readonly Contender[]): Entrant[] {
  const { name, options } = typeof sweep === 'string' ? { name: sweep, options: {} } : sweep;
  const base = parseLabel(name, roster);
  if (base.stages.some((stage) => stage !== 'path') && !base.compressor.takesStages) {
    throw new UsageError(`${base.compressor.name} takes no stage but +path`);
  }
  return sweepLabels(base, options);
}

/** Braces may be the command's own, so a placeholder without a value is no error. */
export const warningsAbout = ({ label, compressor, settings }: Entrant): string[] =>
  Object.keys(compressor.options ?? {})
    .filter((key) => !Object.hasOwn(settings, key))
    .map(
      (key) =>
        `{${key}} has no value in ${label}, and stays as it is; the label ${label}:${key}=1 would set it`,
    );

export const familyOf = ({ compressor, family }: Entrant): Result['family'] =>
  compressor.isBaseline ? 'baseline' : family;

export const encodingsOf = ({ compressor, needsTree }: Entrant): readonly EncodingName[] =>
  compressor.encodings ?? (needsTree ? RANKED_ENCODINGS : ENCODING_NAMES);

export function checkHeadline({ headline }: Experiment, roster: readonly Contender[]): void {
  for (const [family, label] of Object.entries(headline)) {
    const [entrant] = entrantsOf(label, roster);
    if (familyOf(entrant) !== family) {
      throw new UsageError(`the headline's ${label} is not of the family ${family}`);
    }
    if (entrant.label !== label) {
      throw new UsageError(`in the headline, write ${label} as ${entrant.label}`);
    }
  }
}
