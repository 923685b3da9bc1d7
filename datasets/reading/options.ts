import type { Format } from '../sources/format-names.js';

export const PARSERS = ['auto', 'sax', 'scan'] as const;

export interface ReadOptions {
  /** Overrides what the name and the content say. In a folder or an archive, it chooses the members. */
  readonly format?: Format;
  /** For XML. The default, `auto`, takes `sax` for small documents and the faster `scan` for others. */
  readonly parser?: (typeof PARSERS)[number];
  /** Overrides what the byte-order mark and the declaration say. */
  readonly charset?: string;
  /** Joins several roots, or the documents of a folder or an archive, under a root `#forest`. */
  readonly forest?: boolean;
  /** Globs that choose the members of a folder or an archive. */
  readonly include?: readonly string[];
  /** Leaves the ill-formed members, and lines of JSON Lines, out of a forest, with a warning. */
  readonly skipBad?: boolean;
  /** Gives an element a first few children `@name`, one for each of its attributes. */
  readonly attributes?: boolean;
  /** Adds a leaf `#text` for each stretch of text that is not blank. */
  readonly text?: boolean;
  /** Counts an entity as text if the document does not hold what it stands for. */
  readonly entitiesAsText?: boolean;
  /** Drops namespace prefixes. */
  readonly localNames?: boolean;
  /** False labels a JSON value by its type alone, without its key. */
  readonly keys?: boolean;
  /** Lowers the limit on nodes. */
  readonly maxNodes?: number;
  /** Hears of what was passed over, and of faults that cannot change the tree. By default, Node prints them. */
  readonly onWarning?: (message: string) => void;
}
