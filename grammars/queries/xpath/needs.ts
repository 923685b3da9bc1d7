/** What an expression needs of a document, beside its elements. */
import { JSON_LABEL, type Needs } from '../../../datasets/trees/provenance.js';
import { ANY_NODE, atomsIn, partsOf, type Axis, type Path } from './expression.js';
import { isTextTest } from './node-tests.js';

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

/** Only `node()` and `//` reach a text without naming it. A step downwards forgets it again. */
function reachesText({ steps }: Path): boolean {
  let mayBeText = false;
  for (const { axis, test, predicates } of steps) {
    if (mayBeText && !DOWNWARDS.includes(axis)) return true;
    mayBeText = test === ANY_NODE && (!UPWARDS.includes(axis) || (mayBeText && axis === 'self'));
    if (mayBeText && atomsIn(predicates, 'position').length > 0) return true;
  }
  return mayBeText;
}

export function needsOf(expression: readonly Path[]): Needs {
  const { paths, steps, nameTests } = partsOf(expression);
  const names = [
    ...steps.map(({ test }) => test).filter((test) => !/^\*|\(/.test(test)),
    ...nameTests.map(({ name }) => name).filter(Boolean),
  ];
  return {
    attributes: steps.some(({ axis }) => axis === 'attribute'),
    text: steps.some(isTextTest) || paths.some(reachesText),
    prefixes: names.some((name) => name.includes(':')),
    keys: names.some((name) => !JSON_LABEL.test(name) || name.includes('.')),
  };
}
