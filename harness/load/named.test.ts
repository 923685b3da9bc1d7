import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { corpusFolder, shippedCorpus } from '../../datasets/corpus.js';
import { readTree } from '../../datasets/read.js';
import { jsonSkeleton } from '../../scripts/corpus/json-skeleton.js';
import { scratchFolder } from '../../testing/files.js';
import { load } from './load.js';
import { sourceIdentity, sourcesOf } from './sources.js';

const file = scratchFolder();
const options = { xml: {}, seed: 1, useCache: false, skipChecksum: true, warn: () => undefined };

const namesOf = async (word) => (await sourcesOf(word, options)).map(({ name }) => name);

async function read(word) {
  const [source] = await sourcesOf(word, options);
  for await (const loaded of load(source, options)) return { name: source.name, ...loaded };
}

test('the sets divide the study between them', async () => {
  const [bundled, offline, catalog, tuning, confirming, study] = await Promise.all(
    ['bundled', 'offline', 'catalog', 'tuning', 'confirming', 'study'].map(namesOf),
  );
  expect(bundled.join(' ')).toBe('cldr fugue haar kanjidic opengl scap vulkan xslt');
  expect([offline.length, tuning.length, confirming.length]).toEqual([56, 37, 68]);
  expect(study).toEqual([...offline, ...catalog]);
  expect([...new Set(study)].sort()).toEqual([...tuning, ...confirming].sort());
  expect(tuning).toEqual(expect.arrayContaining(bundled));
});

test('all that ships has its credit, and takes at most 5 MB', () => {
  for (const shipped of shippedCorpus()) {
    expect(Object.values({ ...shipped, forest: true })).not.toContain('');
    expect(existsSync(join(corpusFolder, 'licences', `${shipped.package}.txt`))).toBe(true);
  }
  const sizes = readdirSync(corpusFolder, { recursive: true }).map(
    (name) => statSync(join(corpusFolder, name)).size,
  );
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(5e6);
});

test.each([
  ['fugue', 15906, 'Staff', { group: 'musescore', domain: 'music', format: 'xml', forest: false }],
  ['botocore-ec2', 44148, 'string.version', { domain: 'code', format: 'json' }],
  ['foomatic', 190969, '#forest', { domain: 'records', forest: true }],
])('%s is read by its name', async (name, nodes, label, facts) => {
  const loaded = await read(name);
  expect(loaded.facts).toMatchObject(facts);
  expect(loaded.tree.labels).toHaveLength(nodes);
  expect(loaded.tree.names).toContain(label);
});

test('a JSON skeleton has the same tree, and no value', async () => {
  const tree = await readTree(
    file('a.json', '{"a.b":[7,{},[["x"]],false],"":null,"\\"":{"k":"v"}}'),
  );
  const text = [...jsonSkeleton(tree)].join('');
  expect(text).toBe('{"a.b":[0,{},[[""]],true],"":null,"\\"":{"k":""}}\n');
  expect(await readTree(file('b.json', text))).toEqual(tree);
});

describe('a prefix', () => {
  const path = file('doc.xml', '<a><b><c/><b/></b><d/></a>');

  test('has the first nodes, their names only, and the group of the whole', async () => {
    expect(await read(`${path}@4`)).toMatchObject({
      name: 'doc@4',
      facts: { group: 'doc' },
      tree: {
        names: ['a', 'b', 'c'],
        labels: Int32Array.of(0, 1, 2, 1),
        depths: Int32Array.of(0, 1, 2, 2),
      },
    });
    expect((await read('fugue@100')).facts).toMatchObject({ group: 'musescore', domain: 'music' });
  });

  test('is another source than the whole', async () => {
    const sources = await Promise.all(
      ['fugue', 'fugue@1', 'fugue@2', 'fugue@02'].map((word) => sourcesOf(word, options)),
    );
    expect(new Set(sources.flat().map(sourceIdentity)).size).toBe(3);
  });

  test('gives way to a path that exists', async () => {
    expect((await read(file('doc.xml@2', '<own/>'))).tree.names).toEqual(['own']);
  });

  test('must fit its tree', async () => {
    expect((await read(`${path}@5`)).facts.status).toBe('ok');
    expect((await read(`${path}@6`)).facts.error).toMatch(/has 5 nodes, too few/);
    for (const word of ['fugue@0', 'fugue@9@3']) {
      await expect(read(word)).rejects.toThrow(/no prefix/);
    }
  });
});
