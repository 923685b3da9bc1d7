import { ATTRIBUTE_MARK, JSON_LABEL } from '../../../datasets/trees/provenance.js';
import {
  NON_BLANK_TEXT,
  TEXT_NODE,
  unescaped,
  type Label,
  type Labels,
} from '../document/labels.js';
import type { Fact } from './facts.js';
import { ANY_NODE, type NameIs, type Step } from './expression.js';

export const spellingOf = ({ axis, test }: Step): string =>
  axis === 'attribute' ? ATTRIBUTE_MARK + test : test;

export const isTextTest = ({ axis, test }: Step): boolean =>
  axis !== 'attribute' && (test === TEXT_NODE || test === NON_BLANK_TEXT);

/** Only elements and attributes have one. */
function localNameOf({ kind, name }: Label): string {
  if (kind !== 'element' && kind !== 'attribute') return '';
  return name.slice(kind === 'element' ? 0 : ATTRIBUTE_MARK.length).replace(/^[^:]+:(?=.)/, '');
}

const ifAny = (labels: Labels, accepts: (label: Label) => boolean): Fact['accepts'] =>
  labels.all.some(accepts) ? accepts : undefined;

/** Undefined if no label of the document has the name. */
export function testOfName({ name, isLocal }: NameIs, labels: Labels): Fact['accepts'] {
  if (name === '') return (label) => localNameOf(label) === '';
  if (isLocal) {
    const spellings = [name, unescaped(name)];
    return ifAny(labels, (label) => spellings.includes(localNameOf(label)));
  }
  const [element, attribute] = [labels.find(name), labels.find(ATTRIBUTE_MARK + name)];
  return ifAny(labels, (label) =>
    label.kind === 'attribute'
      ? label === attribute
      : label.kind === 'element' && label === element,
  );
}

/** Undefined if no label of the document passes the step's test. */
export function testOf(step: Step, labels: Labels): Fact['accepts'] {
  const { axis, test } = step;
  const isText = isTextTest(step);
  const kind = isText ? 'text' : axis === 'attribute' ? 'attribute' : 'element';
  if (isText || test === ANY_NODE || test === '*') {
    return labels.kinds.has(kind) ? (label) => label.kind === kind : undefined;
  }
  if (test.startsWith('*:')) {
    const name = unescaped(test.slice(2));
    return ifAny(labels, (label) => label.kind === kind && localNameOf(label) === name);
  }
  if (test.endsWith('*')) {
    const prefix = spellingOf(step).slice(0, -1);
    return ifAny(labels, (label) => label.kind === kind && label.name.startsWith(prefix));
  }
  if (labels.provenance.naming === 'json' && kind === 'element' && !JSON_LABEL.test(test)) {
    const keys = [test, unescaped(test)];
    // A forest may have members of other formats, whose labels are their names.
    return ifAny(labels, ({ name }) => keys.includes(JSON_LABEL.exec(name)?.[1] ?? name));
  }
  const named = labels.find(spellingOf(step));
  return named?.kind === kind ? (label) => label === named : undefined;
}
