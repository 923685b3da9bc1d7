/** The skeletons that ship with the project, as corpus/sources.csv lists them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { packageRoot } from '../support/package.js';

export const corpusFolder = join(packageRoot, 'datasets', 'corpus');
const corpusList = join(corpusFolder, 'sources.csv');

export interface Shipped {
  readonly dataset: string;
  readonly origin: 'debian' | 'npm';
  readonly package: string;
  readonly version: string;
  /** Within the package: a file, or a pattern for a collection. */
  readonly path: string;
  /** Of the original; for a collection, of its members' checksums. */
  readonly sha256: string;
  readonly copyright: string;
  readonly licence: string;
  /** The bundled ones are part of the tuning set. */
  readonly set: 'bundled' | 'tuning' | 'confirming';
  readonly group: string;
  readonly domain: string;
  /** Of the original and of the skeleton alike. */
  readonly format: 'xml' | 'json';
  readonly forest: 'true' | '';
}

export const shippedCorpus = (): Shipped[] =>
  parse<Shipped>(readFileSync(corpusList), { columns: true });

export const skeletonPath = ({ dataset, format }: Shipped): string =>
  join(corpusFolder, `${dataset}.${format}.gz`);

/** The paths of the bundled skeletons. */
export function bundledCorpus(): string[] {
  return shippedCorpus()
    .filter(({ set }) => set === 'bundled')
    .map(skeletonPath);
}
