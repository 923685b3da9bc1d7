/**
 * Compares the project with a reference corpus: exactly with facts.csv and xpathmark.csv, and within
 * the stated limits with the sizes that the native tools reach (peers.csv).
 *
 * Usage: node dist/scripts/checks/reference.js FOLDER
 */
import { join } from 'node:path';
import { geometricMean } from 'simple-statistics';
import { toMonadic } from '../../grammars/convert/monadic.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import { toTslp } from '../../grammars/convert/to-tslp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { fromBinary, toBinary } from '../../grammars/codec/binary.js';
import { verify } from '../../grammars/core/expand.js';
import { compress } from '../../compressors/registry.js';
import { bisection } from '../../compressors/slp/bisection.js';
import { lz78 } from '../../compressors/slp/lz78.js';
import { dag } from '../../compressors/tslp/dag.js';
import { bundledCorpus } from '../../datasets/corpus.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { shapeOf } from '../../datasets/trees/shape.js';
import { encode } from '../../datasets/trees/encodings.js';
import { maxRankOf, ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { readXml } from '../../datasets/read.js';
import { METHODS } from '../../grammars/queries/evaluation/evaluate.js';
import { height } from '../../grammars/queries/problems/height.js';
import { strahler } from '../../grammars/queries/problems/strahler.js';
import { countXPath } from '../../grammars/queries/xpath/xpath.js';
import { grammarsOf } from './grammars.js';
import { expect, finish, readTable } from './tally.js';

interface Target {
  readonly what: string;
  readonly of: (tree: RankedTree) => number;
  readonly column: string;
  /** On the geometric mean of ours over the peer's. */
  readonly limit: number;
}

function sizeTarget(compressor: string, column: string, limit: number): Target {
  const of = (tree: RankedTree): number => {
    const grammar = compress(tree, compressor);
    verify(grammar, tree);
    return grammar.size;
  };
  return { what: compressor, of, column, limit };
}

function shorterFile(tree: RankedTree): number {
  const files = ['repair', 'treerepair'].map((compressor) => toBinary(compress(tree, compressor)));
  for (const file of files) verify(fromBinary(file), tree);
  return Math.min(...files.map((file) => file.length));
}

const TARGETS: readonly Target[] = [
  sizeTarget('repair', 'fcns_repair_size', 1.02),
  sizeTarget('treerepair', 'treerepair_rank4_size', 1.03),
  sizeTarget('repair-opt', 'fcns_repair_size', 0.95),
  sizeTarget('treerepair-auto', 'treerepair_best_size', 0.955),
  { what: 'bytes', of: shorterFile, column: 'treerepair_best_bytes', limit: 0.9 },
  { what: 'bytes', of: shorterFile, column: 'bzip2_bytes', limit: 1 },
];
const LIMIT_PER_DOCUMENT = 1.25;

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

/** The bounds O(m · r) and O(m · h · r), each with the constant 1. */
function checkConversions(dataset: string, document: ElementTree): void {
  for (const encoding of ['fcns', 'arity'] as const) {
    const tree = encode(document, encoding);
    const [slp, tslp] = [compress(tree, 'repair'), compress(tree, 'treerepair')];
    const r = maxRankOf(tree.alphabet);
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

async function checkXPathMark(): Promise<void> {
  const document = await readXml(join(folder, 'xmark.xml.gz'), { attributes: true });
  for (const [what, grammar] of grammarsOf(document)) {
    for (const { name, query, count } of readTable(join(folder, 'xpathmark.csv'))) {
      const found = countXPath(grammar, query);
      expect(`${found}` === count, `XPathMark ${name}, ${what}: ${found}, not ${count}`);
    }
  }
}

const peers = new Map(readTable(join(folder, 'peers.csv')).map((row) => [row.dataset, row]));
const ratios = TARGETS.map((): number[] => []);
for (const expected of readTable(join(folder, 'facts.csv'))) {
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
  TARGETS.forEach(({ what, of, column }, i) => {
    const ratio = of(tree) / Number(peers.get(dataset)?.[column]);
    expect(ratio <= LIMIT_PER_DOCUMENT, `${dataset}: ${what} is ${ratio} times ${column}`);
    ratios[i].push(ratio);
  });
}
TARGETS.forEach(({ what, column, limit }, i) => {
  const mean = geometricMean(ratios[i]);
  const worst = Math.max(...ratios[i]);
  console.log(`${what} / ${column}: ${mean.toFixed(3)}, at worst ${worst.toFixed(3)}`);
  expect(mean <= limit, `${what} is over its limit of ${limit} times ${column}`);
});
await checkXPathMark();
finish('reference');
