import { documentsAt, placeOf } from '../../datasets/read.js';
import { causeOf } from '../../support/errors.js';
import { failed, loaded, type Loaded, type LoadOptions } from './loaded.js';
import { contentAt, readCached, writeCached, type Parsed } from './tree-cache.js';

type Outcome = { readonly member: string } & ({ parsed: Parsed } | { error: unknown });

/** Each document, and whether it is the only one. That shows late, so each is held back a step. */
async function* parseAll(
  path: string,
  word: string,
  { xml, warn, overflow }: LoadOptions,
): AsyncGenerator<[Outcome, isOnly: boolean]> {
  let warnings: string[] = [];
  const onWarning = (message: string): void => {
    // A warning is stored, and the same content may come by another path next time.
    warnings.push(message.slice(`${placeOf(path)}: `.length));
    warn(`${placeOf(word)}: ${warnings.at(-1)}`);
  };
  let [count, started] = [0, performance.now()];
  let held: Outcome | undefined;
  try {
    for await (const document of documentsAt(path, { ...xml, onWarning }, overflow)) {
      if (held) yield [held, false];
      if (count++ > 0) [warnings, started] = [[], performance.now()];
      const member = document.name;
      held = await document.read().then(
        (reading) => ({
          member,
          parsed: { ...reading, parseMs: performance.now() - started, warnings },
        }),
        (error: unknown) => ({ member, error }),
      );
    }
  } catch (error) {
    if (held?.member) yield [held, false];
    throw error;
  }
  if (held) yield [held, count === 1];
}

/** Each document at a path. One that is alone there goes through the cache. */
export async function* loadDocuments(
  path: string,
  word: string,
  options: LoadOptions,
): AsyncGenerator<Loaded> {
  const { xml, useCache, warn } = options;
  const content = options.skipChecksum ? undefined : await contentAt(path, xml);
  const describe = (
    { format, skipped, parseMs, warnings, ...built }: Parsed,
    cached: boolean,
  ): Loaded =>
    loaded(built, 'document', {
      parse_ms: parseMs,
      cached,
      format,
      parser: format.includes('xml') ? (xml.parser ?? 'auto') : undefined,
      charset: xml.charset,
      forest: xml.forest ?? false,
      attributes: xml.attributes ?? false,
      text: xml.text ?? false,
      local_names: xml.localNames ?? false,
      keys: format.includes('json') ? (xml.keys ?? true) : undefined,
      skipped: xml.skipBad ? skipped : undefined,
      sha256: content?.checksum,
      warnings: warnings.join('; ') || undefined,
    });
  const entry = useCache ? content?.entry : undefined;
  const cached = entry && readCached(entry);
  if (cached) {
    for (const warning of cached.warnings) warn(`${placeOf(word)}: ${warning}`);
    yield describe(cached, true);
    return;
  }
  for await (const [outcome, isOnly] of parseAll(path, word, options)) {
    if (isOnly && entry && 'parsed' in outcome) {
      await writeCached(entry, outcome.parsed).catch((error) =>
        warn(`${causeOf(error)}; --no-cache skips the cache`),
      );
    }
    const result =
      'parsed' in outcome ? describe(outcome.parsed, false) : failed(outcome.error, 'document');
    yield isOnly ? result : { ...result, member: outcome.member };
  }
}
