/** XPath on a compressed document, in the size of its grammar times the states that a rule meets. */
import { requireKept } from '../../../datasets/trees/provenance.js';
import { onceEach } from '../../../support/once.js';
import { emitWarning } from '../../../support/warnings.js';
import type { Grammar } from '../../core/grammar.js';
import { documentTslp } from '../../convert/document.js';
import { budgetOf, type BudgetOptions } from '../../core/budget.js';
import { countIn, selectIn } from './evaluate.js';
import { XPathSource } from './source.js';
import type { Path } from './expression.js';
import { needsOf } from './needs.js';
import { parseXPath } from './syntax.js';
import { warningsFor } from './warnings.js';

export interface XPathOptions extends BudgetOptions {
  /** Hears of a name that occurs nowhere. Left out, that becomes a warning of the process. */
  readonly onWarning?: (message: string) => void;
}

const sourceOf = onceEach(
  (grammar: Grammar, budget: number) => new XPathSource(documentTslp(grammar, budget)),
);

function prepare(
  grammar: Grammar,
  xpath: string,
  options: XPathOptions,
  isCounted = false,
): [XPathSource, readonly Path[]] {
  const paths = parseXPath(xpath, isCounted);
  const source = sourceOf(grammar, budgetOf(options));
  const { labels } = source;
  requireKept(labels.provenance, needsOf(paths), labels);
  const { onWarning = emitWarning } = options;
  for (const warning of warningsFor(paths, labels)) onWarning(warning);
  return [source, paths];
}

/** How many nodes of the document the expression selects. */
export function countXPath(grammar: Grammar, xpath: string, options: XPathOptions = {}): bigint {
  return countIn(...prepare(grammar, xpath, options, true));
}

/** Their numbers, in document order and one at a time. The root is 1, and `/` above it is 0. */
export function selectXPath(
  grammar: Grammar,
  xpath: string,
  options: XPathOptions = {},
): Generator<bigint> {
  return selectIn(...prepare(grammar, xpath, options));
}
