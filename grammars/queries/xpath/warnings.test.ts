import { jest } from '@jest/globals';
import { compress } from '../../../compressors/registry.js';
import { parseTerm } from '../../../datasets/term.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { countXPath } from './xpath.js';

const grammarOf = (term) => compress(encode(parseTerm(term)), 'repair');
const PLAIN = 'r(title,"p:item"(b),string.name,null.name)';
const FULL = 'r("@lang","#text",b)';

function warningsOf(term, xpath) {
  const warnings = [];
  countXPath(grammarOf(term), xpath, { onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

test.each([
  [PLAIN, '//tittle | //tittle', /name "tittle" occurs nowhere.*did you mean title\?/],
  [PLAIN, '//r[not(TITLE)]', /did you mean title\?/],
  [PLAIN, '//item', /did you mean p:item\?/],
  [PLAIN, '//name', /did you mean string.name, null.name\?/],
  [PLAIN, '//q:*', /q:\*" occurs nowhere in the document$/],
  [PLAIN, '//zebra', /zebra" occurs nowhere in the document$/],
  [FULL, '//@xml:lang', /did you mean @lang\?/],
  [FULL, '/r/lang', /did you mean @lang\?/],
  [PLAIN, '//b[not(@id)]', /"@id" occurs nowhere/],
])('on %s, %s gets one warning', (term, xpath, message) => {
  expect(warningsOf(term, xpath)).toEqual([expect.stringMatching(message)]);
});

test.each([
  '//..',
  '/r[not(text())]',
  '//*/following-sibling::b',
  '/r/node()/b',
  '//self::b/preceding::*',
  '//b/ancestor-or-self::node()/.',
  '//b[2] | //@* | //text()[normalize-space()]',
])('%s gets none', (xpath) => expect(warningsOf(FULL, xpath)).toEqual([]));

test('a caller who does not listen gets a warning of the process, once', () => {
  const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  for (let i = 0; i < 2; i++) expect(countXPath(grammarOf(PLAIN), '//b[not(@id)]')).toBe(1n);
  expect(emitWarning.mock.calls).toEqual([
    [expect.stringMatching(/occurs nowhere/), 'SlpbenchWarning'],
  ]);
  emitWarning.mockRestore();
});
