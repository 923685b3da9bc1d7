/** XPath queries made of a document's own paths, so that they mostly find something. */
import { ATTRIBUTE_MARK, TEXT } from '../../datasets/trees/provenance.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { qualifiedName } from '../../datasets/xml/skeleton.js';
import type { Random } from '../../support/random.js';

/** Of a deeper node's path, only the end is spelled out. */
const LONGEST_PATH = 8;

export interface Place {
  readonly node: string;
  readonly parent: string;
  readonly grandparent: string;
  /** The node itself, or a sibling before it. */
  readonly sibling: string;
  readonly path: string;
}

const FORMS: readonly ((place: Place) => string)[] = [
  ({ node }) => `//${node}`,
  ({ parent, node }) => `//${parent}/${node}`,
  ({ path }) => path,
  ({ grandparent, node }) => `//${grandparent}//${node}`,
  ({ parent, sibling, node }) => `//${parent}[${sibling}]/${node}`,
  ({ parent, sibling }) => `//${parent}[not(${sibling})]`,
  ({ grandparent, node }) => `//${grandparent}/*/${node}`,
  ({ grandparent, parent, node, sibling }) =>
    `//${grandparent}[${parent}/${node} and .//${sibling}]`,
];

function testFor(label: string): string {
  if (label === TEXT) return 'text()';
  const mark = label.startsWith(ATTRIBUTE_MARK) ? ATTRIBUTE_MARK : '';
  return mark + qualifiedName(label.slice(mark.length));
}

export function placeOf(
  { names, labels, depths }: ElementTree,
  node: number,
  random: Random,
): Place {
  const [ancestors, siblings] = [[node], [node]];
  for (let before = node - 1; before >= 0 && ancestors.length < LONGEST_PATH; before--) {
    if (depths[before] < depths[ancestors[0]]) ancestors.unshift(before);
    else if (ancestors.length === 1 && depths[before] === depths[node]) siblings.push(before);
  }
  const testAt = (at?: number): string => (at === undefined ? '*' : testFor(names[labels[at]]));
  return {
    node: testAt(node),
    parent: testAt(ancestors.at(-2)),
    grandparent: testAt(ancestors.at(-3)),
    sibling: testAt(siblings[random(siblings.length)]),
    path: (ancestors[0] === 0 ? '/' : '//') + ancestors.map(testAt).join('/'),
  };
}

/** One query of each form, each about another random node. */
export function drawXPaths(document: ElementTree, random: Random): string[] {
  return FORMS.map((form) => form(placeOf(document, random(document.labels.length), random)));
}
