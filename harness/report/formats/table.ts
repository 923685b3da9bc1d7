/** A table as plain text, which each output format escapes in its own way. */
export interface Table {
  /** Safe as the name of a file. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns at the left hold words. The others hold figures. */
  readonly textColumns: number;
}
