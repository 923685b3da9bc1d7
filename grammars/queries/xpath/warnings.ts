/** Where an answer is right for the tree, but may not be what was asked of the document. */
import { editDistance } from '../../../support/text.js';
import { NON_BLANK_TEXT, TEXT_NODE, type Label, type Labels } from '../document/labels.js';
import { spellingOf, testOf, testOfName } from './node-tests.js';
import { ANY_NODE, atomsIn, pathsIn, type Axis, type Path, type Step } from './expression.js';

const MOST_SUGGESTIONS = 5;

/** From a leaf, these lead to no other node. */
const DOWNWARDS: readonly Axis[] = [
  'child',
  'descendant',
  'descendant-or-self',
  'self',
  'attribute',
];
/** These lead to no leaf but the node itself. */
const UPWARDS: readonly Axis[] = ['parent', 'ancestor', 'ancestor-or-self', 'self', 'attribute'];

/** Without case, `@`, a prefix, or the type that JSON's labels begin with. */
const coreOf = (name: string): string =>
  name.replace(/^@?(?:(?:object|array|string|number|boolean|null)\.|[^:]*:)?/, '').toLowerCase();

function nearLabels(name: string, labels: readonly Label[]): string[] {
  const core = coreOf(name);
  const tolerance = core.length < 3 ? 0 : core.length < 5 ? 1 : 2;
  const near = labels.flatMap(({ spelling, name: written }) => {
    const other = coreOf(written);
    if (Math.abs(other.length - core.length) > tolerance) return [];
    const distance = editDistance(core, other);
    return distance <= tolerance ? { spelling, distance } : [];
  });
  const least = near.reduce((best, { distance }) => Math.min(best, distance), tolerance);
  return near.filter(({ distance }) => distance === least).map(({ spelling }) => spelling);
}

const lacks = (kind: string, flag: string): string =>
  `the tree has no ${kind}: the document has none, or was read without ${flag}`;

function aboutTest(step: Step, labels: Labels): string | undefined {
  const { axis, test } = step;
  if (axis === 'attribute' && !labels.kinds.has('attribute')) {
    return lacks('attributes', '--attributes');
  }
  if (test === TEXT_NODE || test === NON_BLANK_TEXT) {
    if (!labels.kinds.has('text')) return lacks('text nodes', '--text');
    if (test === NON_BLANK_TEXT) return undefined;
    return `blank text was not read, so ${TEXT_NODE} here means ${NON_BLANK_TEXT}`;
  }
  if (test === ANY_NODE || testOf(step, labels)) return undefined;
  return nowhere(spellingOf(step), labels);
}

function nowhere(name: string, labels: Labels): string {
  const candidates = labels.all.filter(({ kind }) => kind === 'element' || kind === 'attribute');
  const near = nearLabels(name, candidates);
  const listed = near.slice(0, MOST_SUGGESTIONS).concat(near.length > MOST_SUGGESTIONS ? '…' : []);
  const advice = near.length > 0 ? `; did you mean ${listed.join(', ')}?` : '';
  return `the name "${name}" occurs nowhere in the document${advice}`;
}

/** Only `node()` and `//` reach the leaves that were not read. A step downwards forgets them again. */
function dependsOnUnread({ steps }: Path): boolean {
  let mayBeUnread = false;
  for (const { axis, test, predicates } of steps) {
    if (mayBeUnread && !DOWNWARDS.includes(axis)) return true;
    mayBeUnread =
      test === ANY_NODE && (!UPWARDS.includes(axis) || (mayBeUnread && axis === 'self'));
    if (mayBeUnread && atomsIn(predicates, 'position').length > 0) return true;
  }
  return mayBeUnread;
}

export function warningsFor(outermost: readonly Path[], labels: Labels): Set<string> {
  const warnings = new Set<string>();
  const paths = [...outermost];
  for (const { head, steps } of paths) {
    for (const step of steps) {
      const warning = aboutTest(step, labels);
      if (warning) warnings.add(warning);
    }
    const predicates = [...steps, ...(head ? [head] : [])].flatMap((part) => part.predicates);
    for (const test of atomsIn(predicates, 'name')) {
      if (!testOfName(test, labels)) warnings.add(nowhere(test.name, labels));
    }
    for (const path of [...(head?.paths ?? []), ...pathsIn(predicates)]) paths.push(path);
  }
  if (paths.some(dependsOnUnread)) {
    const text = labels.kinds.has('text') ? 'blank text' : 'text (see --text)';
    warnings.add(
      `in XML, this use of // or node() also reaches ${text}, comments and instructions, ` +
        'which were not read; //* or * takes elements only',
    );
  }
  return warnings;
}
