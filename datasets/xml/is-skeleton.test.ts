import { scratchFolder } from '../../testing/files.js';
import { isSkeleton } from './is-skeleton.js';

const file = scratchFolder();

test.each([
  [true, '<?xml version="1.0"?>\n<a>\n  <à x=""/>\n</a>'],
  [true, '<a>text<b/></a>\n'],
  [false, '<a>\n<b>text</b></a>\n'],
  [true, '<p:a xmlns:p="urn:slpbench:p"/>\n'],
  [false, '<p:a xmlns:p="urn:mine"/>\n'],
  [false, '<a x="1"/>\n'],
  [false, '<a><!-- note --></a>\n'],
  [false, '{"a": 1}'],
])('%s for %j', async (expected, content) => {
  expect(await isSkeleton(file('out.xml', content))).toBe(expected);
});

test('a word at the end of a long file is seen', async () => {
  const tags = `<a>${'<item/>'.repeat(100_000)}`;
  expect(await isSkeleton(file('long.xml', `${tags}</a>`))).toBe(true);
  expect(await isSkeleton(file('long.xml', `${tags}word</a>`))).toBe(false);
});
