/** Public documents that may not be bundled, each pinned by its checksums. */
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { cacheFolder } from '../../support/cache.js';
import { readAs } from '../../support/files.js';
import { packageRoot } from '../../support/package.js';
import { check } from '../../support/schema.js';

const checksum = z.string().regex(/^[\da-f]{64}$/);

const entrySchema = z.object({
  name: z.string().regex(/^\w[\w.-]*$/),
  url: z.url({ protocol: /^https?$/ }),
  /** Of the bytes as they are served. */
  download_sha256: checksum,
  /** Of the document inside them. */
  xml_sha256: checksum,
  terms: z.string(),
  /** Documents of one schema share it. */
  group: z.string().optional(),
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

/** The file has no extension, since its format is told from its first bytes. */
export function cachedPath({ name, xml_sha256 }: CatalogEntry): string {
  return join(cacheFolder(), 'datasets', `${name}-${xml_sha256.slice(0, 12)}`);
}
