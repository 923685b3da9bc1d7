/** Runs the passes of an expression, each on the grammar that the one before has marked. */
import type { Label } from '../document/labels.js';
import { ascend } from './ascent.js';
import { Automaton, edgesIn, FactSets, factsIn, isSelected, markWith } from './automaton.js';
import { descend } from './descent.js';
import { sumsOver, type Marked } from './marked.js';
import { markOrdinal } from './ordinal.js';
import { Outline } from './outline.js';
import { plan, type Pass } from './plan.js';
import { Countdown } from './positions.js';
import { selectedNodes } from './selection.js';
import type { XPathSource } from './source.js';
import type { Path } from './expression.js';
import { translate, type Translation } from './translate.js';

const DOCUMENT: Label = { id: -1, name: '/', kind: 'document', spelling: '/' };

class Evaluation {
  private readonly passes: readonly Pass[];
  private readonly sets: FactSets;
  /** By label: the tests that it passes. They are made when a pass first meets it. */
  private readonly passed: number[] = [];

  constructor(
    private readonly source: XPathSource,
    translation: Translation,
  ) {
    this.passes = plan(translation);
    this.sets = new FactSets(translation.factCount);
  }

  select(): Generator<bigint> {
    return selectedNodes(this.marked(), this.source.counting);
  }

  /** The grammar after the last pass. */
  private marked(): Marked {
    const { sets } = this;
    const { counting } = this.source;
    const labelled = this.source.labelled();
    return this.passes.reduce<Marked>(
      (marked, pass) => {
        const automaton = new Automaton(pass, sets);
        if (pass.job === 'up') return ascend(marked, automaton);
        if (pass.job === 'down') return descend(marked, automaton);
        const k = pass.job.k as bigint;
        if (pass.job.kind === 'ordinal') return markOrdinal(marked, k, automaton, counting);
        return descend(marked, new Countdown(marked, k, automaton, counting));
      },
      {
        ...labelled,
        markOf: (terminal) => this.tested(labelled.markOf(terminal)),
        documentMark: this.tested(labelled.documentMark),
      },
    );
  }

  count(): bigint {
    const { passes, source } = this;
    const outline = passes.length === 1 && Outline.settles(passes[0]) && source.outline();
    if (outline) {
      const automaton = new Automaton(passes[0], this.sets);
      return BigInt(outline.count(automaton, (mark) => this.tested(mark)));
    }
    const marked = this.marked();
    const counts = sumsOver(marked, source.counting, (mark) =>
      source.counting.of(+isSelected(mark)),
    );
    return BigInt(counts[counts.length - 1]) + BigInt(isSelected(marked.documentMark));
  }

  /** From a mark with the number of a label to the mark that the first pass needs. */
  private tested(mark: number): number {
    const label = this.source.labels.all[factsIn(mark)] ?? DOCUMENT;
    const facts = (this.passed[factsIn(mark)] ??= this.sets.of(
      this.passes[0].inputs,
      ({ accepts }) => accepts?.(label),
    ));
    return markWith(facts, edgesIn(mark));
  }
}

export const countIn = (source: XPathSource, paths: readonly Path[]): bigint =>
  new Evaluation(source, translate(paths, source.labels, true)).count();

export const selectIn = (source: XPathSource, paths: readonly Path[]): Generator<bigint> =>
  new Evaluation(source, translate(paths, source.labels, false)).select();
