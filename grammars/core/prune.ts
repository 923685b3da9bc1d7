import { makeGrammar, PARAMETER, RuleWriter, type Grammar } from './grammar.js';
import { ERASE, unfolder, unfoldingAll } from './unfold.js';

/** How often each symbol occurs in the rules that the start rule reaches. */
export function countUses(grammar: Grammar): Int32Array {
  const { symbols, offsets, terminalCount, ruleCount } = grammar;
  const uses = new Int32Array(grammar.symbolCount);
  uses[grammar.start] = 1;
  for (let rule = ruleCount - 1; rule >= 0; rule--) {
    if (uses[terminalCount + rule] === 0) continue;
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      if (symbols[i] !== PARAMETER) uses[symbols[i]]++;
    }
  }
  return uses;
}

/**
 * A rule pays if it saves symbols. Where it breaks even, it pays if it saves an edge, which it does
 * just when it has no parameter. So pruning never changes the number of edges of a DAG.
 */
function pays(uses: number, size: number, rank: number): boolean {
  const saving = uses * (size - 1) - size;
  return saving > 0 || (saving === 0 && rank === 0);
}

function keepRules<G extends Grammar>(grammar: G, keep: typeof pays): G {
  const { symbols, offsets, terminalCount, ruleCount, start } = grammar;
  const uses = countUses(grammar);
  // What one use of a symbol adds to a right-hand side of the result.
  const weights = new Int32Array(grammar.symbolCount).fill(1);
  const images = unfoldingAll(grammar);
  const unfold = unfolder(grammar, images);
  const writer = RuleWriter.withRoomFor(grammar);
  for (let rule = 0; rule < ruleCount; rule++) {
    const symbol = terminalCount + rule;
    if (uses[symbol] === 0) continue;
    let size = 0;
    let lastImage = ERASE;
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      if (symbols[i] === PARAMETER || weights[symbols[i]] === 0) continue;
      size += weights[symbols[i]];
      lastImage = images[symbols[i]];
    }
    const rank = grammar.kind === 'slp' ? 1 : grammar.ranks[symbol];
    if (symbol === start || keep(uses[symbol], size, rank)) {
      unfold(symbol, writer.symbols);
      images[symbol] = writer.close();
    } else {
      weights[symbol] = size;
      // Unfolding a tower of empty or unit rules at each use could take exponential time.
      if (size <= 1) images[symbol] = lastImage;
    }
  }
  return makeGrammar(grammar.kind, grammar.alphabet, writer.finish()) as G;
}

/**
 * Drops the unreachable rules and inlines those that do not pay: the one clean-up that the output
 * of every compressor gets before it is measured.
 *
 * Inlining only lengthens the rules above and multiplies the uses of the rules below, so a rule
 * that pays goes on paying, and one bottom-up pass is enough.
 */
export function prune<G extends Grammar>(grammar: G): G {
  return keepRules(grammar, pays);
}

/** Keeps the rules that break even too: with one more use, they would pay. */
export function pruneLightly<G extends Grammar>(grammar: G): G {
  return keepRules(grammar, (uses, size) => uses > 1 && size > 1);
}

export function dropUnreachable<G extends Grammar>(grammar: G): G {
  return keepRules(grammar, () => true);
}
