/** From a source to its element trees, with the facts for datasets.csv. */
import { readGrammar } from '../../compressors/codec/files.js';
import { generate } from '../../compressors/families/families.js';
import { expand } from '../../compressors/grammar/expand.js';
import type { Grammar } from '../../compressors/grammar/grammar.js';
import { requireTree } from '../../compressors/toolbox/tree-check.js';
import type { CatalogEntry } from '../../datasets/catalog/catalog.js';
import { decode } from '../../datasets/decode.js';
import { shapeOf, type ElementTree } from '../../datasets/element-tree.js';
import { isRanked, type EncodingName } from '../../datasets/ranked-tree.js';
import { stemOf } from '../../datasets/sources/members.js';
import { parseTerm } from '../../datasets/term.js';
import { documentsAt, placeOf } from '../../datasets/xml/read.js';
import { sha256 } from '../../support/checksum.js';
import { causeOf, InputError, UsageError } from '../../support/errors.js';
import type { Experiment } from './experiment.js';
import type { DatasetRecord } from './records.js';
import type { Source } from './sources.js';
import { cacheEntry, contentChecksum, readCached, writeCached, type Parsed } from './tree-cache.js';

export interface LoadOptions extends Pick<Experiment, 'xml' | 'seed'> {
  readonly useCache: boolean;
  /** Spares reading a document twice, where nothing will be recorded. */
  readonly skipChecksum?: boolean;
  /** Returns the path of the entry's document. */
  readonly fetch: (entry: CatalogEntry) => Promise<string>;
  readonly warn: (message: string) => void;
}

export interface Loaded {
  /** Set for one of several documents in an archive. */
  readonly member?: string;
  readonly facts: Omit<DatasetRecord, 'dataset' | 'source'>;
  /** Absent if the status is an error. */
  readonly tree?: ElementTree;
  /** A ranked tree is compressed as it is, unless another encoding is asked for. */
  readonly defaultEncoding: EncodingName;
}

type Kind = DatasetRecord['kind'];

function loaded(tree: ElementTree, kind: Kind, facts: Partial<DatasetRecord> = {}): Loaded {
  const {
    elements,
    labels,
    height,
    maxChildren: max_children,
    meanDepth: mean_depth,
  } = shapeOf(tree);
  const tree_sha256 = sha256(JSON.stringify(tree.names), tree.labels, tree.depths);
  return {
    tree,
    facts: {
      kind,
      status: 'ok',
      elements,
      labels,
      height,
      max_children,
      mean_depth,
      tree_sha256,
      ...facts,
    },
    defaultEncoding: kind === 'document' ? 'fcns' : 'arity',
  };
}

function failed(error: unknown, kind: Kind): Loaded {
  if (error instanceof UsageError) throw error;
  return { facts: { kind, status: 'error', error: causeOf(error) }, defaultEncoding: 'fcns' };
}

function fromGrammar(
  grammar: Grammar,
  word: string,
  kind: Kind,
  facts: Partial<DatasetRecord>,
): Loaded {
  try {
    if (isRanked(grammar.alphabet.encoding)) requireTree(grammar);
    const result = loaded(decode(expand(grammar)), kind, { grammar_size: grammar.size, ...facts });
    return { ...result, defaultEncoding: grammar.alphabet.encoding ?? result.defaultEncoding };
  } catch (error) {
    throw new InputError(`${word}: ${causeOf(error)}`);
  }
}

async function* loadXml(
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

async function* loadOrThrow(source: Source, options: LoadOptions): AsyncGenerator<Loaded> {
  const { word } = source;
  switch (source.kind) {
    case 'xml':
      yield* loadXml(source.path, word, options);
      break;
    case 'catalog':
      yield* loadXml(await options.fetch(source.entry), word, options);
      break;
    case 'grammar':
      yield fromGrammar(await readGrammar(source.path), word, 'tree', {
        sha256: await contentChecksum(source.path),
      });
      break;
    case 'term':
      yield loaded(parseTerm(source.text), 'tree');
      break;
    case 'family': {
      const { family, n } = source;
      yield fromGrammar(generate(family, n, options.seed), word, 'family', {
        generator: family,
        n: Number(n),
      });
    }
  }
}

/** A fault of the source becomes a dataset with the status `error`. */
export async function* load(source: Source, options: LoadOptions): AsyncGenerator<Loaded> {
  try {
    yield* loadOrThrow(source, options);
  } catch (error) {
    const kinds = {
      xml: 'document',
      catalog: 'document',
      grammar: 'tree',
      term: 'tree',
      family: 'family',
    } as const;
    yield failed(error, kinds[source.kind]);
  }
}
