/** Names that an expression asks for and the document lacks. The answer is right, but they may be misspelt. */
import { distance as editDistance } from 'fastest-levenshtein';
import type { Label, Labels } from '../document/labels.js';
import { ANY_NODE, partsOf, type Path } from './expression.js';
import { isTextTest, spellingOf, testOf, testOfName } from './node-tests.js';

const MOST_SUGGESTIONS = 5;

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

function nowhere(name: string, labels: Labels): string {
  const candidates = labels.all.filter(({ kind }) => kind === 'element' || kind === 'attribute');
  const near = nearLabels(name, candidates);
  const listed = near.slice(0, MOST_SUGGESTIONS).concat(near.length > MOST_SUGGESTIONS ? '…' : []);
  const advice = near.length > 0 ? `; did you mean ${listed.join(', ')}?` : '';
  return `the name "${name}" occurs nowhere in the document${advice}`;
}

export function warningsFor(expression: readonly Path[], labels: Labels): string[] {
  const { steps, nameTests } = partsOf(expression);
  const named = steps.filter((step) => ![ANY_NODE, '*'].includes(step.test) && !isTextTest(step));
  const absent = new Set([
    ...named.filter((step) => !testOf(step, labels)).map(spellingOf),
    ...nameTests.filter((test) => !testOfName(test, labels)).map(({ name }) => name),
  ]);
  return Array.from(absent, (name) => nowhere(name, labels));
}
