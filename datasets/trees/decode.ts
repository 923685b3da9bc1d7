/** From the string of an encoding back to the element tree. */
import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { mirror, type ElementTree } from './element-tree.js';
import {
  hasSiblingEdge,
  hasSiblingEdges,
  requireTerminals,
  type Alphabet,
  type RankedTree,
  type Terminal,
} from './ranked-tree.js';
import { TreeBuilder } from './tree-builder.js';

export interface NodeSink {
  open(terminal: number): void;
  close(): void;
}

function underParentheses(terminals: readonly Terminal[], sink: NodeSink): Decoding {
  let [depth, roots] = [0, 0];
  return {
    write(symbol) {
      const opens = terminals[symbol].role === 'open';
      if (depth === 0 && (!opens || roots++ > 0)) {
        throw new InputError('the parentheses are not those of one tree');
      }
      depth += opens ? 1 : -1;
      if (opens) sink.open(symbol);
      else sink.close();
    },
    end() {
      if (depth > 0 || roots === 0) throw new InputError('the parentheses are not balanced');
    },
  };
}

/** The stack holds, for each open node, how many more children it is known to have. */
function underRanks(terminals: readonly Terminal[], isBinary: boolean, sink: NodeSink): Decoding {
  const siblings = terminals.map((terminal) => Number(isBinary && hasSiblingEdge(terminal)));
  const owed = new IntList();
  owed.push(1);
  return {
    write(symbol) {
      const children = terminals[symbol].rank - siblings[symbol];
      if (owed.data[owed.length - 1] === 0 || (owed.length === 1 && siblings[symbol])) {
        throw new InputError('the traversal goes on after the root element');
      }
      owed.data[owed.length - 1] += siblings[symbol] - 1;
      sink.open(symbol);
      owed.push(children);
      for (; owed.length > 1 && owed.data[owed.length - 1] === 0; owed.length--) sink.close();
    },
    end() {
      if (owed.length > 1 || owed.data[0] > 0) {
        throw new InputError('the traversal ends inside the tree');
      }
    },
  };
}

export interface Decoding {
  write(symbol: number): void;
  end(): void;
}

/** Reports the elements in the string's order, which under `lcps` is the mirror image's. */
export function decoding({ terminals, encoding }: Alphabet, sink: NodeSink): Decoding {
  if (encoding === 'bp') return underParentheses(terminals, sink);
  return underRanks(terminals, hasSiblingEdges(encoding), sink);
}

interface DepthFinder {
  /** The result holds until the next call. */
  (symbols: Int32Array): Int32Array;
  isWhole(): boolean;
}

/** The depths of the elements in a traversal under `fcns`, which it is given piece by piece. */
export function depthFinder({ terminals }: Alphabet): DepthFinder {
  const siblings = Uint8Array.from(terminals, (terminal) => Number(hasSiblingEdge(terminal)));
  const children = Uint8Array.from(terminals, ({ rank }, s) => Number(rank > siblings[s]));
  if (terminals.some(({ rank }) => rank > 2)) {
    throw new InputError('under fcns, no rank is above 2');
  }
  /** The depths of the nodes that are known to come, the next one on top. */
  const owed = new IntList();
  const found = new IntList();
  owed.push(0);
  const find = (symbols: Int32Array): Int32Array => {
    owed.reserve(symbols.length + 1);
    found.length = 0;
    found.extend(symbols.length);
    const [stack, depths] = [owed.data, found.data];
    let top = owed.length;
    for (let node = 0; node < symbols.length; node++) {
      const symbol = symbols[node];
      const depth = (depths[node] = stack[--top]);
      if (top < 0 || depth < siblings[symbol]) {
        throw new InputError('the traversal goes on after the root element');
      }
      top += siblings[symbol];
      stack[top] = depth + 1;
      top += children[symbol];
    }
    owed.length = top;
    return found.view();
  };
  return Object.assign(find, { isWhole: () => owed.length === 0 });
}

/** The inverse of `encode`. A ranked tree with no encoding is its own element tree. */
export function decode({ alphabet, symbols }: RankedTree): ElementTree {
  requireTerminals({ alphabet, symbols });
  const builder = new TreeBuilder();
  builder.note(alphabet.provenance);
  const labels: number[] = [];
  const decoder = decoding(alphabet, {
    open: (symbol) =>
      builder.open((labels[symbol] ??= builder.labelOf(alphabet.terminals[symbol].name))),
    close: () => builder.close(),
  });
  for (let i = 0; i < symbols.length; i++) decoder.write(symbols[i]);
  decoder.end();
  return alphabet.encoding === 'lcps' ? mirror(builder.finish()) : builder.finish();
}
