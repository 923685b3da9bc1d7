/** The contenders that a user brings. Their code is loaded late, since few runs need it. */
import type { Home } from '../records/job.js';
import { asContender } from './compressions.js';
import type { Contender } from './contender.js';

/** This runs a plug-in's module, so a run leaves that to a worker. */
export async function contendersAt(home: Home): Promise<Contender[]> {
  if ('program' in home) {
    return [{ ...(await import('./programs.js')).asProgram(home.program), home }];
  }
  const { loadPlugin } = await import('../external/plugin.js');
  return (await loadPlugin(home.plugin)).map((one) => ({ ...asContender(one), home }));
}
