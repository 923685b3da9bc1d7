/** Options that several commands share. */
import { requireGrammarFile } from '../../grammars/codec/files.js';
import { BUILT_IN } from '../../compressors/registry.js';
import { decoderFor } from '../../datasets/reading/charset.js';
import { PARSERS } from '../../datasets/reading/options.js';
import { FORMATS } from '../../datasets/sources/format-names.js';
import { groupBy } from '../../support/group-by.js';
import type { Experiment } from '../records/experiment.js';
import {
  argument,
  flag,
  given,
  grouped,
  listFlag,
  nonEmpty,
  oneOf,
  repeatable,
  required,
  switchFlag,
  wholeNumber,
  type Flag,
} from './flags.js';

export const grammarArgument = argument('A grammar file: .json, .slpb, or .R with its .C');
export const grammarOutput = {
  out: required(
    flag('The grammar file to write: .json, .slpb, or .R for a pair with .C', requireGrammarFile),
  ),
  overwrite: switchFlag('Replace a file that is no grammar'),
};

export const encodingFlag = <T extends string>(names: readonly T[]): Flag<T> =>
  flag(names.join(', '), oneOf('encoding', names), 'fcns; arity for a term');

const FORMAT_ALIASES = new Map([
  ['jsonl', 'json'],
  ['nexus', 'newick'],
]);

export const READING_FLAGS = grouped('Reading:', {
  format: flag(
    `${FORMATS.join(', ')}; in a folder or an archive, it chooses the members`,
    (name) => oneOf('format', FORMATS)(FORMAT_ALIASES.get(name) ?? name),
    'by content or extension',
  ),
  include: repeatable('Read the members that this glob names', (glob) => [nonEmpty(glob)]),
  'skip-bad': switchFlag('Leave the ill-formed members and JSON lines out of a forest'),
  parser: flag(
    'For XML: sax, scan, which is faster, or auto, which goes by the size',
    oneOf('parser', PARSERS),
    'auto',
  ),
  charset: flag(
    'Override the charset that the file declares',
    (charset) => (decoderFor(charset), charset),
  ),
  forest: switchFlag('Join several roots or documents under one root'),
  attributes: switchFlag('Add attribute names as child nodes'),
  text: switchFlag('Add a leaf for each text that is not blank'),
  'entities-as-text': switchFlag('Count external and undefined entities as text'),
  'local-names': switchFlag('Drop namespace prefixes'),
  keys: switchFlag('Label JSON values by type and key; --no-keys labels by type alone'),
  'max-nodes': flag('Refuse a larger document', wholeNumber('max-nodes', 1), '2^28'),
});

export function readingOptionsOf(args: Readonly<Record<string, unknown>>): Experiment['xml'] {
  const keys = Object.keys(READING_FLAGS).map((name) =>
    name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
  );
  return given(Object.fromEntries(keys.map((key) => [key, args[key]])));
}

const SETTINGS = BUILT_IN.flatMap(({ name, options = {} }) =>
  Object.entries(options).map(([key, option]) => ({ name, key, option })),
);

/** A flag for each option of a built-in compressor, such as --max-rank. */
export const SETTING_FLAGS: object = Object.fromEntries(
  Array.from(
    groupBy(SETTINGS, ({ key }) => key),
    ([key, owners]) => {
      const [{ option }] = owners;
      const names = owners.map(({ name }) => name).join(' and ');
      const description = `${option.description}, for ${names}`;
      const standard = `${option.default}, unless the compressor's label sets it`;
      return [key, listFlag(description, wholeNumber(key, option.min), standard)];
    },
  ),
);

export function settingsOf(args: Readonly<Record<string, unknown>>): Record<string, number[]> {
  return given(
    Object.fromEntries(Object.keys(SETTING_FLAGS).map((key) => [key, args[key]])),
  ) as Record<string, number[]>;
}
