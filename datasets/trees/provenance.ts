/** What a tree does not show of the document that it was read from. A query must know it. */
import { InputError } from '../../support/errors.js';

// The labels of the nodes that options of reading add.
export const FOREST = '#forest';
export const TEXT = '#text';
export const ATTRIBUTE_MARK = '@';

// Binary files store positions in this list.
export const NAMINGS = ['plain', 'default-namespace', 'local', 'json'] as const;

export interface Provenance {
  /** Whether the format has such nodes, and they were not read. */
  readonly lacksAttributes: boolean;
  readonly lacksText: boolean;
  /**
   * How labels stand to the document's names. They are those names under `plain`, and under
   * `default-namespace`, where one without a prefix may be in a namespace. Under `local` they have
   * lost their prefixes, and under `json` each is a type and perhaps a key.
   */
  readonly naming: (typeof NAMINGS)[number];
}

/** The provenance of a term or a generated tree, and of any tree that states none. */
export const COMPLETE: Provenance = { lacksAttributes: false, lacksText: false, naming: 'plain' };

/** The field for a tree or an alphabet. It is absent if there is nothing to say. */
export function stated(provenance = COMPLETE): { provenance?: Provenance } {
  const { lacksAttributes, lacksText, naming } = provenance;
  return lacksAttributes || lacksText || naming !== 'plain' ? { provenance } : {};
}

/** The provenance of a forest whose members have these two. */
export function joined(a: Provenance, b: Provenance): Provenance {
  return {
    lacksAttributes: a.lacksAttributes || b.lacksAttributes,
    lacksText: a.lacksText || b.lacksText,
    naming: NAMINGS[Math.max(NAMINGS.indexOf(a.naming), NAMINGS.indexOf(b.naming))],
  };
}

/** A label of JSON. The group is its key. */
export const JSON_LABEL = /^(?:object|array|string|number|boolean|null)(?:\.([^]*))?$/;

/**
 * For a stored grammar that states none. It lacks each kind of node that it has none of, and without
 * its attributes, a default namespace cannot be ruled out. With no encoding, it was no document.
 */
export function presumedProvenance(alphabet: {
  readonly terminals: readonly { readonly name: string }[];
  readonly encoding?: string;
}): Provenance {
  if (!alphabet.encoding) return COMPLETE;
  const names = alphabet.terminals
    .map(({ name }) => name)
    .filter((name) => name !== FOREST && name !== ')');
  const lacksAttributes = !names.some((name) => name.startsWith(ATTRIBUTE_MARK));
  const mayHaveNamespace = lacksAttributes || names.includes(`${ATTRIBUTE_MARK}xmlns`);
  const isJson = names.every((name) => JSON_LABEL.test(name));
  return {
    lacksAttributes,
    lacksText: !names.includes(TEXT),
    naming: isJson ? 'json' : mayHaveNamespace ? 'default-namespace' : 'plain',
  };
}

/** What a query asks about, of the things that reading may leave out. */
export type Needs = Readonly<Partial<Record<'attributes' | 'text' | 'prefixes' | 'keys', boolean>>>;

/** Refuses a query that needs what was not kept. The command that it names keeps that and no less. */
export function requireKept(
  provenance = COMPLETE,
  needs: Needs,
  { isForest = false, lacksKeys = false },
): void {
  const { lacksAttributes, lacksText, naming } = provenance;
  const isLocal = naming === 'local';
  const lacks = {
    attributes: lacksAttributes,
    text: lacksText,
    prefixes: isLocal,
    keys: lacksKeys,
  };
  const missing = (Object.keys(lacks) as (keyof Needs)[]).filter(
    (what) => needs[what] && lacks[what],
  );
  if (missing.length === 0) return;
  const flags = [
    isForest && '--forest',
    (needs.attributes || !lacksAttributes) && naming !== 'json' && '--attributes',
    (needs.text || !lacksText) && naming !== 'json' && '--text',
    isLocal && !needs.prefixes && '--local-names',
  ];
  const command = ['slpbench compress DOCUMENT', ...flags, '--out GRAMMAR'].filter(Boolean);
  throw new InputError(
    `the query needs the document's ${missing.join(' and ')}, but this tree was made without; ` +
      `from the original document, this keeps what is needed: ${command.join(' ')}`,
  );
}
