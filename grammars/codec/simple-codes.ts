/**
 * How long a file would be under codes that know nothing of the tree. Both write the right-hand
 * sides end to end. One extra code ends a rule in an SLP, and is the parameter in a TSLP.
 */
import { maxRankOf, type Alphabet } from '../../datasets/trees/ranked-tree.js';
import { bitLength } from '../../support/count.js';
import { PARAMETER, type Grammar } from '../core/grammar.js';
import { FRAME_LENGTH } from './binary.js';

/** Each name is there once, in UTF-8 with an end byte, and each terminal at a fixed width. */
function fileLength(alphabet: Alphabet, ruleBits: number): number {
  const { terminals } = alphabet;
  const names = [...new Set(terminals.map(({ name }) => name))];
  const nameBytes = names.reduce((sum, name) => sum + Buffer.byteLength(name) + 1, 0);
  const roles = new Set(terminals.map(({ role }) => role)).size;
  const terminalBits =
    bitLength(names.length - 1) + bitLength(maxRankOf(alphabet)) + bitLength(roles - 1);
  return FRAME_LENGTH + nameBytes + Math.ceil((terminals.length * terminalBits + ruleBits) / 8);
}

const endMarksOf = ({ kind, ruleCount }: Grammar): number => (kind === 'slp' ? ruleCount : 0);

/** With equally many bits for each code. */
export function fixedWidthBytes(grammar: Grammar): number {
  const codes = grammar.symbols.length + endMarksOf(grammar);
  return fileLength(grammar.alphabet, codes * bitLength(grammar.start));
}

/**
 * With an adaptive arithmetic code of order 0, which needs no table: a code's weight is a half, plus
 * how often it has come so far (Krichevsky and Trofimov). Their order does not change the length.
 */
export function plainBytes(grammar: Grammar): number {
  // The start symbol never occurs, so the extra code takes its place.
  const extra = grammar.start;
  const weights = new Float64Array(grammar.symbolCount).fill(0.5);
  let [bits, total] = [0, weights.length / 2];
  const write = (code: number): number => (bits += Math.log2(total++ / weights[code]++));
  for (const symbol of grammar.symbols) write(symbol === PARAMETER ? extra : symbol);
  for (let ends = endMarksOf(grammar); ends > 0; ends--) write(extra);
  return fileLength(grammar.alphabet, bits);
}
