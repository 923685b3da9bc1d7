/**
 * Compares the counts of drawn XPath queries with xmllint's, on the bundled corpus, for both families
 * and every ranked encoding, and lets xmllint follow the paths of drawn nodes.
 *
 * Usage: node dist/scripts/checks/xpath.js [DOCUMENT...]
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundledCorpus } from '../../datasets/corpus.js';
import { readXml } from '../../datasets/read.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { pathOf } from '../../grammars/queries/document/paths.js';
import { AXES } from '../../grammars/queries/xpath/expression.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { drawXPaths, placeOf } from '../../harness/workload/draw-xpaths.js';
import { seededRandom, type Random } from '../../support/random.js';
import { grammarsOf } from './grammars.js';
import { expect, finish } from './tally.js';
import { withoutPrefixes, Xmllint } from './xmllint.js';

/** libxml2 takes cubic time on some axes, so it is asked about them on a document's beginning. */
const FEW_NODES = 600;
const PATHS = 4;
/** xmllint's shell cuts a longer one. */
const LONGEST_XPATH = 380;

function drawOnEveryAxis(document: ElementTree, random: Random): string[] {
  const axes = AXES.filter((axis) => axis !== 'attribute');
  return axes.flatMap((axis) => {
    const { node, parent, sibling, path } = placeOf(
      document,
      random(document.labels.length),
      random,
    );
    const pick = (...choices: string[]): string => choices[random(choices.length)];
    const position = (): string => `[${pick('1', '2', '3', `${1 + random(20)}`, 'last()')}]`;
    const step = (on = pick(...axes)): string => `${on}::${pick(node, parent, sibling, '*')}`;
    const compare = (): string => `${pick('=', '!=', '<', '<=', '>', '>=')} ${random(4)}`;
    const anyPosition = (): string =>
      pick(position(), `[last()-${random(3)}]`, `[position() ${compare()}]`, '[position()<last()]');
    const counting = /^(descendant|following$|preceding$)/.test(axis) ? 'child' : axis;
    return [
      `//${node}/${step(counting)}${anyPosition()}`,
      `//*[${counting}::*${anyPosition()}[self::${sibling} or name(.)='${parent}']]`,
      `//*[count(${step(counting)}) ${compare()}]`,
      `(//${node} | //${parent})${anyPosition()}/${step(axis)}`,
      `//*[local-name()='${node}' or position() ${compare()}]`,
      `//${node}/${step(axis)}`,
      `//${parent}/*[${step(axis)}]`,
      `${path}${position()}/${step(axis)}/${pick('..', `*${position()}`, step())}`,
      `//${parent}/*[not(${step(axis)})]${position()}`,
      `//${node}${position()}[${step(axis)}/${sibling}${position()} or ../${step('child')}]`,
    ];
  });
}

async function check(
  name: string,
  document: ElementTree,
  drawn: string[],
  random: Random,
): Promise<void> {
  const xpaths = drawn.filter(({ length }) => length <= LONGEST_XPATH);
  const xmllint = await Xmllint.open(document, scratch);
  const expected: number[] = [];
  for (const xpath of xpaths) expected.push(await xmllint.count(xpath));
  for (const [what, grammar] of grammarsOf(document)) {
    xpaths.forEach((xpath, i) => {
      const count = Number(countXPath(grammar, xpath));
      expect(count === expected[i], `${name} ${what} ${xpath}: ${count}, not ${expected[i]}`);
    });
    for (let i = 0; i < PATHS; i++) {
      const node = 1 + random(document.labels.length);
      const path = pathOf(grammar, node);
      if (`${path}/ancestor-or-self::*`.length > LONGEST_XPATH) continue;
      const found =
        (await xmllint.count(`${path}/ancestor-or-self::*`)) +
        (await xmllint.count(`${path}/preceding::*`));
      expect(found === node, `${name} ${what}: ${path} is node ${found}, not ${node}`);
    }
  }
  xmllint.close();
}

const scratch = mkdtempSync(join(tmpdir(), 'slpbench-xpath-'));
try {
  for (const path of process.argv.length > 2 ? process.argv.slice(2) : bundledCorpus()) {
    const document = withoutPrefixes(await readXml(path));
    const random = seededRandom(1);
    const xpaths = [
      ...drawXPaths(document, random),
      ...drawXPaths(document, random),
      '//*[not(*)][following-sibling::*[*]]',
      '/*/*/*[not(*)] | //*[*/*/* or self::*[not(*)]]',
      '/*/*[3]/following::*[*[2]] | /*/*[last()]/preceding::*[not(*)]',
    ];
    await check(path, document, xpaths, random);
    const [labels, depths] = [document.labels, document.depths].map((all) =>
      all.slice(0, FEW_NODES),
    );
    const beginning = { ...document, labels, depths };
    await check(`the beginning of ${path}`, beginning, drawOnEveryAxis(beginning, random), random);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
finish('XPath');
