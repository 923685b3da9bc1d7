/** What a worker, a process that sizes or times cells, is told of one and finds out about it. */
import { dirname, join } from 'node:path';
import type { Program } from './experiment.js';
import type { StoredCell } from './records.js';

/** Where the code of a contender from outside is. */
export type Home = { readonly plugin: string } | { readonly program: Program };

/** All that a worker must know of a cell. */
export interface Job {
  /** The checksum of all that its sizes depend on. No two cells share one. */
  readonly key: string;
  /** Its label. */
  readonly compressor: string;
  readonly home?: Home;
  readonly treeFile: string;
  /** The tree is too large to be held, and its file has a grammar for it. */
  readonly isStreamed?: boolean;
  readonly seed: number;
}

/** A folder of its own, for its grammar and the files of an external program. */
export const scratchOf = ({ treeFile, key }: Job): string => join(dirname(treeFile), key);

export type Figures = Partial<StoredCell>;

/** A step is what the cells of a tree do side by side: this, or one of the queries. */
export const COMPRESS = 'compress';
