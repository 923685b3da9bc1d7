/** The library's queries beside those of an earlier release. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { geometricMean } from 'simple-statistics';
import { bundledCorpus } from '../../datasets/corpus.js';
import { stemOf } from '../../datasets/sources/formats.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { takeTurn, warmUp, type Task } from '../../harness/worker/turn.js';
import { questionsOf } from '../../harness/workload/questions.js';
import * as current from '../../library/exports.js';
import { groupBy } from '../../support/group-by.js';
import { leastMs, print, race, ROUNDS } from './race.js';

const WARM_UP_MS = 100;
/** The nodes are drawn for the encoded tree. */
const ENCODED = { encoded: true };

type Library = typeof current;
type Loops = typeof import('../../harness/workload/node-queries.js');
type Calls = Record<string, () => unknown>;

interface Ratio {
  readonly measure: string;
  readonly document: string;
  readonly value: number;
}

function callsOn(library: Library, loops: Loops, tree: RankedTree, label: string): Calls {
  const grammar = library.compress(tree, label);
  const { nodes, xpaths } = questionsOf(tree, 1);
  const [index, document] = [library.navigate(grammar, ENCODED), library.navigateDocument(grammar)];
  // What is made of a grammar is kept with it, so a timed build needs a new one.
  const anew = (): current.Grammar =>
    new library[grammar.kind === 'slp' ? 'Slp' : 'Tslp'](grammar.alphabet, grammar);
  const atNodes = Object.entries(loops.NODE_QUERIES).map(([name, loop]) => [
    name,
    loops.callsOf(loop, { ...index, bytes: 0 }, nodes),
  ]);
  const some = nodes.nodes.subarray(0, nodes.perCall);
  return {
    index: () => library.navigate(anew(), ENCODED),
    ...(Object.fromEntries(atNodes) as Calls),
    'document-index': (copy = anew()) => [library.cursorOn(copy), library.countXPath(copy, '/*')],
    walk: () => loops.walk(library.cursorOn(grammar)),
    xpath: () => xpaths.map((xpath) => library.countXPath(grammar, xpath)),
    "the document's parent": () => some.forEach((node) => document.parent(node)),
    "the document's depth": () => some.forEach((node) => document.depth(node)),
  };
}

function printMeans(ratios: readonly Ratio[]): void {
  const rows = [...groupBy(ratios, ({ measure }) => measure)].map(([measure, own]) => {
    const worst = own.reduce((a, b) => (b.value > a.value ? b : a));
    const mean = geometricMean(own.map(({ value }) => value));
    return [measure, figure(mean), figure(worst.value), worst.document];
  });
  print(
    'Time over that of the earlier release',
    ['measure', 'geometric mean', 'worst', 'on'],
    rows,
  );
}

export async function queriesBeside(earlier: string): Promise<void> {
  const roots = [new URL('../../', import.meta.url), pathToFileURL(join(earlier, 'dist/'))];
  // Each side has its own copy of the loops, so that V8 inlines the calls in both.
  const sides = await Promise.all(
    roots.map(async (root, side) => ({
      library: (await import(`${root.href}index.js`)) as Library,
      loops: (await import(`../../harness/workload/node-queries.js?${side}`)) as Loops,
    })),
  );
  const times: Ratio[] = [];
  for (const label of ['repair', 'treerepair']) {
    for (const path of bundledCorpus()) {
      const [document, tree] = [stemOf(path), current.encode(await current.readXml(path))];
      const calls = sides.map(({ library, loops }) => callsOn(library, loops, tree, label));
      for (const name of Object.keys(calls[0])) {
        const tasks = calls.map((own): Task => ({ kind: 'script', call: () => void own[name]() }));
        for (const task of tasks) warmUp(task, WARM_UP_MS);
        const runners = tasks.map((task) => () => takeTurn(task));
        const [now, before] = (await race(ROUNDS, runners)).map(leastMs);
        times.push({ measure: `${label}, ${name}`, document, value: now / before });
      }
    }
  }
  printMeans(times);
}
