import { stemOf } from '../../datasets/sources/members.js';
import { documentsAt, placeOf } from '../../datasets/xml/read.js';
import { causeOf } from '../../support/errors.js';
import { failed, loaded, type Loaded, type LoadOptions } from './loaded.js';
import { cacheEntry, contentChecksum, readCached, writeCached, type Parsed } from './tree-cache.js';

/** Each document at a path. One that is alone there goes through the cache. */
export async function* loadXml(
  path: string,
  word: string,
  { xml, useCache, skipChecksum, warn }: LoadOptions,
): AsyncGenerator<Loaded> {
  const checksum = skipChecksum ? undefined : await contentChecksum(path);
  const {
    parser = 'sax',
    charset,
    forest = false,
    attributes = false,
    text = false,
    localNames = false,
  } = xml;
  const describe = ({ tree, parseMs, warnings }: Parsed, cached: boolean): Loaded => {
    for (const warning of warnings) warn(`${placeOf(word)}: ${warning}`);
    const options = { parser, charset, forest, attributes, text, local_names: localNames };
    return loaded(tree, 'document', {
      parse_ms: parseMs,
      cached,
      ...options,
      sha256: checksum,
      warnings: warnings.join('; ') || undefined,
    });
  };
  const entry = useCache && checksum ? cacheEntry(checksum, xml) : undefined;
  const cached = entry && readCached(entry);
  if (cached) {
    yield describe(cached, true);
    return;
  }

  // A warning is stored, and the same content may come by another path next time.
  const withoutPath = (message: string): string => message.slice(placeOf(path).length + 1).trim();
  let warnings: string[] = [];
  let [count, started] = [0, performance.now()];
  // Whether a document is the only one shows when the next is looked for, so each is held back.
  let held: (Loaded & { parsed?: Parsed }) | undefined;
  try {
    for await (const document of documentsAt(path, {
      ...xml,
      onWarning: (message) => warnings.push(withoutPath(message)),
    })) {
      if (held) yield held;
      if (count++ > 0) [warnings, started] = [[], performance.now()];
      const member = stemOf(document.name);
      held = await document.read().then(
        (tree) => {
          const parsed = { tree, parseMs: performance.now() - started, warnings };
          return { ...describe(parsed, false), member, parsed };
        },
        (error) => ({ ...failed(error, 'document'), member }),
      );
    }
  } catch (error) {
    if (held?.member) yield held;
    throw error;
  }
  if (count === 1 && entry && held?.parsed) {
    await writeCached(entry, held.parsed).catch((error) =>
      warn(`${causeOf(error)}; --no-cache skips the cache`),
    );
  }
  if (held) yield count === 1 ? { ...held, member: undefined } : held;
}
