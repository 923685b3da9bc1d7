import { LIMITS } from '../datasets/trees/limits.js';
import {
  isRanked,
  requireTerminals,
  requireTraversal,
  type RankedTree,
} from '../datasets/trees/ranked-tree.js';
import type { Compressor, CompressorOption } from './compressor.js';
import type { Grammar } from '../grammars/core/grammar.js';
import { prune } from '../grammars/core/prune.js';
import { bisection } from './slp/bisection.js';
import { dagRepair, dagRepairEdges } from './slp/dag-repair.js';
import { lz78 } from './slp/lz78.js';
import { recompression } from './recompression/recompression.js';
import { ttog } from './recompression/ttog.js';
import { sequitur } from './slp/sequitur.js';
import { repairOpt } from './improve/repair-opt.js';
import { repair, repairAligned, stringPairing } from './slp/repair.js';
import { dag } from './tslp/dag.js';
import { hybridDag, hybridDagEdges } from './tslp/hybrid-dag.js';
import { topDag, topDagNodes } from './tslp/top-dag.js';
import { treeBisection } from './tslp/tree-bisection.js';
import { treeRepairAuto } from './improve/treerepair-auto.js';
import { DEFAULT_MAX_RANK, treePairing, treeRepair } from './tslp/treerepair.js';
import { compressUnpruned, parseLabel } from './labels.js';

export const MAX_RANK_OPTION: CompressorOption = {
  description: 'Most parameters of a rule',
  default: DEFAULT_MAX_RANK,
  min: 0,
  max: 256,
};

const BLOCK_OPTION: CompressorOption = {
  description: 'Nodes to hold at a time (0 is all)',
  default: 0,
  min: 0,
  max: LIMITS['nodes in a tree'],
};

const BULK_OPTION: CompressorOption = {
  description: 'With 1, replace many digrams at once',
  default: 0,
  min: 0,
  max: 1,
};

const EFFORT_OPTION: CompressorOption = {
  description: 'How long the local search goes on',
  default: 1,
  min: 1,
  max: 100,
};

export const BUILT_IN: readonly Compressor[] = [
  {
    name: 'repair',
    family: 'slp',
    options: { block: BLOCK_OPTION, bulk: BULK_OPTION },
    compress: (tree, { bulk }) => repair(tree, bulk > 0),
    pairing: ({ bulk }) => stringPairing(bulk > 0),
  },
  { name: 'repair-aligned', family: 'slp', compress: repairAligned },
  { name: 'lz78', family: 'slp', compress: lz78 },
  { name: 'sequitur', family: 'slp', compress: sequitur },
  { name: 'bisection', family: 'slp', compress: bisection },
  { name: 'recompression', family: 'slp', compress: recompression },
  {
    name: 'repair-opt',
    family: 'slp',
    options: { effort: EFFORT_OPTION },
    compress: (tree, { effort }) => repairOpt(tree, effort),
  },
  {
    name: 'dag-repair',
    family: 'slp',
    needsTree: true,
    compress: dagRepair,
    nativeSize: dagRepairEdges,
  },
  { name: 'dag', family: 'tslp', compress: dag },
  { name: 'hybrid-dag', family: 'tslp', compress: hybridDag, nativeSize: hybridDagEdges },
  {
    name: 'treerepair',
    family: 'tslp',
    options: { 'max-rank': MAX_RANK_OPTION, block: BLOCK_OPTION, bulk: BULK_OPTION },
    compress: (tree, settings) => treeRepair(tree, settings['max-rank'], settings.bulk > 0),
    pairing: (settings) => treePairing(settings['max-rank'], settings.bulk > 0),
  },
  {
    name: 'treerepair-auto',
    family: 'tslp',
    options: { effort: EFFORT_OPTION },
    compress: (tree, { effort }) => treeRepairAuto(tree, effort),
  },
  { name: 'tree-bisection', family: 'tslp', compress: treeBisection },
  { name: 'ttog', family: 'tslp', compress: ttog },
  { name: 'top-dag', family: 'tslp', compress: topDag, nativeSize: topDagNodes },
];

/** RePair then takes about 30 MB, and most documents fit. */
export const DEFAULT_BLOCK = 1_000_000;

/** For a document of any size. */
export const DEFAULT_LABEL = `repair:block=${DEFAULT_BLOCK}:bulk=1`;

/** For the messages about a tree that is too large. */
export const WHO_STREAMS = `only repair and treerepair compress a tree without holding it: give one of them --block ${DEFAULT_BLOCK}`;

/** A DAG's rules have no parameters, so it is a grammar of both kinds. */
export const DAG = { slp: 'dag+slp', tslp: 'dag' };

/** The columns of the table in "XML Compression via DAGs", and the figure of ours that fills each. */
export const DAG_FAMILY = [
  ['dag', 'arity', 'dag', 'edges'],
  ['bdag', 'fcns', 'dag', 'edges'],
  ['rbdag', 'lcps', 'dag', 'edges'],
  ['hdag', 'fcns', 'hybrid-dag', 'native_size'],
  ['rhdag', 'lcps', 'hybrid-dag', 'native_size'],
  ['dag-repair', 'fcns', 'dag-repair', 'native_size'],
  ['treerepair', 'fcns', 'treerepair', 'edges'],
] as const;

/** One idea on both sides: an SLP compressor and its counterpart for trees. */
const COUNTERPARTS = new Map([
  ['repair', 'treerepair'],
  ['bisection', 'tree-bisection'],
  ['recompression', 'ttog'],
  ['repair-opt', 'treerepair-auto'],
]);

/** The label of the counterpart with the same options, if there is one. */
export function counterpartOf(label: string): string | undefined {
  const [name, ...options] = label.split(':');
  return COUNTERPARTS.has(name) ? [COUNTERPARTS.get(name), ...options].join(':') : undefined;
}

/** The members with the smallest grammars. */
export const STRONGEST = { slp: 'repair-opt', tslp: 'treerepair-auto' };

/** Compresses a tree with a built-in compressor, named by its label, and prunes the grammar. */
export function compress(tree: RankedTree, label: string): Grammar {
  const parsed = parseLabel(label, BUILT_IN);
  requireTerminals(tree);
  if (parsed.needsTree && isRanked(tree.alphabet.encoding)) requireTraversal(tree);
  return prune(compressUnpruned(tree, parsed));
}
