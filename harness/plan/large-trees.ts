/** A tree past the limit on nodes. It is compressed as it is read, and its cells get that grammar. */
import type { Blocks } from '../../compressors/blocks/block-compressor.js';
import { StreamCompression } from '../../compressors/in-blocks.js';
import { parseLabel, streamingOf, sweepLabels } from '../../compressors/labels.js';
import { BUILT_IN, DEFAULT_BLOCK, DEFAULT_LABEL } from '../../compressors/registry.js';
import { groupBy } from '../../support/group-by.js';
import { COMPRESS } from '../records/job.js';
import type { WantedCell } from './demands.js';

export const openLargeTree = (memory: number): StreamCompression =>
  new StreamCompression(streamingOf(parseLabel(DEFAULT_LABEL, BUILT_IN)) as Blocks, memory);

export const canStream = ({ entrant, encoding }: WantedCell): boolean =>
  encoding === 'fcns' && streamingOf(entrant) !== undefined;

function inBlocks(cell: WantedCell): WantedCell {
  const { entrant } = cell;
  if (!entrant.compressor.pairing || entrant.settings.block !== 0) return cell;
  return { ...cell, entrant: sweepLabels(entrant, { block: DEFAULT_BLOCK })[0] };
}

/** No queries, since no baseline could check them. A compressor that can work in blocks also does. */
export function cellsOfLargeTree(wanted: readonly WantedCell[]): WantedCell[] {
  const compressing = wanted.filter(({ entrant }) => !entrant.compressor.Index);
  const all = [...compressing, ...compressing.map(inBlocks).filter(canStream)];
  const distinct = groupBy(all, ({ encoding, entrant }) => `${encoding} ${entrant.label}`);
  return [...distinct.values()].map(([cell]) => ({
    ...cell,
    steps: cell.steps.filter((step) => step === COMPRESS),
  }));
}
