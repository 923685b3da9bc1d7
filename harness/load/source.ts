import type { CatalogEntry } from '../../datasets/catalog/catalog.js';
import type { DatasetRecord } from '../records/records.js';
import type { LoadOptions } from './loaded.js';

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
