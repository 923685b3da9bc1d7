/**
 * Writes a TSLP for a document's `fcns` tree from forests and forest contexts (after Gascón, Lohrey,
 * Maneth, Reh and Sieber). Each operation adds O(1) rules, of rank 2 at most.
 */
import type { Alphabet, Terminal } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, RuleWriter, Tslp } from '../core/grammar.js';
import { prune } from '../core/prune.js';

/** Some trees side by side, as two symbols: one takes the siblings that follow, and one ends the list. */
export interface Forest {
  readonly open: number;
  readonly closed: number;
}

/** A forest with a hole, for a forest that is not empty. `after` follows the hole in its list. */
export interface ForestContext {
  /** Where the hole lies at the top: what comes before it. */
  readonly before?: Forest;
  /** Where it lies deeper: all else, with a first parameter for the list from the hole on. */
  readonly around?: Forest;
  readonly after?: Forest;
}

/** A forest in a row, if there is one, with the argument for its first parameter. */
type Item = Forest | readonly [around: Forest, inside: readonly number[]] | undefined;

const SHAPES: readonly Omit<Terminal, 'name'>[] = [
  { rank: 1, role: 'sibling' },
  { rank: 0 },
  { rank: 2 },
  { rank: 1, role: 'child' },
];
const HOLE = [PARAMETER];

function spell(row: readonly Item[], isOpen: boolean): number[] {
  const items = row.filter((item) => item !== undefined);
  const symbols = items.flatMap((item, i) => {
    const [{ open, closed }, inside] = 'open' in item ? [item, []] : item;
    return [isOpen || i + 1 < items.length ? open : closed, ...inside];
  });
  return isOpen ? [...symbols, PARAMETER] : symbols;
}

export class ForestWriter {
  private readonly writer: RuleWriter;
  private readonly firstShapes: Map<string, number>;

  constructor({ terminals, provenance }: Alphabet) {
    const names = [...new Set(terminals.map(({ name }) => name))];
    this.firstShapes = new Map(names.map((name, i) => [name, SHAPES.length * i]));
    this.writer = new RuleWriter({
      terminals: names.flatMap((name) => SHAPES.map((shape) => ({ name, ...shape }))),
      encoding: 'fcns',
      provenance,
    });
  }

  leaf(name: string): Forest {
    const first = this.firstShapes.get(name) as number;
    return { open: first, closed: first + 1 };
  }

  /** A node whose children are the hole. */
  parent(name: string): ForestContext {
    const { open, closed } = this.leaf(name);
    return { around: { open: open + 2, closed: closed + 2 } };
  }

  /** Undefined if all are. */
  row(items: readonly Item[]): Forest | undefined {
    const present = items.filter((item) => item !== undefined);
    if (present.length === 0) return undefined;
    if (present.length === 1 && 'open' in present[0]) return present[0];
    return {
      open: this.writer.rule(spell(present, true)),
      closed: this.writer.rule(spell(present, false)),
    };
  }

  plug({ before, around, after }: ForestContext, forest: Forest): Forest {
    return this.row(
      around ? [[around, spell([forest, after], false)]] : [before, forest, after],
    ) as Forest;
  }

  compose(outer: ForestContext, inner: ForestContext): ForestContext {
    if (inner.around) {
      const row: Item[] = [outer.before, [inner.around, HOLE], outer.after];
      return {
        around: this.row(outer.around ? [[outer.around, spell(row, false)]] : row),
        after: inner.after,
      };
    }
    const after = this.row([inner.after, outer.after]);
    if (!outer.around) return { before: this.row([outer.before, inner.before]), after };
    return { around: this.row([[outer.around, spell([inner.before], true)]]), after };
  }

  finish(document: Forest): Tslp {
    this.writer.rule([document.closed]);
    return prune(new Tslp(this.writer.alphabet, this.writer.finish()));
  }
}
