/**
 * Cheaper rules for runs. RePair builds Xⁿ by doubling, but tripling costs less for each bit of n.
 * For each X, this finds the tower X^b₁, X^(b₁·b₂), … that is cheapest together with the digits
 * that X's runs have in it. A chain of a rank-1 symbol in a TSLP reads X X X in preorder, so it
 * serves both families.
 */
import { PARAMETER, RuleWriter, type Grammar } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { reorder } from '../../grammars/core/reorder.js';

const BASES = [2, 3, 5];

interface Tower {
  readonly cost: number;
  readonly bases: readonly number[];
}

/** `runs` maps each length to how often it occurs. */
function cheapestTower(runs: ReadonlyMap<number, number>): Tower {
  const longest = Math.max(...runs.keys());
  const known = new Map<number, Tower>();
  const digits = (unit: number, base: number): number => {
    let sum = 0;
    for (const [length, times] of runs) sum += times * (Math.floor(length / unit) % base);
    return sum;
  };
  const above = (unit: number): Tower => {
    let best = known.get(unit);
    if (best) return best;
    best = { cost: digits(unit, Infinity), bases: [] };
    for (const base of BASES.filter((b) => unit * b <= longest)) {
      const rest = above(unit * base);
      const cost = base + digits(unit, base) + rest.cost;
      if (cost < best.cost) best = { cost, bases: [base, ...rest.bases] };
    }
    known.set(unit, best);
    return best;
  };
  return above(1);
}

/** Each symbol as a power of a symbol that is none itself. */
class Powers {
  readonly roots: Int32Array;
  readonly exponents: Int32Array;

  constructor(private readonly grammar: Grammar) {
    this.roots = new Int32Array(grammar.symbolCount).map((_, symbol) => symbol);
    this.exponents = new Int32Array(grammar.symbolCount).fill(1);
    for (let symbol = grammar.terminalCount; symbol < grammar.start; symbol++) {
      const rightHandSide = grammar.rightHandSide(symbol);
      const factors =
        grammar.kind === 'tslp' && rightHandSide.at(-1) === PARAMETER
          ? rightHandSide.subarray(0, -1)
          : rightHandSide;
      const root = this.rootOf(factors[0]);
      if (root === undefined || factors.some((factor) => this.rootOf(factor) !== root)) continue;
      this.roots[symbol] = root;
      this.exponents[symbol] = factors.reduce((sum, factor) => sum + this.exponents[factor], 0);
    }
  }

  /** Cuts a right-hand side into maximal runs. What cannot be repeated has no root. */
  forEachRun(
    symbol: number,
    visit: (root: number | undefined, length: number, from: number, to: number) => void,
  ): void {
    const { symbols, offsets, terminalCount } = this.grammar;
    const end = offsets[symbol - terminalCount + 1];
    for (let from = offsets[symbol - terminalCount], to = from; from < end; from = to) {
      const root = this.rootOf(symbols[from]);
      let length = 0;
      for (; to < end && this.rootOf(symbols[to]) === root; to++) {
        if (root !== undefined) length += this.exponents[symbols[to]];
      }
      visit(root, length, from, to);
    }
  }

  private rootOf(symbol: number): number | undefined {
    const { grammar } = this;
    const canRepeat =
      symbol !== PARAMETER && (grammar.kind === 'slp' || grammar.ranks[symbol] === 1);
    return canRepeat ? this.roots[symbol] : undefined;
  }
}

/** The roots whose runs and powers a tower makes cheaper, with its bases. */
function betterTowers(grammar: Grammar, powers: Powers): Map<number, readonly number[]> {
  const runsOf = new Map<number, Map<number, number>>();
  const spent = new Int32Array(grammar.symbolCount);
  for (let symbol = grammar.terminalCount; symbol <= grammar.start; symbol++) {
    powers.forEachRun(symbol, (root, length, from, to) => {
      if (root === undefined || length === 1) return;
      spent[root] += to - from;
      if (powers.roots[symbol] !== symbol) return;
      const runs = runsOf.get(root) ?? new Map<number, number>();
      runsOf.set(root, runs.set(length, (runs.get(length) ?? 0) + 1));
    });
  }
  const towers = new Map<number, readonly number[]>();
  for (const [root, runs] of runsOf) {
    const { cost, bases } = cheapestTower(runs);
    if (cost < spent[root]) towers.set(root, bases);
  }
  return towers;
}

export function cheapenRuns(grammar: Grammar): Grammar {
  const powers = new Powers(grammar);
  const towers = betterTowers(grammar, powers);
  const writer = new RuleWriter(grammar.alphabet);
  // The towers' rules will follow the old ones.
  const floors = new Map<number, number[]>();
  let next = grammar.symbolCount;
  for (const [root, bases] of towers) floors.set(root, [root, ...bases.map(() => next++)]);
  const repeat = (symbol: number, times: number): void =>
    writer.symbols.append(new Int32Array(times).fill(symbol));

  for (let symbol = grammar.terminalCount; symbol <= grammar.start; symbol++) {
    powers.forEachRun(symbol, (root = PARAMETER, length, from, to) => {
      const bases = towers.get(root);
      if (!bases) return writer.symbols.append(grammar.symbols.subarray(from, to));
      floors.get(root)?.forEach((floor, level) => {
        const base = bases[level] ?? Infinity;
        repeat(floor, length % base);
        length = Math.floor(length / base);
      });
    });
    writer.close();
  }
  for (const [root, bases] of towers) {
    bases.forEach((base, level) => {
      repeat(floors.get(root)?.[level] ?? root, base);
      if (grammar.kind === 'tslp') writer.push(PARAMETER);
      writer.close();
    });
  }
  return prune(reorder(grammar, writer.finish()));
}
