/**
 * Compares the project with a reference corpus: exactly with facts.csv, and within the stated
 * limits with the sizes that the native tools reach (peers.csv).
 *
 * Usage: node dist/scripts/check-reference.js FOLDER
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { geometricMean } from 'simple-statistics';
import { toMonadic } from '../compressors/convert/monadic.js';
import { toSlp } from '../compressors/convert/to-slp.js';
import { toTslp } from '../compressors/convert/to-tslp.js';
import type { Grammar } from '../compressors/grammar/grammar.js';
import { verify } from '../compressors/grammar/expand.js';
import { compress } from '../compressors/registry.js';
import { bisection } from '../compressors/slp/bisection.js';
import { lz78 } from '../compressors/slp/lz78.js';
import { dag } from '../compressors/tslp/dag.js';
import { bundledCorpus } from '../datasets/corpus.js';
import { shapeOf, type ElementTree } from '../datasets/element-tree.js';
import { encode } from '../datasets/encodings.js';
import { ranksOf } from '../datasets/ranked-tree.js';
import { readXml } from '../datasets/xml/read.js';
import { METHODS } from '../harness/queries/evaluation/evaluate.js';
import { height } from '../harness/queries/problems/height.js';
import { strahler } from '../harness/queries/problems/strahler.js';

type Row = Record<string, string>;

/** Our size over the peer's: the limit on the geometric mean. */
const TARGETS = [
  { compressor: 'repair', column: 'fcns_repair_size', limit: 1.02 },
  { compressor: 'treerepair', column: 'treerepair_rank4_size', limit: 1.03 },
  { compressor: 'repair-opt', column: 'fcns_repair_size', limit: 0.95 },
  { compressor: 'treerepair-auto', column: 'treerepair_best_size', limit: 0.98 },
];
const LIMIT_PER_DOCUMENT = 1.25;

const folder = process.argv[2];
const readTable = (name: string): Row[] =>
  parse<Row>(readFileSync(join(folder, name)), { columns: true });

function factsOf(document: ElementTree): Record<string, number> {
  const { elements, labels, height: xml_height } = shapeOf(document);
  const facts: Record<string, number> = { elements, labels, xml_height };
  for (const encoding of ['fcns', 'arity'] as const) {
    const tree = encode(document, encoding);
    const phrases = lz78(tree);
    facts[`${encoding}_alphabet`] = tree.alphabet.terminals.length;
    const [slp, tslp] = [compress(tree, 'repair'), compress(tree, 'treerepair')];
    for (const [name, query] of Object.entries({ height, strahler })) {
      const answers = [query(tslp), ...METHODS.map((method) => query(slp, { method }))];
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

let passed = 0;
let failed = 0;
function expect(holds: boolean, otherwise: string): void {
  if (holds) passed++;
  else failed++;
  if (!holds) console.error(`FAIL ${otherwise}`);
}

/** The bounds O(m · r) and O(m · h · r), each with the constant 1. */
function checkConversions(dataset: string, document: ElementTree): void {
  for (const encoding of ['fcns', 'arity'] as const) {
    const tree = encode(document, encoding);
    const [slp, tslp] = [compress(tree, 'repair'), compress(tree, 'treerepair')];
    const r = Math.max(...ranksOf(tree.alphabet));
    const conversions: [string, Grammar, number][] = [
      ['slp', toSlp(tslp), tslp.size * r],
      ['monadic', toMonadic(toTslp(tslp)), tslp.size * r],
      ['tslp', toTslp(slp), slp.size * Number(height(tslp)) * r],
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

const peers = new Map(readTable('peers.csv').map((row) => [row.dataset, row]));
const ratios = TARGETS.map((): number[] => []);
for (const expected of readTable('facts.csv')) {
  const { dataset } = expected;
  const file = `${dataset}.xml.gz`;
  const path = bundledCorpus().find((bundled) => bundled.endsWith(file)) ?? join(folder, file);
  const document = await readXml(path);
  for (const [column, value] of Object.entries(factsOf(document))) {
    expect(
      `${value}` === expected[column],
      `${dataset} ${column}: ${value}, not ${expected[column]}`,
    );
  }
  checkConversions(dataset, document);
  const tree = encode(document, 'fcns');
  TARGETS.forEach(({ compressor, column }, i) => {
    const grammar = compress(tree, compressor);
    verify(grammar, tree);
    const ratio = grammar.size / Number(peers.get(dataset)?.[column]);
    expect(ratio <= LIMIT_PER_DOCUMENT, `${dataset}: ${compressor} is ${ratio} times ${column}`);
    ratios[i].push(ratio);
  });
}
TARGETS.forEach(({ compressor, column, limit }, i) => {
  const mean = geometricMean(ratios[i]);
  const worst = Math.max(...ratios[i]);
  console.log(`${compressor} / ${column}: ${mean.toFixed(3)}, at worst ${worst.toFixed(3)}`);
  expect(mean <= limit, `${compressor} is over its limit of ${limit}`);
});
console.log(`reference: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
