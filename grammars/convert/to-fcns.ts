/** A TSLP for the `fcns` tree of the document, from a TSLP in any encoding. O(m · r). */
import { hasSiblingEdge, type Terminal } from '../../datasets/trees/ranked-tree.js';
import { foldTslp } from '../core/fold.js';
import type { Tslp } from '../core/grammar.js';
import { ForestWriter, type Forest, type ForestContext } from './forests.js';

export function toFcns(tslp: Tslp): Tslp {
  const { encoding } = tslp.alphabet;
  if (encoding === 'fcns') return tslp;
  const writer = new ForestWriter(tslp.alphabet);
  /** Under `lcps`, a subtree stands for a node with all its earlier siblings, and they come last. */
  const childCount = (terminal: Terminal): number =>
    terminal.rank - Number(encoding === 'lcps' && hasSiblingEdge(terminal));
  const node = ({ name }: Terminal, children: readonly Forest[]): Forest =>
    children.length === 0
      ? writer.leaf(name)
      : writer.plug(writer.parent(name), writer.row(children) as Forest);
  const document = foldTslp<Forest, ForestContext>(tslp, {
    operation: (terminal) => (below) => {
      const count = childCount(terminal);
      return writer.row([below.at(count), node(terminal, below.slice(0, count))]) as Forest;
    },
    context: (terminal, left, right) => {
      const count = childCount(terminal);
      if (left.length === count) return { after: node(terminal, left) };
      const later = count - left.length - 1;
      const among = writer.compose(writer.parent(terminal.name), {
        before: writer.row(left),
        after: writer.row(right.slice(0, later)),
      });
      return writer.compose({ before: right.at(later) }, among);
    },
    compose: (outer, inner) => writer.compose(outer, inner),
    plug: (context, forest) => writer.plug(context, forest),
  });
  return writer.finish(document);
}
