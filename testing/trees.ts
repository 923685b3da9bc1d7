/** Trees for tests, with naive counterparts of the product's algorithms. */
import fc from 'fast-check';

export const alphabetOf = (ranks) => ({
  terminals: Object.entries(ranks).map(([name, rank]) => ({ name, rank })),
});

/** `treeOf('faa', { f: 2, a: 0 })`: a traversal with one character, or one array item, a symbol. */
export function treeOf(traversal, ranks) {
  const names = Object.keys(ranks);
  const symbols = Int32Array.from([...traversal].map((name) => names.indexOf(name)));
  return { alphabet: alphabetOf(ranks), symbols };
}

export const spell = ({ alphabet, symbols }) =>
  [...symbols].map((symbol) => alphabet.terminals[symbol].name).join('');

/** Cuts or pads a string of names, so that it is a tree. */
export function completed(names, ranks) {
  const leaf = Object.keys(ranks).find((name) => ranks[name] === 0);
  const traversal = [];
  let gaps = 1;
  for (const name of names) {
    if (gaps + ranks[name] === 1) continue;
    traversal.push(name);
    gaps += ranks[name] - 1;
  }
  return treeOf([...traversal, ...Array(gaps).fill(leaf)], ranks);
}

/** Random trees made of repeated pieces, so that there are runs and something to compress. */
export function treesOver(ranks) {
  const piece = fc.array(fc.constantFrom(...Object.keys(ranks)), { minLength: 1, maxLength: 4 });
  return fc
    .array(fc.tuple(piece, fc.integer({ min: 1, max: 7 })), { maxLength: 14, size: 'max' })
    .map((runs) => runs.flatMap(([names, times]) => Array(times).fill(names).flat()))
    .map((names) => completed(names, ranks));
}

export const rankedTrees = fc.oneof(
  treesOver({ f: 2, a: 0 }),
  treesOver({ g: 1, h: 1, a: 0 }),
  treesOver({ f: 2, g: 1, t: 3, a: 0, b: 0, c: 0 }),
);

/** The tree as objects, in preorder. Node numbers start at 1. */
export function nodesOf({ alphabet, symbols }) {
  const nodes = [];
  const read = (parent) => {
    const symbol = symbols[nodes.length];
    const { name, rank } = alphabet.terminals[symbol];
    const node = { number: nodes.length + 1, symbol, name, parent, children: [] };
    nodes.push(node);
    while (node.children.length < rank) node.children.push(read(node));
    return node;
  };
  read(undefined);
  return nodes;
}

/** `f(a,b)` for an element tree. */
export function termOf({ names, labels, depths }) {
  return [...labels]
    .map((label, node) => {
      const step = (depths[node + 1] ?? 0) - depths[node];
      const after = step > 0 ? '(' : ')'.repeat(-step) + (node + 1 < labels.length ? ',' : '');
      return names[label] + after;
    })
    .join('');
}

export const elementTrees = fc
  .array(fc.tuple(fc.nat(2), fc.nat(3)), { maxLength: 60, size: 'max' })
  .map((steps) => {
    const depths = [0];
    for (const [, up] of steps) depths.push(Math.max(1, depths.at(-1) + 1 - up));
    const written = ['r', ...steps.map(([label]) => 'abc'[label])];
    const names = [...new Set(written)];
    const labels = Int32Array.from(written.map((name) => names.indexOf(name)));
    return { names, labels, depths: Int32Array.from(depths) };
  });

/** Evaluates the tree of objects by plain recursion. */
export function fold(tree, operation) {
  const value = (node) => operation(node.name, node.children.map(value), node);
  return value(nodesOf(tree)[0]);
}

/** Every navigation query at every node, against the tree of objects. */
export function expectNavigation(navigator, tree, as = Number) {
  const nodes = nodesOf(tree);
  const ancestors = (node) => {
    const path = [node];
    while (path.at(-1).parent) path.push(path.at(-1).parent);
    return path;
  };
  const size = (node) => node.children.reduce((sum, child) => sum + size(child), 1);
  const number = (node) => node && as(node.number);
  const others = (node) => [
    node,
    nodes[node.number] ?? node,
    nodes[(7 * node.number) % nodes.length],
  ];
  const ks = (node) => [...node.children, undefined].map((_, k) => as(k + 1));
  expect(navigator.length).toBe(as(nodes.length));
  expect(
    nodes.map((node) => ({
      label: [navigator.label(number(node)).name, navigator.label(number(node)).rank],
      parent: navigator.parent(number(node)),
      children: ks(node).map((k) => navigator.child(number(node), k)),
      childRank: navigator.childRank(number(node)),
      size: navigator.subtreeSize(number(node)),
      depth: navigator.depth(number(node)),
      lcas: others(node).map((other) => navigator.lca(number(node), number(other))),
    })),
  ).toEqual(
    nodes.map((node) => ({
      label: [node.name, node.children.length],
      parent: number(node.parent),
      children: [...node.children.map(number), undefined],
      childRank: node.parent && as(node.parent.children.indexOf(node) + 1),
      size: as(size(node)),
      depth: as(ancestors(node).length - 1),
      lcas: others(node).map((other) => {
        const above = new Set(ancestors(other));
        return number(ancestors(node).find((ancestor) => above.has(ancestor)));
      }),
    })),
  );
}
