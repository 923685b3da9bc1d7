/** The contenders that a user brings. Their code is loaded late, since few runs need it. */
import { scratchOf, type Home } from '../records/job.js';
import { asContender, invoking } from './compressions.js';
import type { Contender } from './contender.js';

/** This runs a plug-in's module, so only a worker may ask for one. */
export async function contendersAt(home: Home): Promise<Contender[]> {
  if ('plugin' in home) {
    const { loadPlugin } = await import('../external/plugin.js');
    return (await loadPlugin(home.plugin)).map((one) => ({ ...asContender(one), home }));
  }
  const { describeProgram, prepareProgram } = await import('../external/program.js');
  const open: Contender['open'] = (tree, job) =>
    invoking(prepareProgram(home.program, job.compressor, tree, scratchOf(job)), tree);
  return [{ ...describeProgram(home.program), runsAs: 'program', home, open }];
}
