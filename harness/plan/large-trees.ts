/** A tree past the limit on nodes. It is compressed as it is read, and its cells get that grammar. */
import type { Blocks } from '../../compressors/blocks/block-compressor.js';
import { StreamCompression } from '../../compressors/in-blocks.js';
import { parseLabel, streamingOf, sweepLabels } from '../../compressors/labels.js';
import { BUILT_IN, DEFAULT_BLOCK, DEFAULT_LABEL } from '../../compressors/registry.js';
import { groupBy } from '../../support/group-by.js';
import { hasRow } from '../records/records.js';
import type { WantedCell } from './demands.js';

export const openLargeTree = (memory: number): StreamCompression =>
  new StreamCompression(streamingOf(parseLabel(DEFAULT_LABEL, BUILT_IN)) as Blocks, memory);

export const canStream = ({ origin, encoding, label }: WantedCell): boolean =>
  origin.kind === 'built-in' &&
  encoding === 'fcns' &&
  streamingOf(parseLabel(label, BUILT_IN)) !== undefined;

function inBlocks(cell: WantedCell): WantedCell {
  const parsed = cell.origin.kind === 'built-in' && parseLabel(cell.label, BUILT_IN);
  if (!parsed || parsed.settings.block !== 0) return cell;
  return { ...cell, label: sweepLabels(parsed, { block: DEFAULT_BLOCK })[0].label };
}

/** No queries, since no baseline could check them. A compressor that can work in blocks also does. */
export function cellsOfLargeTree(wanted: readonly WantedCell[]): WantedCell[] {
  const rows = wanted.filter(({ label }) => hasRow({ compressor: label }));
  const all = [...rows, ...rows.map(inBlocks).filter(canStream)];
  const distinct = groupBy(all, ({ encoding, label }) => `${encoding} ${label}`);
  return [...distinct.values()].map(([cell]) => ({ ...cell, queries: false }));
}
