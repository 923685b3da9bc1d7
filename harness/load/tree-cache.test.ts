import { readdirSync, utimesSync } from 'node:fs';
import { scratchFolder } from '../../testing/files.js';
import { trimCache } from './tree-cache.js';

const file = scratchFolder();

test('the cache keeps the entries that were used last', () => {
  for (const [name, used] of Object.entries({ a: 3, b: 1, c: 4, d: 2 })) {
    file(name, '0123456789');
    utimesSync(file(name), used, used);
  }
  trimCache(file(), 25);
  expect(readdirSync(file())).toEqual(['a', 'c']);
});
