/**
 * TtoG (Jeż and Lohrey), which is recompression for trees. A phase replaces the chains of one unary
 * letter, then pairs of unary letters, and then lets each node absorb its children that are leaves.
 * That shrinks the tree by a quarter, so all phases take O(n) steps.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, Tslp } from '../../grammars/core/grammar.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import { Letters, replacePairs, replaceRuns } from './phases.js';

/**
 * Goes from the last node to the first, so a stack has each node's children: a leaf as its letter, and
 * any other as a parameter. A node's letter and these are numbered in a trie, whose roots are negative.
 */
function absorbLeaves(text: Int32Array, letters: Letters): Int32Array {
  const ranks = letters.ranks.toArray();
  const trie = new PairTable();
  const rules = new IntList();
  const children = new IntList();
  let kept = text.length;
  for (let i = text.length - 1; i >= 0; i--) {
    let letter = text[i];
    const rank = ranks[letter];
    if (rank === 0) {
      children.push(letter);
      continue;
    }
    const stack = children.data;
    const top = children.length;
    let left = 0;
    for (let k = top - rank; k < top; k++) if (stack[k] === PARAMETER) left++;
    if (left < rank) {
      let node = ~letter;
      for (let k = top - 1; k >= top - rank; k--) node = trie.intern(node, stack[k]);
      while (rules.length <= node) rules.push(0);
      if (rules.data[node] === 0) {
        letters.writer.push(letter);
        for (let k = top - 1; k >= top - rank; k--) letters.writer.push(stack[k]);
        rules.data[node] = letters.close(left);
      }
      letter = rules.data[node];
    }
    stack[top - rank] = PARAMETER;
    children.length = top - rank + 1;
    text[--kept] = letter;
  }
  return text.subarray(kept);
}

export function ttog({ alphabet, symbols }: RankedTree): Tslp {
  const letters = new Letters(alphabet, true);
  let text: Int32Array = symbols.slice();
  while (text.length > 1) {
    text = absorbLeaves(replacePairs(replaceRuns(text, letters), letters), letters);
  }
  letters.writer.rule(text);
  return new Tslp(alphabet, letters.writer.finish());
}
