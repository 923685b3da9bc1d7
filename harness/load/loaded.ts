/** A source of trees, and what loading one takes and gives. */
import type { CatalogEntry } from '../../datasets/catalog/catalog.js';
import type { Overflow } from '../../datasets/trees/node-stream.js';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
import type { Built } from '../../datasets/trees/tree-builder.js';
import { causeOf, UsageError } from '../../support/errors.js';
import type { Experiment } from '../records/experiment.js';
import type { DatasetRecord } from '../records/records.js';

type Content =
  | { readonly kind: 'file' | 'grammar'; readonly path: string }
  | { readonly kind: 'catalog'; readonly entry: CatalogEntry }
  | { readonly kind: 'term'; readonly text: string }
  | { readonly kind: 'family'; readonly family: string; readonly n: bigint };

export type Source = Content & {
  /** What the dataset is called, before that is made unique. */
  readonly name: string;
  /** The word that would name this source alone. */
  readonly word: string;
  /** What a shipped or catalogued document must be read with, whatever was asked for. */
  readonly reading?: LoadOptions['xml'];
  readonly stated?: Pick<DatasetRecord, 'group' | 'domain'>;
  /** Only so many nodes are taken, of the tree that `whole` names. */
  readonly prefix?: { readonly nodes: number; readonly whole: Source };
};

export type IsExtra = (label: string, format?: string) => boolean;

export interface LoadOptions extends Pick<Experiment, 'xml' | 'seed'> {
  readonly useCache: boolean;
  /** Spares reading a document twice, where nothing will be recorded. */
  readonly skipChecksum?: boolean;
  /** Where a document goes that is too large to be held. */
  readonly overflow?: Overflow;
  /** Nodes that are read beside those that were asked for. A prefix does not count them. */
  readonly isExtra?: IsExtra;
  /** Returns the path of the entry's document. */
  readonly fetch: (entry: CatalogEntry) => Promise<string>;
  readonly warn: (message: string) => void;
}

/** It has neither a tree nor a stream if its status is an error. */
export interface Loaded extends Built {
  /** The path of one of several documents in an archive. */
  readonly member?: string;
  readonly facts: Omit<DatasetRecord, 'dataset' | 'source'>;
  /** A ranked tree is compressed as it is, unless another encoding is asked for. */
  readonly defaultEncoding: EncodingName;
}

export type Kind = DatasetRecord['kind'];

export function loaded(built: Built, kind: Kind, facts: Partial<DatasetRecord> = {}): Loaded {
  return {
    ...built,
    facts: { kind, status: 'ok', ...facts },
    defaultEncoding: kind === 'document' ? 'fcns' : 'arity',
  };
}

export function failed(error: unknown, kind: Kind): Loaded {
  if (error instanceof UsageError) throw error;
  return { facts: { kind, status: 'error', error: causeOf(error) }, defaultEncoding: 'fcns' };
}
