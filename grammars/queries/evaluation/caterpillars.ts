/**
 * Theorem 15: evaluating an SLP's tree reduces to evaluating caterpillars, the trees in which each
 * node has at most one child that is no leaf.
 *
 * A rule's string is whole trees and then a fragment. Replace every whole subtree by its value: the
 * trees become a list of constants, and the fragment a caterpillar with gaps. In A → BC the
 * constants of C fill gaps of B, which completes at most one subtree, and that is a caterpillar. So
 * each rule costs one call of the oracle and a few cuts.
 */
import type { Algebra } from '../../core/fold.js';
import type { Slp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { balance } from '../../toolbox/balance.js';
import { rootOf } from '../../toolbox/normal-form.js';
import {
  concat,
  concatAll,
  leaf,
  ropeToSlp,
  split,
  terminalsOf,
  type Rope,
  type RopeNode,
} from '../../toolbox/rope.js';
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import type { Count, Counting } from '../../../support/count.js';
import { StackMachine } from './stream.js';

export interface Caterpillar<V> {
  /** Its inner nodes are terminals of the original tree. */
  readonly slp: Slp;
  /** The value of each of its leaf terminals, by symbol. Values that are `===` share a terminal. */
  readonly constants: ReadonlyMap<number, V>;
}

/** Definition 12, with the oracle of Theorem 15. */
export interface Interpretation<V> extends Algebra<V> {
  caterpillar(caterpillar: Caterpillar<V>): V;
}

/** Setting up the oracle costs more than reading this many symbols. */
const SHORT_CATERPILLAR = 1024;

/** The paper's A₁ and A₂. */
interface Parts {
  readonly constants: Rope;
  readonly fragment: Rope;
}

/** The number of symbols before the first inner node whose level is above the bound. */
function firstInnerNodeAbove(fragment: RopeNode, bound: Count, counting: Counting): Count {
  let before = counting.zero;
  for (let node = fragment; node.halves;) {
    const [left, right] = node.halves;
    if (left.peak !== undefined && left.peak > bound) {
      node = left;
    } else {
      before += left.length;
      bound -= left.excess;
      node = right;
    }
  }
  return before;
}

class Reduction<V> {
  private readonly counting: Counting;
  private readonly terminals: readonly Terminal[];
  private readonly machine: StackMachine<V>;
  /** In a rope, the constant `values[i]` is the terminal `~i`. */
  private readonly values: V[] = [];
  private readonly leaves = new Map<V, RopeNode>();

  constructor(
    private readonly binary: Slp,
    private readonly interpretation: Interpretation<V>,
    private readonly shortLength: number,
  ) {
    this.counting = countingFor(binary);
    this.terminals = binary.alphabet.terminals;
    this.machine = new StackMachine(this.terminals, interpretation);
  }

  run(): V {
    const { symbols } = this.binary;
    const parts = new Array<Parts>(this.binary.symbolCount);
    const partsOf = (symbol: number): Parts => (parts[symbol] ??= this.terminal(symbol));
    for (let i = 0; i + 1 < symbols.length; i += 2) {
      parts[this.terminals.length + i / 2] = this.join(
        partsOf(symbols[i]),
        partsOf(symbols[i + 1]),
      );
    }
    return this.values[~(partsOf(rootOf(this.binary)).constants as RopeNode).terminal];
  }

  private terminal(symbol: number): Parts {
    const terminal = this.terminals[symbol];
    const operation = this.interpretation.operation(terminal);
    return terminal.rank === 0
      ? { constants: this.constant(operation([])), fragment: undefined }
      : { constants: undefined, fragment: leaf(symbol, terminal.rank, this.counting) };
  }

  private constant(value: V): RopeNode {
    const node = this.leaves.get(value) ?? leaf(~(this.values.push(value) - 1), 0, this.counting);
    this.leaves.set(value, node);
    return node;
  }

  private join(left: Parts, right: Parts): Parts {
    const { fragment } = left;
    if (!fragment) {
      return { constants: concat(left.constants, right.constants), fragment: right.fragment };
    }
    // The fragment's inner nodes above this level are completed by the constants.
    const level = fragment.excess - (right.constants?.length ?? this.counting.zero);
    if (fragment.peak === undefined || fragment.peak <= level) {
      return { ...left, fragment: concatAll([fragment, right.constants, right.fragment]) };
    }
    const [upper, lower] = split(fragment, firstInnerNodeAbove(fragment, level, this.counting));
    const [used, unused] = split(right.constants, (lower as RopeNode).excess + this.counting.one);
    const value = this.constant(this.evaluate(concat(lower, used) as RopeNode));
    return upper
      ? { ...left, fragment: concatAll([upper, value, unused, right.fragment]) }
      : { constants: concatAll([left.constants, value, unused]), fragment: right.fragment };
  }

  private evaluate(caterpillar: RopeNode): V {
    if (caterpillar.length <= this.shortLength) {
      for (const symbol of terminalsOf(caterpillar).reverse()) {
        if (symbol < 0) this.machine.push(this.values[~symbol]);
        else this.machine.apply(symbol);
      }
      return this.machine.pop();
    }
    const constants = new Map<number, V>();
    const slp = ropeToSlp(caterpillar, (occurring) => {
      const terminals = occurring.map((symbol, i): Terminal => {
        if (symbol >= 0) return this.terminals[symbol];
        constants.set(i, this.values[~symbol]);
        return { name: `c${i}`, rank: 0 };
      });
      return [{ terminals }, [...terminals.keys()]];
    });
    return this.interpretation.caterpillar({ slp, constants });
  }
}

/** The value of an SLP's tree, with O(m) calls of the oracle on SLPs of size O(m log N). */
export function reduceToCaterpillars<V>(
  slp: Slp,
  interpretation: Interpretation<V>,
  shortLength = SHORT_CATERPILLAR,
): V {
  return new Reduction(balance(slp), interpretation, shortLength).run();
}
