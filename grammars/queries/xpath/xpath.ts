/** XPath on a compressed document, in the size of its grammar times the states that a rule meets. */
import type { Counting } from '../../../support/count.js';
import type { Grammar, Tslp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { documentOf } from '../document/document.js';
import type { BudgetOptions } from '../evaluation/budget.js';
import { annotate } from './annotate.js';
import { XPathAutomaton } from './automaton.js';
import { Descent } from './descent.js';
import { selectedNodes } from './selection.js';
import { parseXPath, type Path } from './syntax.js';

const countings = new WeakMap<Tslp, Counting>();

function evaluate(
  document: Tslp,
  paths: readonly Path[],
): { count: bigint; hasDocumentNode: boolean; descent: Descent } {
  const automaton = new XPathAutomaton(
    paths,
    document.alphabet,
    (path) => evaluate(document, [path]).count > 0n,
  );
  const annotated = annotate(document, automaton);
  const { isSelected, children } = automaton.start(annotated.rootState);
  const counting = countings.get(document) ?? countingFor(document);
  countings.set(document, counting);
  const descent = new Descent(document, annotated, automaton, counting);
  return {
    count: BigInt(descent.run(children)) + BigInt(isSelected),
    hasDocumentNode: isSelected,
    descent,
  };
}

/** How many nodes of the document the expression selects. */
export function countXPath(grammar: Grammar, xpath: string, options: BudgetOptions = {}): bigint {
  const paths = parseXPath(xpath);
  return evaluate(documentOf(grammar, options), paths).count;
}

/** Their numbers, in document order and one at a time. The root is 1, and `/` above it is 0. */
export function selectXPath(
  grammar: Grammar,
  xpath: string,
  options: BudgetOptions = {},
): Generator<bigint> {
  const paths = parseXPath(xpath);
  const document = documentOf(grammar, options);
  const { hasDocumentNode, descent } = evaluate(document, paths);
  return (function* (): Generator<bigint> {
    if (hasDocumentNode) yield 0n;
    yield* selectedNodes(document, descent);
  })();
}
