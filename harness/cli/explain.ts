import { parseLabel } from '../../compressors/labels.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { lowerBounds, MAX_BOUNDED_NODES } from '../../grammars/bounds/lower-bounds.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { LEGEND, PARTS, patternOf, rulesOf, sizeByName, type Rule } from '../explain/anatomy.js';
import { figure } from '../report/formats/numbers.js';
import { toTerminal } from '../report/formats/table.js';
import { command, flag, labelsFlag, wholeNumber } from './flags.js';
import { compressorsWith, compressWith, FOREIGN_FLAGS } from './foreign.js';
import { inputArgument, readInput } from './input.js';
import { encodingFlag, READING_FLAGS } from './options.js';

const DEFAULT_LABELS = ['repair', 'treerepair'];
const DEFAULT_ROWS = 8;
const PATTERN_WIDTH = 68;

interface Explained {
  readonly label: string;
  readonly grammar: Grammar;
  readonly rules: readonly Rule[];
}

function byPart(tree: RankedTree, all: readonly Explained[]): string {
  const bounds = tree.symbols.length <= MAX_BOUNDED_NODES ? lowerBounds(tree) : undefined;
  const row = (name: string, valueOf: (one: Explained) => number | undefined): string[] => [
    name,
    ...all.map((one) => figure(valueOf(one))),
  ];
  return toTerminal({
    title: `Where the size goes, for ${figure(tree.symbols.length)} nodes on ${tree.alphabet.encoding}`,
    head: ['', ...all.map(({ label }) => label)],
    rows: [
      ...PARTS.map((part) =>
        row(part, ({ rules }) =>
          rules.reduce((sum, rule) => sum + (rule.part === part ? rule.size : 0), 0),
        ),
      ),
      row('in all', ({ grammar }) => grammar.size),
      row('lower bound', ({ grammar }) => bounds?.[grammar.kind]),
    ],
    textColumns: 1,
  });
}

function byName(all: readonly Explained[], count: number): string {
  const sizes = all.map(({ grammar }) => sizeByName(grammar));
  const most = (name: string): number => Math.max(...sizes.map((own) => own.get(name) ?? 0));
  const names = [...new Set(sizes.flatMap((own) => [...own.keys()]))].sort(
    (a, b) => most(b) - most(a),
  );
  return toTerminal({
    title: 'The same, by the name that a symbol begins with',
    head: ['name', ...all.map(({ label }) => label)],
    rows: names
      .slice(0, count)
      .map((name) => [name, ...sizes.map((own) => figure(own.get(name) ?? 0))]),
    textColumns: 1,
  });
}

function bestRules({ label, grammar, rules }: Explained, count: number): string {
  const best = rules.slice(0, -1).sort((a, b) => b.saving - a.saving);
  if (best.length === 0) return `${label} has no rule but the start.`;
  return toTerminal({
    title: `The rules that save ${label} the most`,
    head: ['pattern', 'nodes', 'uses', 'saves'],
    rows: best
      .slice(0, count)
      .map(({ symbol, nodes, uses, saving }) => [
        patternOf(grammar, symbol, PATTERN_WIDTH),
        ...[nodes, uses, saving].map(figure),
      ]),
    textColumns: 1,
  });
}

export const explainCommand = command({
  command: 'explain <input>',
  describe: 'Show where grammars spend their size, and their most valuable rules',
  positionals: { input: inputArgument },
  flags: {
    compressors: labelsFlag('Labels', `${DEFAULT_LABELS.join()}, and your own`),
    encoding: encodingFlag(['fcns', 'arity'] as const),
    top: flag('How many names and rules to show', wholeNumber('top', 1), `${DEFAULT_ROWS}`),
    ...FOREIGN_FLAGS,
    ...READING_FLAGS,
  },
  examples: ['explain my.xml --compressors repair,repair-aligned,treerepair'],
  handler: async (args) => {
    const known = await compressorsWith(args);
    const own = known.flatMap(({ name, definedIn }) => (definedIn ? name : []));
    const { compressors = [...own, ...DEFAULT_LABELS], top = DEFAULT_ROWS } = args;
    const entrants = compressors.map((label) => parseLabel(label, known));
    const input = await readInput(args.input, args);
    const tree = encode(
      input.tree,
      args.encoding ?? (input.defaultEncoding === 'arity' ? 'arity' : 'fcns'),
    );
    const all: Explained[] = [];
    for (const entrant of entrants) {
      const grammar = await compressWith(entrant, tree, args.input);
      all.push({ label: entrant.label, grammar, rules: rulesOf(grammar) });
    }
    const rules = all.map((one) => bestRules(one, top));
    console.log([byPart(tree, all), byName(all, top), ...rules, LEGEND].join('\n\n'));
  },
});
