/** The options in the labels of stored cells. */
import { parseLabel, valueOf, type Values } from '../../../compressors/labels.js';
import { BUILT_IN } from '../../../compressors/registry.js';
import type { Result } from '../../records/records.js';

type Labelled = Pick<Result, 'compressor' | 'settings'>;

const ASSIGNMENT = /:([\w-]+)=([^:+]*)/g;

const statedIn = (label: string): Values =>
  Object.fromEntries(
    [...label.matchAll(ASSIGNMENT)].map(([, key, value]) => [key, valueOf(value)]),
  );

function defaultsOf(label: string): Values {
  try {
    return parseLabel(label, BUILT_IN).settings;
  } catch {
    return {};
  }
}

/** The options, with the defaults that a label leaves out. Older folders do not have those of a plug-in. */
export const optionsOf = ({ compressor, settings }: Labelled): Values => ({
  ...(settings ?? defaultsOf(compressor)),
  ...statedIn(compressor),
});

/** The label without one option, or without any. */
export const withoutOption = (label: string, option?: string): string =>
  label.replace(ASSIGNMENT, (whole, key) => (!option || key === option ? '' : whole));

/** Whether a label names the cell. It may state a default, and have its options in any order. */
export function isLabelOf(cell: Labelled, label: string): boolean {
  const [own, stated] = [optionsOf(cell), statedIn(label)];
  return (
    withoutOption(label) === withoutOption(cell.compressor) &&
    Object.keys({ ...stated, ...statedIn(cell.compressor) }).every(
      (key) => stated[key] === own[key],
    )
  );
}

/** The label as the folder has it, if it has it. */
export const spelledAsIn = (cells: readonly Labelled[], label: string): string =>
  cells.find((cell) => cell.compressor === label)?.compressor ??
  cells.find((cell) => isLabelOf(cell, label))?.compressor ??
  label;
