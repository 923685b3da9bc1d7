/** Public documents that may not be shipped, each pinned by its checksums. */
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { cacheFolder } from '../../support/cache.js';
import { readAs } from '../../support/files.js';
import { packageRoot } from '../../support/package.js';
import { check } from '../../support/schema.js';
import { FORMATS } from '../sources/format-names.js';

const checksum = z.string().regex(/^[\da-f]{64}$/);

/** The column may be missing, or its field empty. */
const optional = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  z.preprocess((field) => field || undefined, schema.optional()).optional();

const entrySchema = z.object({
  name: z.string().regex(/^\w[\w.-]*$/),
  url: z.url({ protocol: /^https?$/ }),
  /** Of the bytes as they are served. The archive of a repository has no fixed bytes. */
  download_sha256: optional(checksum),
  /**
   * Of the document inside them, in whichever format. For a collection, it is the checksum of its files'
   * distinct checksums in hexadecimal, in the order of their paths and joined by line feeds.
   */
  xml_sha256: checksum,
  terms: z.string(),
  /** Documents of one schema share it. */
  group: optional(z.string()),
  domain: optional(z.string()),
  set: optional(z.enum(['tuning', 'confirming'])),
  format: optional(z.enum(FORMATS)),
  forest: optional(z.enum(['true', 'false'])),
  /** A pattern for the files to take, if the download is an archive that holds others too. */
  members: optional(z.string()),
});

export type CatalogEntry = z.infer<typeof entrySchema>;

export async function readCatalog(): Promise<Record<string, CatalogEntry>> {
  const path =
    process.env.SLPBENCH_CATALOG || join(packageRoot, 'datasets', 'catalog', 'catalog.csv');
  const entries = await readAs(path, (bytes) =>
    check(z.array(entrySchema), parse(bytes, { columns: true, bom: true, skip_empty_lines: true })),
  );
  return Object.fromEntries(entries.map((entry) => [entry.name, entry]));
}

/** A document has no extension, since its packing is told from its first bytes. */
export function cachedPath({ name, xml_sha256, members }: CatalogEntry): string {
  const file = `${name}-${xml_sha256.slice(0, 12)}${members ? '.tar.gz' : ''}`;
  return join(cacheFolder(), 'datasets', file);
}
