import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where downloads and parsed trees are kept between runs. Deleting it loses nothing. */
export function cacheFolder(): string {
  const { SLPBENCH_CACHE, XDG_CACHE_HOME } = process.env;
  return SLPBENCH_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'slpbench');
}
