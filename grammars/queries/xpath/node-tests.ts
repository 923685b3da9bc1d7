import { ATTRIBUTE_MARK } from '../../../datasets/reading/options.js';
import { NON_BLANK_TEXT, TEXT_NODE, type Labels } from '../document/labels.js';
import type { Fact } from './facts.js';
import { ANY_NODE, type Step } from './syntax.js';

export const spellingOf = ({ axis, test }: Step): string =>
  axis === 'attribute' ? ATTRIBUTE_MARK + test : test;

/** Undefined if no label of the document passes the step's test. */
export function testOf(step: Step, labels: Labels): Fact['accepts'] {
  const { axis, test } = step;
  const isText = axis !== 'attribute' && (test === TEXT_NODE || test === NON_BLANK_TEXT);
  const kind = isText ? 'text' : axis === 'attribute' ? 'attribute' : 'element';
  if (isText || test === ANY_NODE || test === '*') {
    return labels.kinds.has(kind) ? (label) => label.kind === kind : undefined;
  }
  if (test.endsWith('*')) {
    const prefix = spellingOf(step).slice(0, -1);
    const accepts: Fact['accepts'] = (label) =>
      label.kind === kind && label.name.startsWith(prefix);
    return labels.all.some(accepts) ? accepts : undefined;
  }
  const named = labels.find(spellingOf(step));
  return named?.kind === kind ? (label) => label === named : undefined;
}
