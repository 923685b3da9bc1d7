import { seededRandom } from '../../support/random.js';
import { treeOf } from '../../testing/trees.js';
import { callsOf, drawNodes, NODE_QUERIES } from './node-queries.js';

const drawnFor = (nodes) =>
  drawNodes(treeOf(`${'g'.repeat(nodes - 1)}a`, { g: 1, a: 0 }), seededRandom(1));

test('a call asks about more nodes in a larger tree, within bounds', () => {
  expect([5, 20_000, 200_000].map((nodes) => drawnFor(nodes).perCall)).toEqual([500, 2000, 10_000]);
});

test('each call goes on where the last one stopped, and the last is followed by the first', () => {
  const [drawn, asked] = [drawnFor(20_000), []];
  const parent = callsOf(NODE_QUERIES.parent, { parent: (node) => asked.push(node) }, drawn);
  for (let call = 0; call < 6; call++) parent();
  expect(asked).toEqual([...drawn.nodes, ...drawn.nodes.subarray(0, 2000)]);
});
