/** What all queries on one document start from. */
import { hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import type { Counting } from '../../../support/count.js';
import { once, onceEach } from '../../../support/once.js';
import { toMonadic } from '../../convert/monadic.js';
import type { Tslp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { PARAMETER } from '../../core/rule-list.js';
import { hasChildEdge, labelsOf, type Labels } from '../document/labels.js';
import { markWith } from './automaton.js';
import type { Marked, Subtrees } from './marked.js';
import { Outline } from './outline.js';
import { CHILD, SIBLING } from './plan.js';

/** A pass upwards may copy a rule for each list of its arguments' states, so these must be few. */
const MAX_RANK = 32;

export interface XPathSource {
  /** Each terminal is marked with the number of its label. */
  readonly labelled: Marked;
  /** Made when it is first asked for. */
  readonly outline: () => Outline | undefined;
  readonly labels: Labels;
  readonly counting: Counting;
}

class RuleSubtrees implements Subtrees {
  readonly length: number;
  private readonly ends: Int32Array;
  private readonly parametersBefore: Int32Array;

  constructor({ symbols, ranks }: Tslp) {
    const length = (this.length = symbols.length);
    const ends = (this.ends = new Int32Array(length));
    const before = (this.parametersBefore = new Int32Array(length + 1));
    for (let node = length - 1; node >= 0; node--) {
      let end = node + 1;
      for (let k = symbols[node] === PARAMETER ? 0 : ranks[symbols[node]]; k > 0; k--) {
        end = ends[end];
      }
      ends[node] = end;
    }
    for (let node = 0; node < length; node++) {
      before[node + 1] = before[node] + Number(symbols[node] === PARAMETER);
    }
  }

  end(node: number): number {
    return this.ends[node];
  }

  parameters(node: number): number {
    return this.parametersBefore[this.ends[node]] - this.parametersBefore[node];
  }
}

/** The TSLP is a pruned one for the document's `fcns` tree. */
export function sourceOf(
  fcns: Tslp,
  subtreesOf = (tslp: Tslp): Subtrees => new RuleSubtrees(tslp),
): XPathSource {
  const tslp = fcns.ranks.some((rank) => rank > MAX_RANK) ? toMonadic(fcns) : fcns;
  const { symbols, ranks, terminalCount, symbolCount } = tslp;
  const offsets = new Int32Array(symbolCount + 1);
  offsets.set(tslp.offsets, terminalCount);
  const [labels, counting, subtrees] = [labelsOf(fcns), countingFor(tslp), subtreesOf(tslp)];
  const marks = tslp.alphabet.terminals.map((terminal, symbol) =>
    markWith(
      labels.ofTerminal[symbol]?.id ?? 0,
      CHILD * Number(hasChildEdge(terminal)) + SIBLING * Number(hasSiblingEdge(terminal)),
    ),
  );
  const labelled = {
    symbols,
    firsts: offsets.subarray(0, symbolCount),
    ends: offsets.subarray(1),
    ranks,
    markOf: (terminal: number) => marks[terminal],
    documentMark: markWith(labels.all.length, CHILD),
    subtrees,
  };
  return {
    labelled,
    outline: once(() => Outline.of(labelled, counting)),
    labels,
    counting,
  };
}

export const sourceFor = onceEach((fcns: Tslp) => sourceOf(fcns));
