/** From a source to its element trees, with the facts for datasets.csv. */
import { readGrammar } from '../../grammars/codec/files.js';
import { generate } from '../../grammars/families/families.js';
import { expand } from '../../grammars/core/expand.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { requireTree } from '../../grammars/toolbox/tree-check.js';
import type { CatalogEntry } from '../../datasets/catalog/catalog.js';
import { decode } from '../../datasets/trees/decode.js';
import { isRanked } from '../../datasets/trees/ranked-tree.js';
import { parseTerm } from '../../datasets/term.js';
import { fileChecksum } from '../../support/checksum.js';
import { causeOf, InputError } from '../../support/errors.js';
import { loadDocuments } from './load-documents.js';
import { failed, loaded, type Kind, type Loaded, type LoadOptions } from './loaded.js';
import type { DatasetRecord } from '../records/records.js';
import { prefixOf } from './prefix.js';
import type { Source } from './source.js';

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

/** A collection can have warnings about thousands of members, which would swamp every run. */
async function* loadEntry(entry: CatalogEntry, options: LoadOptions): AsyncGenerator<Loaded> {
  const path = await options.fetch(entry);
  if (!entry.members) {
    yield* loadDocuments(path, entry.name, options);
    return;
  }
  const quiet = { ...options, warn: (): void => undefined };
  for await (const document of loadDocuments(path, entry.name, quiet)) {
    const warnings = document.facts.warnings && 'some of its members have warnings';
    if (warnings) {
      const command = `slpbench inspect ${path} --forest --skip-bad --include '*'`;
      options.warn(`${entry.name}: ${warnings}, which this shows: ${command}`);
    }
    yield { ...document, facts: { ...document.facts, warnings } };
  }
}

async function* loadOrThrow(source: Source, options: LoadOptions): AsyncGenerator<Loaded> {
  const { word } = source;
  switch (source.kind) {
    case 'file':
      yield* loadDocuments(source.path, word, options);
      break;
    case 'catalog':
      yield* loadEntry(source.entry, options);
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
