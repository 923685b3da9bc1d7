import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../support/package.js';

const built = (path) => JSON.stringify(pathToFileURL(`${packageRoot}/dist/${path}.js`).href);

/** Each way to keep a document, as a user would, and the query whose `index_bytes` speaks for it. */
const SCRIPT = `
  import * as library from ${built('index')};
  import { ArrayIndex } from ${built('harness/indexes/arrays')};
  import { SuccinctIndex } from ${built('harness/indexes/succinct')};
  import { QUERIES } from ${built('harness/workload/queries')};
  import { questionsOf } from ${built('harness/workload/questions')};
  import { baselineRepresentation, grammarRepresentation } from ${built('harness/workload/representations')};
  const tree = library.encode(library.decode(library.expand(library.generate('random', 200_000))));
  const used = () => {
    for (let i = 0; i < 2; i++) gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const shares = {};
  function hold(name, representation, query, keep, method = 0) {
    const claimed = QUERIES[query].variants(representation, questionsOf(tree, 1))[method].bytes();
    const kept = Array.from({ length: 4 }, () => keep());
    // The median, since V8 may drop something of its own meanwhile.
    const freed = [3, 2, 1].map((left) => used() - ((kept.length = left), used())).sort((a, b) => a - b);
    shares[name + ' ' + query + ' ' + method] = freed[1] / claimed;
    return kept;
  }
  for (const label of ['repair', 'treerepair']) {
    const made = library.compress(tree, label);
    const grammar = () => library.prune(made);
    const representation = grammarRepresentation(made);
    const flat = representation.indexes.findIndex(({ method }) => method === 'slp-index');
    hold(label, representation, 'parent', () => library.navigate(grammar()), flat);
    hold(label, representation, 'parent', representation.indexes[1 - flat].build, 1 - flat);
    hold(label, representation, 'walk', () => library.cursorOn(grammar()));
    hold(label, representation, 'xpath', (kept = grammar()) => {
      for (const xpath of ['/*', '//*[*]']) library.countXPath(kept, xpath);
      return kept;
    });
  }
  for (const Index of [ArrayIndex, SuccinctIndex]) {
    const own = () => ({ ...tree, symbols: tree.symbols.slice() });
    const representation = baselineRepresentation(Index, tree);
    hold(Index.name, representation, 'parent', () => new Index(own()));
    hold(Index.name, representation, 'xpath', () => {
      const { count } = baselineRepresentation(Index, tree).document().kept();
      return count('//*[*]') && count;
    });
  }
  console.log(JSON.stringify(shares));`;

test('index_bytes is the memory that is really retained', () => {
  // Code that is compiled or dropped meanwhile would count as memory.
  const flags = ['--expose-gc', '--no-flush-bytecode', '--no-concurrent-recompilation'];
  const shares = JSON.parse(
    execFileSync(process.execPath, [...flags, '--input-type=module', '-e', SCRIPT]),
  );
  expect(Object.keys(shares)).toHaveLength(12);
  expect(Object.entries(shares).filter(([, share]) => Math.abs(share - 1) > 0.1)).toEqual([]);
});
