/**
 * Compares the project with a reference corpus: exactly with facts.csv, yardsticks.csv and
 * xpathmark.csv, and within limits with the sizes that the native tools reach (peers.csv,
 * sequitur.csv).
 *
 * Usage: node dist/scripts/checks/reference.js FOLDER
 */
import { join, resolve } from 'node:path';
import { toMonadic } from '../../grammars/convert/monadic.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import { toTslp } from '../../grammars/convert/to-tslp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { verify } from '../../grammars/core/verify.js';
import { compress } from '../../compressors/registry.js';
import { bisection } from '../../compressors/slp/bisection.js';
import { lz78 } from '../../compressors/slp/lz78.js';
import { dag } from '../../compressors/tslp/dag.js';
import { bundledCorpus } from '../../datasets/corpus.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { shapeOf } from '../../datasets/trees/shape.js';
import { encode } from '../../datasets/trees/encodings.js';
import { maxRankOf, ranksOf } from '../../datasets/trees/ranked-tree.js';
import { readXml } from '../../datasets/read.js';
import { METHODS } from '../../grammars/queries/evaluation/evaluate.js';
import { height } from '../../grammars/queries/problems/height.js';
import { strahler } from '../../grammars/queries/problems/strahler.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { grammarsOf } from './grammars.js';
import { checkRuns } from './reference-runs.js';
import { expect, finish, readTable } from './tally.js';

const folder = process.argv[2];

function factsOf(document: ElementTree): Record<string, number> {
  const { elements, labels, height: xml_height } = shapeOf(document);
  const facts: Record<string, number> = { elements, labels, xml_height };
  for (const encoding of ['fcns', 'arity'] as const) {
    const tree = encode(document, encoding);
    const phrases = lz78(tree);
    facts[`${encoding}_alphabet`] = tree.alphabet.terminals.length;
    const [slp, tslp] = [compress(tree, 'repair'), compress(tree, 'treerepair')];
    for (const [name, query] of Object.entries({ height, strahler })) {
      const answers = [
        query(tslp, { encoded: true }),
        ...METHODS.map((method) => query(slp, { method, encoded: true })),
      ];
      facts[`${encoding}_${name}`] = new Set(answers).size === 1 ? Number(answers[0]) : NaN;
    }
    const leaves = ranksOf(tree.alphabet).filter((rank) => rank === 0).length;
    facts[`${encoding}_dag_nodes`] = leaves + dag(tree).ruleCount - 1;
    facts[`${encoding}_dag_edges`] = compress(tree, 'dag').edges;
    facts[`${encoding}_lz78_phrases`] = phrases.rightHandSide(phrases.start).length;
    facts[`${encoding}_bisection_rules`] = bisection(tree).ruleCount;
  }
  return facts;
}

/** The bounds O(m · r) and O(m · h · r), each with the constant 1. */
function checkConversions(dataset: string, document: ElementTree): void {
  for (const encoding of ['fcns', 'arity'] as const) {
    const tree = encode(document, encoding);
    const [slp, tslp] = [compress(tree, 'repair'), compress(tree, 'treerepair')];
    const r = maxRankOf(tree.alphabet);
    const conversions: [string, Grammar, number][] = [
      ['slp', toSlp(tslp), tslp.size * r],
      ['monadic', toMonadic(toTslp(tslp)), tslp.size * r],
      ['tslp', toTslp(slp), slp.size * Number(height(tslp, { encoded: true })) * r],
    ];
    for (const [kind, converted, bound] of conversions) {
      verify(converted, tree);
      expect(
        converted.size <= bound,
        `${dataset} ${encoding} to ${kind}: ${converted.size} > ${bound}`,
      );
    }
  }
}

async function checkXPathMark(): Promise<void> {
  const document = await readXml(join(folder, 'xmark.xml.gz'), { attributes: true });
  for (const [what, grammar] of grammarsOf(document)) {
    for (const { name, query, count } of readTable(join(folder, 'xpathmark.csv'))) {
      const found = countXPath(grammar, query);
      expect(`${found}` === count, `XPathMark ${name}, ${what}: ${found}, not ${count}`);
    }
  }
}

const inputs: string[] = [];
for (const expected of readTable(join(folder, 'facts.csv'))) {
  const { dataset } = expected;
  const file = `${dataset}.xml.gz`;
  const path = bundledCorpus().find((bundled) => bundled.endsWith(file)) ?? resolve(folder, file);
  inputs.push(path);
  const document = await readXml(path);
  for (const [column, value] of Object.entries(factsOf(document))) {
    expect(
      `${value}` === expected[column],
      `${dataset} ${column}: ${value}, not ${expected[column]}`,
    );
  }
  checkConversions(dataset, document);
}
await checkRuns(folder, inputs);
await checkXPathMark();
finish('reference');
