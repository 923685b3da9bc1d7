/**
 * JSON, JSON Lines and JSON sequences. A node is a value. Its label is its type, and for a member of
 * an object also its key: `string`, or `string.title`.
 */
import { causeOf, InputError } from '../../support/errors.js';
import { Kernel } from '../../support/kernel/kernel.js';
import { KernelReader } from '../reading/kernel-reader.js';
import { decodeName, secondRoot, unexpected, type Context } from '../reading/reader.js';
import { SECOND_ROOT, TOO_DEEP } from '../reading/tokenizer.js';
import { overLimit, TreeLimitError, withinLimit } from '../trees/limits.js';
import * as json from './json.kernel.js';

const kernel = new Kernel('json', json);

const TYPES = ['object', 'array', 'string', 'number', 'boolean', 'null'];

const FAULTS = [
  'NaN and Infinity, which JSON lacks, are counted as numbers',
  'a string has an escape that JSON lacks',
  'a string has a control character that is not escaped',
  'comments, which JSON lacks, are passed over',
  'a comma before "]" or "}", which JSON forbids, is passed over',
  'a record has no blank after its number, true, false or null, and so may be cut short',
];

const EXPECTED: Record<number, string> = {
  [json.VALUE]: 'a JSON value',
  [json.FIRST_ITEM]: 'a JSON value',
  [json.FIRST_KEY]: 'a key in double quotes',
  [json.KEY]: 'a key in double quotes',
  [json.COLON]: '":" after a key',
  [json.MORE_ITEMS]: '"," or "]"',
  [json.MORE_MEMBERS]: '"," or "}"',
};

/** A lone surrogate stays escaped, since files hold names in UTF-8. */
function unescaped(written: string): string {
  return written
    .replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, (escape) => JSON.parse(`"${escape}"`) as string)
    .replace(/\p{Surrogate}/gu, (lone) => JSON.stringify(lone).slice(1, -1));
}

export class JsonReader extends KernelReader<json.JsonTokenizer, typeof json> {
  skipped = 0;

  constructor(context: Context) {
    super(context, kernel, FAULTS);
    if (context.options.keys === false) this.call.dropKeys(this.tokenizer);
  }

  end(): void {
    const { call, tokenizer } = this;
    // A blank ends a last number.
    this.write(Buffer.from(' '));
    const state = call.stateOf(tokenizer);
    if (state === json.MORE_BLOCK_COMMENT) throw new InputError('the JSON ends inside a comment');
    if (state === json.MORE_STRING || this.rest.length > 0) {
      throw new InputError('the JSON ends inside a string');
    }
    if (this.depth > 0) throw new InputError('the JSON ends inside an array or an object');
    if (call.rootsOf(tokenizer) + this.skipped === 0) {
      throw new InputError('there is no JSON value');
    }
    this.close();
  }

  protected labelFor(kind: number): number | undefined {
    const [type, keyIndex] = [
      TYPES[kind % json.TYPE_COUNT],
      Math.floor(kind / json.TYPE_COUNT) - 1,
    ];
    if (keyIndex < 0) return this.builder.labelOf(type);
    const key = unescaped(decodeName(this.nameAt(keyIndex)));
    withinLimit('characters in a key', key.length);
    try {
      withinLimit('distinct names', keyIndex);
      return this.builder.labelOf(`${type}.${key}`);
    } catch (error) {
      throw new TreeLimitError(`${causeOf(error)}; --no-keys labels JSON values by type alone`);
    }
  }

  protected override onLongToken(): void {
    throw overLimit(this.rest.includes('"') ? 'characters in a key' : 'characters in a name');
  }

  protected onStop(reason: number, bytes: Buffer): number {
    const { position } = this;
    if (reason === SECOND_ROOT) throw secondRoot('JSON value');
    if (reason === TOO_DEEP) throw overLimit('levels of nesting');
    if (reason === json.OPEN_STRING) throw new InputError('a string is not closed on its line');
    if (reason === json.UNEXPECTED) {
      throw unexpected(bytes[position], EXPECTED[this.call.subjectOf(this.tokenizer)]);
    }
    const [word] = bytes.toString('latin1', position, position + 40).split(/[^\w.+-]/);
    throw new InputError(`"${word}" is no JSON value`);
  }
}
