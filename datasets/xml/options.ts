export const PARSERS = ['sax', 'scan'] as const;

export interface XmlOptions {
  /** `scan` is several times faster, and checks only the structure. Default: `sax`. */
  readonly parser?: (typeof PARSERS)[number];
  /** Overrides what the byte-order mark and the declaration say. */
  readonly charset?: string;
  /** Joins several roots, or the documents of a folder or an archive, under a root `#forest`. */
  readonly forest?: boolean;
  /** Gives an element a first few children `@name`, one for each of its attributes. */
  readonly attributes?: boolean;
  /** Adds a leaf `#text` for each stretch of text that is not blank. */
  readonly text?: boolean;
  /** Drops namespace prefixes. */
  readonly localNames?: boolean;
  /** Lowers the limit on nodes. */
  readonly maxNodes?: number;
  /** Hears of faults that cannot change the tree. */
  readonly onWarning?: (message: string) => void;
}

export const FOREST = '#forest';
export const TEXT = '#text';
export const ATTRIBUTE_MARK = '@';
