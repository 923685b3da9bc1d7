/**
 * From an SLP of a document's own traversal to a TSLP of its `fcns` tree. It works as Theorem 8
 * does, but a rule's whole trees stay one forest, which is only cut where a list of children ends.
 * So a wide node costs O(log N) rules, however many children it has.
 */
import type { Count, Counting } from '../../support/count.js';
import type { Slp, Tslp } from '../core/grammar.js';
import { countingFor } from '../core/lengths.js';
import { balance } from '../toolbox/balance.js';
import { rootOf } from '../toolbox/normal-form.js';
import { treesAndGapsPerSymbol } from '../toolbox/tree-check.js';
import { ForestWriter, type Forest, type ForestContext } from './forests.js';
import type { Conversion } from './to-tslp.js';

/** An unfinished node is an object and a few rules. */
const STEPS_PER_UNFINISHED = 32;

/** A forest that remembers how it was made. */
interface Trees {
  readonly forest: Forest;
  readonly count: Count;
  readonly halves?: readonly [Trees, Trees];
}

/** A node that lacks children, within all above it that wait for nothing else. */
interface Unfinished {
  readonly context: ForestContext;
  readonly missing: Count;
}

interface Parts {
  readonly trees?: Trees;
  /** The outermost first. */
  readonly unfinished: readonly Unfinished[];
}

class Converter {
  readonly writer: ForestWriter;

  constructor(
    slp: Slp,
    private readonly counting: Counting,
  ) {
    this.writer = new ForestWriter(slp.alphabet);
  }

  terminal(name: string, rank: number): Parts {
    const { writer, counting } = this;
    return rank === 0
      ? { trees: { forest: writer.leaf(name), count: counting.one }, unfinished: [] }
      : { unfinished: [{ context: writer.parent(name), missing: counting.of(rank) }] };
  }

  join(left: Parts, right: Parts): Parts {
    const { writer, counting } = this;
    const unfinished = [...left.unfinished];
    let { trees } = right;
    while (trees && unfinished.length > 0) {
      const { context, missing } = unfinished.pop() as Unfinished;
      if (trees.count < missing) {
        unfinished.push({
          context: writer.compose(context, { before: trees.forest }),
          missing: missing - trees.count,
        });
        trees = undefined;
      } else {
        const [children, rest] = this.cut(trees, missing);
        trees = this.concat(
          { forest: writer.plug(context, children.forest), count: counting.one },
          rest,
        );
      }
    }
    const inner = [...right.unfinished];
    if (inner.length > 0 && unfinished.at(-1)?.missing === counting.one) {
      inner[0] = {
        ...inner[0],
        context: writer.compose((unfinished.pop() as Unfinished).context, inner[0].context),
      };
    }
    return { trees: this.concat(left.trees, trees), unfinished: unfinished.concat(inner) };
  }

  private concat(left?: Trees, right?: Trees): Trees | undefined {
    if (!left || !right) return left ?? right;
    return {
      forest: this.writer.row([left.forest, right.forest]) as Forest,
      count: left.count + right.count,
      halves: [left, right],
    };
  }

  /** The first so many trees, at least one, and the others. */
  private cut(trees: Trees, count: Count): [Trees, Trees | undefined] {
    const [before, after]: Trees[][] = [[], []];
    while (count < trees.count) {
      const [left, right] = trees.halves as [Trees, Trees];
      if (count <= left.count) {
        after.push(right);
        trees = left;
      } else {
        before.push(left);
        count -= left.count;
        trees = right;
      }
    }
    return [
      before.reduceRight((rest, part) => this.concat(part, rest) as Trees, trees),
      after.reduceRight<Trees | undefined>((first, part) => this.concat(first, part), undefined),
    ];
  }
}

/**
 * How many unfinished nodes the joins of a balanced SLP handle in all. Each owns some of a rule's
 * gaps, and in A → BC the outermost gaps of B stay open. O(m log N).
 */
function unfinishedIn(binary: Slp): number {
  const { symbols, terminalCount, symbolCount } = binary;
  const { gaps } = treesAndGapsPerSymbol(binary);
  const half = (rule: number, side: number): number => symbols[2 * (rule - terminalCount) + side];
  const keptGaps = (rule: number): Count => gaps[rule] - gaps[half(rule, 1)];
  // By symbol: its unfinished nodes, and those among them that its left half has left to it.
  const [all, kept] = [new Float64Array(symbolCount), new Float64Array(symbolCount)];
  for (let terminal = 0; terminal < terminalCount; terminal++) {
    all[terminal] = +(gaps[terminal] > 0);
  }
  let total = 0;
  for (let rule = terminalCount; rule < terminalCount + (binary.size >> 1); rule++) {
    let [symbol, open] = [half(rule, 0), keptGaps(rule)];
    while (open > 0 && symbol >= terminalCount) {
      const isInLeft = open <= keptGaps(symbol);
      if (!isInLeft) [kept[rule], open] = [kept[rule] + kept[symbol], open - keptGaps(symbol)];
      symbol = half(symbol, isInLeft ? 0 : 1);
    }
    if (open > 0) kept[rule]++;
    all[rule] = kept[rule] + all[half(rule, 1)];
    total += all[half(rule, 0)] + all[half(rule, 1)];
  }
  return total;
}

export function arityToFcns(slp: Slp): Conversion {
  const binary = balance(slp);
  const run = (): Tslp => {
    const converter = new Converter(slp, countingFor(slp));
    const parts = slp.alphabet.terminals.map(({ name, rank }) => converter.terminal(name, rank));
    for (let i = 0; i + 1 < binary.size; i += 2) {
      parts.push(converter.join(parts[binary.symbols[i]], parts[binary.symbols[i + 1]]));
    }
    return converter.writer.finish((parts[rootOf(binary)].trees as Trees).forest);
  };
  return { steps: STEPS_PER_UNFINISHED * unfinishedIn(binary), run };
}
