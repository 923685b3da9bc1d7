/** Faults that XML forbids, but that cannot change the tree. Both parsers word them alike. */
export const STRAY_AMPERSAND = 'an "&" that begins no entity is counted as text';
export const HYPHENS_IN_COMMENT = 'a comment holds "--"';
export const ODD_ATTRIBUTE = 'an attribute that is not written as name="value" is passed over';
export const CONTROL_REFERENCE =
  'references to control characters, which XML 1.0 forbids, are counted as text';
const FORBIDDEN_REFERENCE = 'references to characters that XML forbids are counted as text';

/** What is wrong with a character reference such as `#x0E`, if anything. */
export function faultOfReference(reference: string): string | undefined {
  const code = /^#(x[\da-f]+|\d+)$/i.test(reference) ? Number(`0${reference.slice(1)}`) : 0;
  if (code > 0 && code < 0x20) return [9, 10, 13].includes(code) ? undefined : CONTROL_REFERENCE;
  const isCharacter = (code > 0 && code < 0xd800) || (code >= 0xe000 && code <= 0x10ffff);
  return isCharacter && code !== 0xfffe && code !== 0xffff ? undefined : FORBIDDEN_REFERENCE;
}
