/** JSON Lines and JSON sequences with `skipBad`, where a bad record costs only itself. */
import { causeOf, InputError } from '../../support/errors.js';
import type { Context } from '../reading/reader.js';
import { UNLABELLED } from '../reading/tokenizer.js';
import { asciiOf, withoutCompression } from '../sources/formats.js';
import { TreeLimitError } from '../trees/limits.js';
import { JsonReader } from './json-reader.js';
import { CUT_RECORD, LINE_FEED, RECORD_SEPARATOR } from './json.kernel.js';

const MOST_NAMED = 20;

/** It may begin within a record, as the tail of a log does. */
const SEQUENCE = new RegExp(`(^\\s*|\\n)${String.fromCharCode(RECORD_SEPARATOR)}`);
const NAMED_AS_LINES = /\.(nd|ld)json$|jsonl$/i;
/** Within one value, a comma would stand between them. */
const TWO_RECORDS = /[}\]][ \t]*[\r\n]\s*[{[]/;
const VALUE_OVER_LINES = /^\s*[{[][ \t]*[\r\n]|[{[,]\r?\n[ \t]/;
const WHOLE_RECORD = /^[{[].*[}\]]\s*$/;
const CLOSING_LINE = /^\s*[}\]]/;

/** A bad record may look like the start of such a value, so the other lines have a say. */
function hasValuesOverLines(text: string): boolean {
  if (!VALUE_OVER_LINES.test(text)) return false;
  const lines = text.split(/[\r\n]+/).filter(Boolean);
  const records = lines.filter((line) => WHOLE_RECORD.test(line));
  return 2 * records.length < lines.length || lines.some((line) => CLOSING_LINE.test(line));
}

/** The byte that parts the records of a file. A file whose values span lines has none. */
function separatorOf(name: string, text: string): number | undefined {
  if (SEQUENCE.test(text)) return RECORD_SEPARATOR;
  const hasLines = NAMED_AS_LINES.test(withoutCompression(name)) || TWO_RECORDS.test(text);
  return hasLines && !hasValuesOverLines(text) ? LINE_FEED : undefined;
}

export function skippingReader(context: Context, head: Buffer, name: string): JsonReader {
  const text = asciiOf(head);
  const separator = separatorOf(name, text);
  if (!separator) return new JsonReader(context);
  const beginsCut = separator === RECORD_SEPARATOR && text.trimStart().charCodeAt(0) !== separator;
  return new RecordsReader(context, separator, beginsCut);
}

class RecordsReader extends JsonReader {
  private readonly causes: string[] = [];
  /** Takes the open record's nodes and names out of the tree. */
  private takeBack = this.builder.checkpoint('record');
  /** The kinds of node that have got their labels in the open record. */
  private newKinds: number[] = [];
  /** Of the chunk before. */
  private lastByte = 0;

  constructor(
    context: Context,
    private readonly separator: number,
    beginsCut: boolean,
  ) {
    super(context);
    this.call.splitAt(this.tokenizer, separator);
    if (beginsCut) this.drop('the record lacks its beginning', 1);
  }

  override end(): void {
    this.write(Buffer.of(this.separator));
    super.end();
    const { skipped, causes } = this;
    if (skipped === 0) return;
    const more = skipped > causes.length ? ` and ${skipped - causes.length} more` : '';
    this.context.warn(`left out ${causes.join(', ')}${more}`);
  }

  protected override read(bytes: Buffer): void {
    super.read(bytes);
    this.lastByte = bytes.at(-1) ?? this.lastByte;
  }

  protected override labelFor(kind: number): number | undefined {
    this.commitRecords();
    this.newKinds.push(kind);
    return this.orDrop(() => super.labelFor(kind));
  }

  protected override onStop(reason: number, bytes: Buffer): number {
    // After UNLABELLED, the record has been dropped already.
    if (reason === UNLABELLED) return this.position;
    if (reason === CUT_RECORD || bytes[this.position] === RECORD_SEPARATOR) {
      // In a sequence, the cut shows only on the next record's line.
      const isPastLine = (bytes[this.position - 1] ?? this.lastByte) === LINE_FEED;
      this.drop('the record ends inside a value', this.line - Number(isPastLine));
    } else this.orDrop(() => super.onStop(reason, bytes));
    return this.position;
  }

  protected override onLongToken(): void {
    this.orDrop(() => super.onLongToken());
  }

  protected override deliver(count: number): void {
    this.commitRecords();
    super.deliver(count);
  }

  /** Delivers the records that have ended, for good. */
  private commitRecords(): void {
    const count = this.call.takeRecordStart(this.tokenizer);
    if (count < 0) return;
    super.deliver(count);
    this.builder.depth = this.outerDepth;
    this.takeBack = this.builder.checkpoint('record');
    this.newKinds = [];
  }

  private orDrop<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof TreeLimitError) throw error;
      return void this.drop(causeOf(error));
    }
  }

  private drop(cause: string, line?: number): void {
    const { call, tokenizer } = this;
    this.commitRecords();
    this.takeBack();
    for (const kind of this.newKinds.splice(0)) call.forgetLabel(tokenizer, kind);
    call.dropRecord(tokenizer, this.delivered);
    if (this.skipped++ < MOST_NAMED) this.causes.push(`line ${line ?? this.line} (${cause})`);
  }
}
