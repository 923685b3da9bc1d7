/** From the number of a node to a path that selects it: `/PLAY[1]/ACT[2]/SCENE[1]`. */
import { ATTRIBUTE_MARK } from '../../../datasets/trees/provenance.js';
import type { Count } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { onceEach } from '../../../support/once.js';
import type { Grammar, Slp } from '../../core/grammar.js';
import { prune } from '../../core/prune.js';
import { budgetOf, type BudgetOptions } from '../../core/budget.js';
import { nodeIn } from '../navigation/navigator.js';
import type { DocumentCursor } from './cursor.js';
import { Labels, NON_BLANK_TEXT, type Label } from './labels.js';
import { documentSlp } from '../../convert/document.js';
import { DocumentIndex } from './document-index.js';

const MAX_STEPS = 2_000_000;

/** A node on the latest path. */
interface Stop {
  readonly node: Count;
  readonly path: string;
  /** Of its children before `reached`, how many have each label. */
  tally?: { reached: number; readonly counts: Map<string, number> };
}

/** Nodes are mostly asked for in document order, so it keeps the last path and counts on from there. */
class PathFinder {
  private readonly index: DocumentIndex;
  private readonly labels: Labels;
  private readonly stops: Stop[] = [];
  /** Absent where nodes are numbered by bigints. */
  private readonly cursor?: DocumentCursor;
  /** The siblings passed on behalf of each label. */
  private readonly passed = new Map<string, number>();
  private readonly counters = new Map<string, (node: Count) => Count>();
  /** One step for each path is free, or a dense selection would use this up. */
  private readonly allowance: number;

  constructor(fcns: Slp) {
    const index = (this.index = new DocumentIndex(fcns));
    this.labels = new Labels(prune(fcns));
    this.allowance = fcns.size + 1;
    if (typeof index.length === 'number') this.cursor = index.cursor();
  }

  pathOf(given: number | bigint): string {
    const { index, stops } = this;
    const node = nodeIn(index.length, given);
    const depth = index.depth(node);
    if (depth >= MAX_STEPS) {
      throw new InputError(`node ${node} has ${depth} ancestors, too many to write out its path`);
    }
    const missing: Count[] = [];
    let above: Count | undefined = node;
    for (
      let level = Number(depth);
      above !== undefined && stops.at(level)?.node !== above;
      level--
    ) {
      missing.push(above);
      above = index.parent(above);
    }
    stops.length = Number(depth) + 1 - missing.length;
    for (const next of missing.reverse()) {
      const parent = stops.at(-1);
      const step = parent ? this.stepsFrom(parent, next) : this.stepTo(this.labelOf(next), 1);
      stops.push({ node: next, path: `${parent?.path ?? ''}/${step}` });
    }
    return stops[stops.length - 1].path;
  }

  private labelOf(node: Count): Label {
    return this.labels.named(this.index.name(node)) as Label;
  }

  /** Other tools split a text at a comment, and so count more. They agree on the first after an element. */
  private stepsFrom(parent: Stop, node: Count): string {
    const label = this.labelOf(node);
    const sibling = label.kind === 'text' ? this.index.prevSibling(node) : undefined;
    const followsElement = sibling !== undefined && this.labelOf(sibling).kind === 'element';
    const element = followsElement && this.stepsFrom(parent, sibling);
    const position = this.positionOf(node, label.name, parent);
    if (element && position > 1) return `${element}/following-sibling::${NON_BLANK_TEXT}[1]`;
    return this.stepTo(label, position);
  }

  /** Other tools resolve namespaces. `name()` makes them take a name as it is written, as we do. */
  private stepTo({ kind, spelling }: Label, position: Count): string {
    if (kind === 'text') return `${NON_BLANK_TEXT}[${position}]`;
    const mark = kind === 'element' ? '' : ATTRIBUTE_MARK;
    const name = spelling.slice(mark.length);
    const { naming } = this.labels.provenance;
    if (naming === 'local') return `${mark}*[local-name()='${name}'][${position}]`;
    const mayHaveNamespace = name.includes(':') || (!mark && naming === 'default-namespace');
    const test = mayHaveNamespace ? `${mark}*[name()='${name}']` : spelling;
    return mark && position < 2 ? test : `${test}[${position}]`;
  }

  /** By counting siblings, until that has cost a label as much as an index of its own would. */
  private positionOf(node: Count, name: string, parent: Stop): Count {
    const { index, counters } = this;
    let counter = counters.get(name);
    const before = counter ? undefined : this.countBefore(node, name, parent);
    if (before !== undefined) return before + 1;
    if (!counter) {
      counters.set(name, (counter = index.earlierSiblings((sibling) => sibling.name === name)));
    }
    return counter(node) - counter(parent.node) + index.one;
  }

  private countBefore(node: number, name: string, parent: Stop): number | undefined {
    const { cursor } = this;
    if (!cursor) return undefined;
    if (!parent.tally || parent.tally.reached > node) {
      parent.tally = { reached: parent.node + 1, counts: new Map() };
    }
    const { tally } = parent;
    let passed = this.passed.get(name) ?? 0;
    for (cursor.moveTo(tally.reached); cursor.node < node && passed < this.allowance; passed++) {
      tally.counts.set(cursor.label, (tally.counts.get(cursor.label) ?? 0) + 1);
      cursor.nextSibling();
    }
    this.passed.set(name, Math.max(0, passed - 1));
    tally.reached = cursor.node;
    return cursor.node === node ? (tally.counts.get(name) ?? 0) : undefined;
  }
}

const finderFor = onceEach(
  (grammar: Grammar, budget: number) => new PathFinder(documentSlp(grammar, budget)),
);

/** A path that selects just this node of the document. Node 0 is the document node, `/`. */
export function pathOf(
  grammar: Grammar,
  node: number | bigint,
  options: BudgetOptions = {},
): string {
  const finder = finderFor(grammar, budgetOf(options));
  return node === 0 || node === 0n ? '/' : finder.pathOf(node);
}
