export type Fields = Readonly<Partial<Record<PropertyKey, unknown>>>;

export type Nature =
  | 'undefined'
  | 'null'
  | `a ${'string' | 'number' | 'bigint' | 'boolean' | 'symbol' | 'function' | 'promise'}`
  | 'an element tree'
  | 'a ranked tree'
  | 'an SLP'
  | 'a TSLP'
  | 'an array'
  | 'bytes'
  | 'an ArrayBuffer'
  | 'an object';

const hasLength = (value: unknown): boolean => typeof (value as Fields)?.length === 'number';

export const isAlphabet = (value: unknown): boolean => Array.isArray((value as Fields)?.terminals);

/** Goes by shape, since the value may come from another copy of this package, or from none. */
export function natureOf(value: unknown): Nature {
  if (value === undefined || value === null) return `${value}`;
  if (typeof value !== 'object') return `a ${typeof value}` as Nature;
  const { then, kind, alphabet, symbols, names, labels, depths } = value as Fields;
  if (typeof then === 'function') return 'a promise';
  if (isAlphabet(alphabet) && hasLength(symbols)) {
    if ('rightHandSide' in value) return kind === 'slp' ? 'an SLP' : 'a TSLP';
    if (!('offsets' in value) && ArrayBuffer.isView(symbols)) return 'a ranked tree';
  }
  if ([names, labels, depths].every(hasLength)) return 'an element tree';
  if (Array.isArray(value)) return 'an array';
  const tag = (value as Fields)[Symbol.toStringTag];
  return tag === 'Uint8Array' ? 'bytes' : tag === 'ArrayBuffer' ? 'an ArrayBuffer' : 'an object';
}
