// These are part of the library's types, which must not depend on those of Node.
export const FORMATS = ['xml', 'json', 'ptb', 'newick'] as const;
export type Format = (typeof FORMATS)[number];
