/**
 * Compares the counts of drawn XPath queries with xmllint's, on the bundled corpus, for both families
 * and every encoding, and lets xmllint follow the paths of drawn nodes. Then it asks the command, with
 * no flags for reading, about drawn documents that have attributes, text and namespaces.
 *
 * Usage: node dist/scripts/checks/xpath.js [DOCUMENT...]
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundledCorpus } from '../../datasets/corpus.js';
import { readXml } from '../../datasets/read.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { pathOf } from '../../grammars/queries/document/paths.js';
import { AXES } from '../../grammars/queries/xpath/expression.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { drawXPaths, placeOf } from '../../harness/workload/draw-xpaths.js';
import { programPath } from '../../support/package.js';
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

/** It has no blank text, which stays outside the tree. */
function drawDocument(random: Random, tags: readonly string[], texts: readonly string[]): string {
  const pick = (choices: readonly string[]): string => choices[random(choices.length)];
  const element = (depth: number): string => {
    const tag = pick(tags);
    const attributes = ['x', 'y', 'p:x']
      .filter(() => random(3) === 0)
      .map((name) => ` ${name}="1"`);
    const children = Array.from(
      { length: random(depth < 3 ? 5 : 1) },
      () => element(depth + 1) + pick(texts),
    );
    return `<${tag}${attributes.join('')}>${pick(texts)}${children.join('')}</${tag.split(' ')[0]}>`;
  };
  const file = join(scratch, 'drawn.xml');
  writeFileSync(
    file,
    `<r xmlns:p="urn:p">${Array.from({ length: 6 }, () => element(1)).join('')}</r>`,
  );
  return file;
}

const query = (...words: string[]): string[] =>
  execFileSync(process.execPath, [programPath('slpbench'), 'query', ...words], { stdio: 'pipe' })
    .toString()
    .split('\n')
    .slice(0, -1);

/** Each is asked of every node that `//a` or `//*` finds, so `select` gives elements. */
const PREDICATES = [
  ...['@x', 'not(@*)', 'count(@*) > 1', '*/@y and not(@y)', "@*[name()='p:x']", '@x/../b'],
  ...['text()', 'not(node())', 'count(node()) = 2', 'node()[2][self::b]', './/text()/following::a'],
  ...['following-sibling::node()[1][self::text()]', 'preceding-sibling::text() and @y'],
];

async function checkCommand(random: Random): Promise<void> {
  const file = drawDocument(random, ['a', 'b', 'c'], ['', 'words']);
  const xmllint = await Xmllint.openFile(file);
  for (const xpath of [
    '//@*',
    '//text()',
    '//node()',
    '//..',
    ...PREDICATES.map((p) => `//*[${p}]`),
  ]) {
    const [count, expected] = [Number(query(file, 'count', xpath)), await xmllint.count(xpath)];
    expect(count === expected, `query count ${xpath}: ${count}, not ${expected}`);
  }
  for (const xpath of PREDICATES.map((predicate) => `//a[${predicate}]`)) {
    const numbers: number[] = [];
    for (let k = await xmllint.count(xpath); k > 0; k--) {
      numbers.unshift(
        await xmllint.count(`(${xpath})[${k}]/ancestor-or-self::* | (${xpath})[${k}]/preceding::*`),
      );
    }
    const found = query(file, 'select', xpath).join();
    expect(found === numbers.join(), `query select ${xpath}: ${found}, not ${numbers.join()}`);
  }
  xmllint.close();
}

async function checkPaths(random: Random, ...flags: string[]): Promise<void> {
  const tags = ['a', 'a', 'a xmlns="urn:a"', 'p:a', 'b xmlns=""'];
  const file = drawDocument(random, tags, ['', ' ', 'words', 'one<!---->two<![CDATA[three]]>']);
  const xmllint = await Xmllint.openFile(file);
  // Of a text that a comment splits, the path leads to the first piece.
  const firstPieces = "//text()[. = 'words' or . = 'one']";
  for (const [ours, theirs = ours] of [['//*'], ['//@*'], ['//text()', firstPieces]]) {
    const paths = query(file, 'select', ours, '--paths', ...flags);
    expect(paths.length === (await xmllint.count(theirs)), `${ours} has ${paths.length} paths`);
    for (const [i, path] of paths.entries()) {
      const both = await xmllint.count(`${path} | (${theirs})[${i + 1}]`);
      expect(
        both === 1 && (await xmllint.count(path)) === 1,
        `${path} is not (${theirs})[${i + 1}]`,
      );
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
  await checkCommand(seededRandom(1));
  await checkPaths(seededRandom(1));
  await checkPaths(seededRandom(2), '--local-names');
} finally {
  rmSync(scratch, { recursive: true });
}
finish('XPath');
