import { IntList } from '../../support/int-list.js';
import { PARAMETER, type Grammar, type Slp, type Tslp } from './grammar.js';

/** In a table of images: write this rule's right-hand side in its place. */
const UNFOLD = -2;
/** In a table of images: write nothing. The rule derives ε or, in a TSLP, its one parameter. */
export const ERASE = -3;

/**
 * Appends the right-hand side of a rule to a list, with every symbol replaced by its image, or
 * unfolded in turn. Pruning and expansion are both this walk. Neither variant recurses.
 */
export type Unfolder = (symbol: number, out: IntList) => void;

/** The table of images that keeps the terminals and unfolds every rule. */
export function unfoldingAll({ symbolCount, terminalCount }: Grammar): Int32Array {
  const images = new Int32Array(symbolCount).fill(UNFOLD);
  for (let terminal = 0; terminal < terminalCount; terminal++) images[terminal] = terminal;
  return images;
}

export function unfolder(grammar: Grammar, images: Int32Array): Unfolder {
  return grammar.kind === 'slp' ? stringUnfolder(grammar, images) : treeUnfolder(grammar, images);
}

function stringUnfolder({ symbols, offsets, terminalCount }: Slp, images: Int32Array): Unfolder {
  const suspended = new IntList();
  return (root, out) => {
    let cursor = offsets[root - terminalCount];
    let end = offsets[root - terminalCount + 1];
    while (cursor < end || suspended.length > 0) {
      if (cursor === end) {
        end = suspended.pop();
        cursor = suspended.pop();
        continue;
      }
      const symbol = symbols[cursor++];
      if (images[symbol] !== UNFOLD) {
        if (images[symbol] !== ERASE) out.push(images[symbol]);
        continue;
      }
      suspended.push(cursor);
      suspended.push(end);
      cursor = offsets[symbol - terminalCount];
      end = offsets[symbol - terminalCount + 1];
    }
  };
}

/**
 * Each use of a rule is a frame: a cursor into its right-hand side, and the frame that used it. The
 * arguments follow the use in preorder, so a parameter means "read one subtree from that frame".
 * A task says how many subtrees a frame still owes, and how many frames may be dropped afterwards.
 */
function treeUnfolder(tslp: Tslp, images: Int32Array): Unfolder {
  const { symbols, offsets, terminalCount, ranks } = tslp;
  const cursors = new IntList();
  const callers = new IntList();
  const tasks = new IntList();
  const enter = (symbol: number, caller: number): number => {
    cursors.push(offsets[symbol - terminalCount]);
    callers.push(caller);
    return cursors.length - 1;
  };
  return (root, out) => {
    cursors.length = callers.length = 0;
    let frame = enter(root, -1);
    let owed = 1;
    while (owed > 0 || tasks.length > 0) {
      if (owed === 0) {
        cursors.length = callers.length = tasks.pop();
        owed = tasks.pop();
        frame = tasks.pop();
        continue;
      }
      const symbol = symbols[cursors.data[frame]++];
      owed--;
      if (symbol === PARAMETER && frame === 0) {
        out.push(PARAMETER);
      } else if (symbol !== PARAMETER && images[symbol] !== UNFOLD) {
        if (images[symbol] !== ERASE) out.push(images[symbol]);
        owed += ranks[symbol];
      } else {
        if (owed > 0) {
          tasks.push(frame);
          tasks.push(owed);
          tasks.push(cursors.length);
        }
        frame = symbol === PARAMETER ? callers.data[frame] : enter(symbol, frame);
        owed = 1;
      }
    }
  };
}
