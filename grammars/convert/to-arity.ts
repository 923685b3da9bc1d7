/**
 * An SLP for the document's own tree, from a TSLP for its `fcns` or `lcps` tree. There a subtree
 * stands for a list of siblings, and a context lacks one end of a list. So a context leaves just one
 * rank unknown, that of the hole's parent, and each operation adds O(1) rules. Size O(m).
 */
import { hasChildEdge, hasSiblingEdge, type Terminal } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { Numbering } from '../../support/numbering.js';
import { foldTslp } from '../core/fold.js';
import { Slp, type Tslp } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { RuleList } from '../core/rule-list.js';

/** A string, as a rule or as the complement of a terminal. The empty one is undefined. */
type Word = number | undefined;

/** The traversal of some trees side by side, and how many they are. */
interface Row {
  readonly word: Word;
  readonly trees: number;
}

/** The string `parent.above`, the parent, `before`, the hole, `after`. */
interface Context {
  /** Absent if the hole lies at the top. `above` counts all the trees at the top. */
  readonly parent?: { readonly above: Row; readonly name: string };
  readonly before?: Word;
  readonly after?: Word;
  /** How many trees stand beside the hole. */
  readonly siblings: number;
}

class ArityWriter {
  private readonly terminals = new Numbering<Terminal>();
  private readonly rules = new RuleList(0);

  node(name: string, rank: number): Word {
    if (!Number.isSafeInteger(rank)) throw new InputError(`"${name}" has 2^53 children or more`);
    return ~this.terminals.numberOf({ name, rank }, `${rank} ${name}`);
  }

  plug({ parent, before, after, siblings }: Context, { word, trees }: Row): Row {
    const head = parent ? [parent.above.word, this.node(parent.name, siblings + trees)] : [];
    return {
      word: this.concat(...head, before, word, after),
      trees: parent ? parent.above.trees : siblings + trees,
    };
  }

  compose(outer: Context, inner: Context): Context {
    const after = this.concat(inner.after, outer.after);
    if (inner.parent) {
      const above = this.plug({ ...outer, after: undefined }, inner.parent.above);
      return { ...inner, parent: { above, name: inner.parent.name }, after };
    }
    const before = this.concat(outer.before, inner.before);
    return { parent: outer.parent, before, after, siblings: outer.siblings + inner.siblings };
  }

  finish({ word }: Row): Slp {
    const { rules } = this;
    const terminals = this.terminals.values;
    rules.push(word as number);
    rules.close();
    const symbols = rules.symbols.view().map((s) => (s < 0 ? ~s : s + terminals.length));
    return prune(new Slp({ terminals }, { symbols, offsets: rules.offsets.view() }));
  }

  private concat(...words: Word[]): Word {
    const present = words.filter((word) => word !== undefined);
    if (present.length < 2) return present[0];
    this.rules.symbols.append(present);
    return this.rules.close();
  }
}

export function toArity(tslp: Tslp): Slp {
  const writer = new ArityWriter();
  // A node's edge to a sibling leads to the later ones under `fcns`, and else to the earlier ones.
  const [nodeSide, siblingsSide] =
    tslp.alphabet.encoding === 'fcns' ? ['before', 'after'] : ['after', 'before'];
  const beside = (side: string, { word, trees }: Row): Context => ({
    [side]: word,
    siblings: trees,
  });
  const under = ({ name }: Terminal): Context => ({
    parent: { above: { word: undefined, trees: 1 }, name },
    siblings: 0,
  });
  const treeOf = (terminal: Terminal, [children]: readonly Row[]): Row =>
    hasChildEdge(terminal)
      ? writer.plug(under(terminal), children)
      : { word: writer.node(terminal.name, 0), trees: 1 };
  const document = foldTslp<Row, Context>(tslp, {
    operation: (terminal) => (below) => {
      const tree = treeOf(terminal, below);
      if (!hasSiblingEdge(terminal)) return tree;
      return writer.plug(beside(nodeSide, tree), below[terminal.rank - 1]);
    },
    context: (terminal, left, right) => {
      if (right.length > 0) return writer.compose(beside(siblingsSide, right[0]), under(terminal));
      return hasSiblingEdge(terminal) ? beside(nodeSide, treeOf(terminal, left)) : under(terminal);
    },
    compose: (outer, inner) => writer.compose(outer, inner),
    plug: (context, row) => writer.plug(context, row),
  });
  return writer.finish(document);
}
