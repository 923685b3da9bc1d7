/** Documents in every encoding and both families, with the same document as objects. */
import fc from 'fast-check';
import { compress } from '../compressors/registry.js';
import { encode } from '../datasets/trees/encodings.js';
import { oddSlp, oddTslp } from './grammars.js';

/** Runs of small pieces, so that grammars have rules. A leaf may be a text, or a first child an attribute. */
const documents = fc
  .array(
    fc.tuple(
      fc.array(fc.tuple(fc.nat(4), fc.nat(2)), { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 1, max: 5 }),
    ),
    { maxLength: 8 },
  )
  .map((runs) => {
    const names = ['r', '@x', '#text', 'a', 'b', 'c'];
    const [labels, depths] = [
      [0, 1, 2],
      [0, 1, 1],
    ];
    for (const [pick, up] of runs.flatMap(([steps, times]) => Array(times).fill(steps).flat())) {
      const depth = Math.max(1, depths.at(-1) + Number(labels.at(-1) > 2) - up);
      labels.push(pick === 0 && depth <= depths.at(-1) ? 3 : 1 + pick);
      depths.push(depth);
    }
    return { names, labels: Int32Array.from(labels), depths: Int32Array.from(depths) };
  });

const named = (...labels) => labels.map((label) => (tree) => compress(tree, label));
const SLP_MAKERS = [oddSlp, ...named('repair', 'bisection')];
const TSLP_MAKERS = [oddTslp, ...named('treerepair', 'dag')];

/** Node 0 is the document node. */
function objectsOf({ names, labels, depths }) {
  const nodes = [{ number: 0, name: '/', depth: -1, children: [] }];
  labels.forEach((label, i) => {
    const parent = nodes.findLast(({ depth }) => depth < depths[i]);
    nodes.push({ number: i + 1, name: names[label], depth: depths[i], parent, children: [] });
    parent.children.push(nodes.at(-1));
  });
  return nodes;
}

export const compressedDocuments = (encoding) =>
  fc
    .tuple(
      documents,
      fc.constantFrom(...SLP_MAKERS, ...(encoding === 'bp' ? [] : TSLP_MAKERS)),
      fc.nat(),
    )
    .map(([document, make, seed]) => ({
      document,
      grammar: make(encode(document, encoding), seed),
      nodes: objectsOf(document),
    }));
