/** What the labels of a document are to XPath: their kinds of node, and how a step spells them. */
import {
  ATTRIBUTE_MARK,
  COMPLETE,
  FOREST,
  TEXT,
  type Provenance,
} from '../../../datasets/trees/provenance.js';
import {
  hasChildEdge,
  hasSiblingEdge,
  type Terminal,
} from '../../../datasets/trees/ranked-tree.js';
import { qualifiedName } from '../../../datasets/xml/skeleton.js';
import { PARAMETER, type Grammar } from '../../core/grammar.js';
import { countUses } from '../../core/prune.js';

/** XPath has no attribute nodes for the declarations of namespaces. */
export type Kind = 'document' | 'element' | 'attribute' | 'declaration' | 'text';

export interface Label {
  /** Its place in `all`. */
  readonly id: number;
  readonly name: string;
  readonly kind: Kind;
  /** As a step: `a`, `a_x0020_b`, `@id` or `text()`. No two labels of a document share it. */
  readonly spelling: string;
}

export const TEXT_NODE = 'text()';
/** The text nodes that a tree can have, told apart from the blank ones in XPath's own words. */
export const NON_BLANK_TEXT = 'text()[normalize-space()]';

const PLAIN_NAME = /^[A-Za-z][A-Za-z\d.-]*$/;

export const unescaped = (spelling: string): string =>
  spelling.replace(/_x([\dA-F]{4,})_/g, (escape, hex: string) =>
    parseInt(hex, 16) <= 0x10ffff ? String.fromCodePoint(parseInt(hex, 16)) : escape,
  );

const looksLikeAttribute = ({ name }: Terminal): boolean =>
  name.startsWith(ATTRIBUTE_MARK) && name !== ATTRIBUTE_MARK;

/** Whether each leaf that looks like an attribute is a first child, or the next sibling of another. */
function areAttributesInPlace(pruned: Grammar): boolean {
  const { kind, symbols, offsets, ruleCount, alphabet } = pruned;
  // By symbol: whether it begins with an attribute, and for each of its arguments, from the last,
  // whether that may. The one argument of an SLP's symbol is what follows it.
  const begins = alphabet.terminals.map(looksLikeAttribute);
  const allows = alphabet.terminals.map((terminal, symbol) => {
    const edges = hasSiblingEdge(terminal) ? [begins[symbol]] : [];
    if (hasChildEdge(terminal)) edges.push(true);
    return kind === 'slp' ? [edges.includes(true)] : edges;
  });
  for (let rule = 0; rule < ruleCount; rule++) {
    const [pending, parameters]: boolean[][] = [[true], []];
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      const [symbol, isAllowed] = [symbols[i], pending.pop() as boolean];
      if (symbol === PARAMETER) parameters.push(isAllowed);
      else if (begins[symbol] && !isAllowed) return false;
      else for (let k = 0; k < allows[symbol].length; k++) pending.push(allows[symbol][k]);
    }
    begins.push(begins[symbols[offsets[rule]]]);
    allows.push(kind === 'slp' ? pending : parameters.reverse());
  }
  return !begins[pruned.start];
}

/** A treebank may have a category `@VP`. It is told from an attribute by where it stands. */
function kindsIn(fcns: Grammar, used: readonly Terminal[]): (terminal: Terminal) => Kind {
  const areLeaves = (some: Terminal[]): boolean => some.length > 0 && !some.some(hasChildEdge);
  const hasText = areLeaves(used.filter(({ name }) => name === TEXT));
  const hasAttributes = areLeaves(used.filter(looksLikeAttribute)) && areAttributesInPlace(fcns);
  return (terminal) => {
    if (hasText && terminal.name === TEXT) return 'text';
    if (!hasAttributes || !looksLikeAttribute(terminal)) return 'element';
    return /^@xmlns(:|$)/.test(terminal.name) ? 'declaration' : 'attribute';
  };
}

export class Labels {
  /** Those that occur. */
  readonly all: readonly Label[];
  readonly kinds: ReadonlySet<Kind>;
  readonly provenance: Provenance;
  /** Whether it is JSON whose objects have members, but no keys. */
  readonly lacksKeys: boolean;
  private readonly byName = new Map<string, Label>();
  /** Only those whose spelling is not their name. */
  private readonly bySpelling = new Map<string, Label>();

  /** The grammar must be pruned. */
  constructor(fcns: Grammar) {
    const { terminals, provenance = COMPLETE } = fcns.alphabet;
    const uses = countUses(fcns);
    const used = terminals.filter((_, symbol) => uses[symbol] > 0);
    const kindOf = kindsIn(fcns, used);
    for (const terminal of used) {
      const { name } = terminal;
      if (this.byName.has(name)) continue;
      this.byName.set(name, { id: this.byName.size, name, kind: kindOf(terminal), spelling: name });
    }
    for (const label of this.byName.values()) if (!PLAIN_NAME.test(label.name)) this.respell(label);
    this.all = [...this.byName.values()];
    this.kinds = new Set(this.all.map(({ kind }) => kind));
    this.provenance = provenance;
    this.lacksKeys =
      provenance.naming === 'json' &&
      used.some((terminal) => terminal.name === 'object' && hasChildEdge(terminal)) &&
      used.every(({ name }) => !name.includes('.'));
  }

  get isForest(): boolean {
    return this.byName.has(FOREST);
  }

  named(name: string): Label | undefined {
    return this.byName.get(name);
  }

  /** Any character may be escaped, whether it needs that or not. */
  find(spelling: string): Label | undefined {
    const own = this.byName.get(spelling);
    if (own?.spelling === spelling) return own;
    return this.bySpelling.get(spelling) ?? this.byName.get(unescaped(spelling));
  }

  private respell(label: Label): void {
    const { name, kind } = label;
    const mark = kind === 'element' ? '' : ATTRIBUTE_MARK;
    let spelling = kind === 'text' ? TEXT_NODE : mark + qualifiedName(name.slice(mark.length));
    if (spelling === name) return;
    // `a b` must give way to a label that is `a_x0020_b` itself.
    const isTaken = (): boolean => this.byName.has(spelling) || this.bySpelling.has(spelling);
    while (kind !== 'text' && isTaken()) spelling = spelling.replace('_x', '_x0');
    const respelled = { ...label, spelling };
    this.byName.set(name, respelled);
    this.bySpelling.set(spelling, respelled);
  }
}
