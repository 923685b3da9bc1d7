import { IntList } from '../../support/int-list.js';
import { PARAMETER, type Tslp } from './grammar.js';

/**
 * The parameters cut the traversal of a rule of rank k into k + 1 segments. This walks a right-hand
 * side in the order of that traversal: a node's segment 0, its first child, its segment 1, and so
 * on. A terminal's segment 0 is itself, and its others are empty. A parameter is visited once.
 *
 * `visit` gets the node's index in `tslp.symbols`, and the number of the segment.
 */
export function forEachPiece(
  tslp: Pick<Tslp, 'symbols' | 'ranks'> & { readonly offsets: ArrayLike<number> },
  rule: number,
  visit: (node: number, segment: number) => void,
  open = new IntList(),
): void {
  const { symbols, offsets, ranks } = tslp;
  for (let node = offsets[rule]; node < offsets[rule + 1]; node++) {
    visit(node, 0);
    if (symbols[node] !== PARAMETER && ranks[symbols[node]] > 0) {
      open.push(node);
      open.push(0);
      continue;
    }
    while (open.length > 0) {
      const ancestor = open.data[open.length - 2];
      const segment = ++open.data[open.length - 1];
      visit(ancestor, segment);
      if (segment < ranks[symbols[ancestor]]) break;
      open.length -= 2;
    }
  }
}
