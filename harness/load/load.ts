/** From a source to its element trees, with the facts for datasets.csv. */
import { documentsAt, placeOf } from '../../datasets/read.js';
import { parseTerm } from '../../datasets/term.js';
import { decode } from '../../datasets/trees/decode.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { isRanked } from '../../datasets/trees/ranked-tree.js';
import { readGrammar } from '../../grammars/codec/files.js';
import { expand } from '../../grammars/core/expand.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { generate } from '../../grammars/families/families.js';
import { requireTree } from '../../grammars/toolbox/tree-check.js';
import { fileChecksum } from '../../support/checksum.js';
import { causeOf, InputError } from '../../support/errors.js';
import type { DatasetRecord } from '../records/records.js';
import {
  failed,
  loaded,
  type IsExtra,
  type Kind,
  type Loaded,
  type LoadOptions,
  type Source,
} from './loaded.js';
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
async function* loadDocuments(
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

/** Names that occur only later are dropped, since they would count as labels. */
export function firstNodes(tree: ElementTree, nodes: number): ElementTree {
  const names: string[] = [];
  const renumbered = new Int32Array(tree.names.length).fill(-1);
  const labels = tree.labels.subarray(0, nodes).map((label) => {
    if (renumbered[label] < 0) renumbered[label] = names.push(tree.names[label]) - 1;
    return renumbered[label];
  });
  return { ...tree, names, labels, depths: tree.depths.slice(0, nodes) };
}

function prefixOf(whole: Loaded, { name, word }: Source, nodes: number, isExtra?: IsExtra): Loaded {
  const { tree, facts, member } = whole;
  if (!tree) return whole;
  const counts = tree.names.map((label) => Number(!isExtra?.(label, facts.format)));
  let [end, counted] = [0, 0];
  while (end < tree.labels.length && counted + counts[tree.labels[end]] <= nodes) {
    counted += counts[tree.labels[end++]];
  }
  if (counted < nodes) {
    const cause = `${word}: it has ${counted} nodes, too few for a prefix of ${nodes}`;
    return { ...failed(new InputError(cause), facts.kind), member };
  }
  // A group that is not stated is named after its first dataset, so the whole one will join this.
  const group = facts.group ?? facts.generator ?? (member ? undefined : name);
  return {
    ...whole,
    tree: firstNodes(tree, end),
    facts: { ...facts, group, grammar_size: undefined },
  };
}

function fromGrammar(
  grammar: Grammar,
  word: string,
  kind: Kind,
  facts: Partial<DatasetRecord>,
): Loaded {
  try {
    if (isRanked(grammar.alphabet.encoding)) requireTree(grammar);
    const result = loaded({ tree: decode(expand(grammar)) }, kind, {
      grammar_size: grammar.size,
      ...facts,
    });
    return { ...result, defaultEncoding: grammar.alphabet.encoding ?? result.defaultEncoding };
  } catch (error) {
    throw new InputError(`${word}: ${causeOf(error)}`);
  }
}

async function* loadOrThrow(source: Source, options: LoadOptions): AsyncGenerator<Loaded> {
  const { word } = source;
  switch (source.kind) {
    case 'file':
      yield* loadDocuments(source.path, word, options);
      break;
    case 'catalog':
      yield* loadDocuments(await options.fetch(source.entry), word, options);
      break;
    case 'grammar':
      yield fromGrammar(await readGrammar(source.path), word, 'tree', {
        sha256: await fileChecksum(source.path),
      });
      break;
    case 'term':
      yield loaded({ tree: parseTerm(source.text) }, 'tree');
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

async function* loadWhole(source: Source, options: LoadOptions): AsyncGenerator<Loaded> {
  try {
    yield* loadOrThrow(source, { ...options, xml: { ...options.xml, ...source.reading } });
  } catch (error) {
    const kinds = {
      file: 'document',
      catalog: 'document',
      grammar: 'tree',
      term: 'tree',
      family: 'family',
    } as const;
    yield failed(error, kinds[source.kind]);
  }
}

/** A fault of the source becomes a dataset with the status `error`. */
export async function* load(source: Source, options: LoadOptions): AsyncGenerator<Loaded> {
  const { prefix, stated } = source;
  const overflow = prefix ? undefined : options.overflow;
  for await (const one of loadWhole(prefix?.whole ?? source, { ...options, overflow })) {
    const whole = { ...one, facts: { ...one.facts, ...stated } };
    yield prefix ? prefixOf(whole, prefix.whole, prefix.nodes, options.isExtra) : whole;
  }
}
