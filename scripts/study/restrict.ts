import { BUNDLED, sourceIdentity, sourcesOf, type Source } from '../../harness/load/sources.js';
import { sweepsOf, type Experiment, type Sweep } from '../../harness/records/experiment.js';

/**
 * The experiment's cells on those datasets that `input` names. Giving `input` to `run` instead would
 * also bring them into sweeps that are meant for other trees.
 */
export async function restrictedTo(input: string, experiment: Experiment): Promise<Experiment> {
  const sourcesIn = async (words: readonly string[]): Promise<Source[]> => {
    const options = { ...experiment, warn: console.warn };
    return (await Promise.all(words.map((word) => sourcesOf(word, options)))).flat();
  };
  const wanted = new Set((await sourcesIn([input])).map(sourceIdentity));
  const sweeps: Sweep[] = [];
  for (const sweep of sweepsOf(experiment)) {
    const inputs = (await sourcesIn(sweep.inputs ?? [BUNDLED]))
      .filter((source) => wanted.has(sourceIdentity(source)))
      .map(({ word }) => word);
    if (inputs.length > 0) sweeps.push({ ...sweep, inputs });
  }
  if (sweeps.length === 0) throw new Error(`the study has no dataset of "${input}"`);
  return { ...experiment, inputs: undefined, sweeps };
}
