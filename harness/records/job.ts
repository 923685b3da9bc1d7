/** What passes between a run and the process of one cell. */
import type { Described } from '../../compressors/variants.js';
import type { Program } from './experiment.js';
import type { CellRecord, QueryRecord } from './records.js';

/** Where the code behind a label comes from. */
export type Tool =
  | { readonly kind: 'built-in' | 'packer' | 'index' }
  | { readonly kind: 'plugin'; readonly path: string }
  | { readonly kind: 'program'; readonly program: Program };

export interface MeasureJob {
  readonly kind: 'measure';
  readonly tool: Tool;
  readonly label: string;
  readonly treeFile: string;
  /** A folder of its own, for the files of an external program. */
  readonly scratch: string;
  readonly repeat: number;
  readonly seed: number;
  readonly queries: boolean;
}

/** Even loading a plug-in can hang, so that too happens in a process of its own. */
export interface DescribeJob {
  readonly kind: 'describe';
  readonly path: string;
}

export type Job = MeasureJob | DescribeJob;

export type Figures = Partial<Omit<CellRecord, 'queries'>>;

export type Message =
  | { readonly compressors: Described[] }
  | { readonly figures: Figures }
  | { readonly query: QueryRecord }
  | { readonly end: CellRecord['status']; readonly error?: string };

/** Messages are lines of JSON on this descriptor, which leaves standard output to plug-ins. */
export const MESSAGE_FD = 3;
/** Nothing is sent on this one. It closes when the run is gone, however that ended. */
export const LIFELINE_FD = 4;
