/** The timed queries, in the order in which they are asked. */
import type { SubsetAlgebra } from '../../grammars/queries/problems/subsets.js';
import { callsOf, NODE_QUERIES, walk, type NodeQuery } from './node-queries.js';
import type { Questions } from './questions.js';
import type { Method, Representation } from './representations.js';

/** One way to answer a query. */
export interface QueryVariant {
  readonly method: string;
  /** In one call. */
  readonly operations?: number;
  /** Returns a checksum of its answers. */
  readonly call: () => number;
  /** Of all that it needs. It is asked for after the calls, so a timed build need not be made twice. */
  readonly bytes: () => number;
}

export interface Query {
  /** It is about single nodes, the whole encoded tree, or the document. */
  readonly scope: 'node' | 'tree' | 'document';
  variants(representation: Representation, questions: Questions): QueryVariant[];
}

const mix = (checksum: number, value: number): number => (Math.imul(checksum, 31) + value) | 0;

function checksumOf(chunk: Int32Array, checksum: number): number {
  for (let i = 0; i < chunk.length; i++) checksum = mix(checksum, chunk[i]);
  return checksum;
}

const atNodes = (query: NodeQuery): Query => ({
  scope: 'node',
  variants: ({ indexes }, { nodes }) =>
    indexes.map(({ method, kept, bytes }) => ({
      method,
      bytes,
      operations: nodes.perCall,
      call: callsOf(query, kept(), nodes),
    })),
});

/** `callOf` gives nothing for a method that cannot answer. */
const evaluation = (
  callOf: (method: Method, questions: Questions) => QueryVariant['call'] | undefined,
): Query => ({
  scope: 'tree',
  variants: ({ methods }, questions) =>
    methods.flatMap((method) => {
      const call = callOf(method, questions);
      return call ? { method: method.name, bytes: () => method.bytes, call } : [];
    }),
});

function running({ run }: Method, make: () => SubsetAlgebra): QueryVariant['call'] | undefined {
  if (!run) return undefined;
  return () => {
    const automaton = make();
    return Number(automaton.states(run(automaton)));
  };
}

export const QUERIES: Readonly<Record<string, Query>> = {
  index: {
    scope: 'tree',
    variants: ({ indexes }) =>
      indexes.map(({ method, build, bytes }) => ({ method, bytes, call: () => build().length })),
  },
  traversal: {
    scope: 'tree',
    variants: ({ traverse, traversedBytes }) => {
      const call = (): number => {
        let checksum = 0;
        for (const chunk of traverse()) checksum = checksumOf(chunk, checksum);
        return checksum;
      };
      return [{ method: 'stream', bytes: () => traversedBytes, call }];
    },
  },
  ...Object.fromEntries(
    Object.entries(NODE_QUERIES).map(([name, query]) => [name, atNodes(query)]),
  ),
  height: evaluation(({ height }) => height),
  strahler: evaluation(({ strahler }) => strahler),
  match: evaluation((method, { matcher }) => running(method, matcher)),
  automaton: evaluation((method, { counter }) => running(method, counter)),
  'document-index': {
    scope: 'document',
    variants: ({ document }) => {
      const { method, bytes, build } = document();
      return [{ method, bytes, call: () => build().length }];
    },
  },
  walk: {
    scope: 'document',
    variants: ({ document }) => {
      const { method, kept } = document();
      const { cursor, walkBytes } = kept();
      return [{ method, bytes: () => walkBytes, call: () => walk(cursor()) }];
    },
  },
  xpath: {
    scope: 'document',
    variants: ({ document }, { xpaths }) => {
      const { method, kept } = document();
      const { count, xpathBytes } = kept();
      const call = (): number => xpaths.reduce((sum, xpath) => mix(sum, count(xpath)), 0);
      return [{ method, bytes: () => xpathBytes, operations: xpaths.length, call }];
    },
  },
};

export const QUERY_NAMES = Object.keys(QUERIES);

export const queriesAbout = (...scopes: Query['scope'][]): string[] =>
  QUERY_NAMES.filter((name) => scopes.includes(QUERIES[name].scope));
