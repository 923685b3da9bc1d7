/** What `inspect` says of a document, from its grammar alone. */
import { hasSiblingEdges, isRanked, type Terminal } from '../../../datasets/trees/ranked-tree.js';
import { max, min } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { toSlp } from '../../convert/to-slp.js';
import type { Grammar, Slp } from '../../core/grammar.js';
import { countingFor, length } from '../../core/lengths.js';
import { prune } from '../../core/prune.js';
import { homomorphism } from '../../toolbox/morphisms.js';
import { occurringTerminals } from '../../toolbox/occurrences.js';
import { evaluate } from '../evaluation/evaluate.js';
import { heaviestPath, height } from './height.js';
import { requireDocument } from '../document/document.js';
import { hasChildEdge } from '../document/labels.js';

export interface DocumentShape {
  readonly elements: bigint;
  readonly labels: number;
  readonly height: bigint;
}

const [LEAF, DOWN, FORK] = [0, 1, 2];
const STEPS = { terminals: ['leaf', 'down', 'fork'].map((name, rank) => ({ name, rank })) };

/** Each edge to a child becomes a node, and the height is the most of those on one path. */
function heightBySiblings(slp: Slp): bigint {
  const steps = homomorphism(slp, STEPS, (terminal: Terminal) => {
    if (terminal.rank === 1) return hasChildEdge(terminal) ? [DOWN] : [];
    return terminal.rank === 0 ? [LEAF] : [FORK, DOWN];
  });
  const algebra = heaviestPath(({ rank }) => BigInt(rank === DOWN), countingFor(steps));
  return BigInt(evaluate(prune(steps), algebra));
}

function heightByParentheses(slp: Slp): bigint {
  const { symbols, offsets, terminalCount, ruleCount, start, alphabet } = prune(slp);
  const counting = countingFor(slp);
  // By symbol: the depth at its end, the greatest depth in it, and the least before its end.
  const totals = alphabet.terminals.map(({ role }) => counting.of(role === 'open' ? 1 : -1));
  const mosts = [...totals];
  const unreached = counting.of(length(slp));
  const leasts = totals.map(() => unreached);
  for (let rule = 0, self = terminalCount; rule < ruleCount; rule++, self++) {
    [totals[self], mosts[self], leasts[self]] = [counting.zero, counting.zero, unreached];
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      if (i > offsets[rule]) leasts[self] = min(leasts[self], totals[self]);
      leasts[self] = min(leasts[self], totals[self] + leasts[symbols[i]]);
      mosts[self] = max(mosts[self], totals[self] + mosts[symbols[i]]);
      totals[self] += totals[symbols[i]];
    }
  }
  if (totals[start] === counting.zero && leasts[start] > 0) return BigInt(mosts[start]) - 1n;
  throw new InputError('the parentheses are not those of one tree');
}

export function documentShape(grammar: Grammar): DocumentShape {
  const { encoding } = grammar.alphabet;
  const opening = occurringTerminals(grammar).filter(({ role }) => role !== 'close');
  const labels = new Set(opening.map(({ name }) => name)).size;
  if (!isRanked(encoding)) {
    return { elements: length(grammar) / 2n, labels, height: heightByParentheses(toSlp(grammar)) };
  }
  requireDocument(grammar);
  const tallest = hasSiblingEdges(encoding) ? heightBySiblings(toSlp(grammar)) : height(grammar);
  return { elements: length(grammar), labels, height: tallest };
}
