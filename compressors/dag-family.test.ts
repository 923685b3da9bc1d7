import fc from 'fast-check';
import { parseTerm } from '../datasets/term.js';
import { encode } from '../datasets/trees/encodings.js';
import { elementTrees, fold } from '../testing/trees.js';
import { compress } from './registry.js';
import { dagRepairEdges } from './slp/dag-repair.js';
import { hybridDagEdges } from './tslp/hybrid-dag.js';

/** The lists of children of the distinct subtrees that have any. */
function listsOf(document) {
  const lists = new Map();
  fold(encode(document, 'arity'), (name, children) => {
    const term = `${name}(${children.join()})`;
    if (children.length > 0) lists.set(term, children);
    return term;
  });
  return [...lists.values()];
}

function naiveHybrid(lists) {
  const ends = lists.flatMap((list) => list.slice(1).map((_, i) => list.slice(i).join()));
  return lists.length + new Set(ends).size;
}

test('the hybrid DAG shares the ends of lists on fcns, and their beginnings on lcps', () => {
  fc.assert(
    fc.property(elementTrees, (document) => {
      const lists = listsOf(document);
      const [fcns, lcps] = ['fcns', 'lcps'].map((encoding) => encode(document, encoding));
      expect(hybridDagEdges(fcns)).toBe(naiveHybrid(lists));
      expect(hybridDagEdges(lcps)).toBe(naiveHybrid(lists.map((list) => list.toReversed())));
      const others = [fcns, encode(document, 'arity')].map((tree) => compress(tree, 'dag').edges);
      expect(hybridDagEdges(fcns)).toBeLessThanOrEqual(Math.min(...others));
    }),
  );
});

test('RePair on the lists never adds an edge to the DAG', () => {
  fc.assert(
    fc.property(elementTrees, (document) => {
      expect(dagRepairEdges(encode(document))).toBeLessThanOrEqual(listsOf(document).flat().length);
    }),
  );
});

test('and shares the middles of lists, but not a label with its children', () => {
  const edges = (term) => dagRepairEdges(encode(parseTerm(term)));
  // The lists (f g), (x A y) and (y A x), and A = a b c.
  expect(edges('r(f(x,a,b,c,y),g(y,a,b,c,x))')).toBe(2 + 3 + 3 + 3);
  expect(edges('r(f(a,b),f(a,c),f(a,d))')).toBe(9);
});
