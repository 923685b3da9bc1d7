import { END, NO_RULE } from './agenda.js';
import { ABOVE, DEAD, Rewriter, RULE, SYMBOL } from './rewriter.js';
import { FIRST_RULE } from './symbols.js';

const NEXT = 3;
const STRIDE = 4;

export class StringRewriter extends Rewriter {
  constructor(capacity: number) {
    super(capacity, STRIDE);
  }

  learn(upper: number, _slot: number, lower: number): number {
    return this.agenda.learn(upper, lower);
  }

  protected link(length: number): void {
    const nodes = this.nodes;
    const window = this.window;
    const agenda = this.agenda;
    nodes[SYMBOL] = nodes[STRIDE * (length + 1) + SYMBOL] = DEAD;
    for (let i = 0, node = STRIDE, left = DEAD; i < length; i++, node += STRIDE) {
      const symbol = window[i];
      nodes[node + SYMBOL] = symbol;
      nodes[node + RULE] = agenda.offer(node, left, symbol);
      nodes[node + ABOVE] = node - STRIDE;
      nodes[node + NEXT] = node + STRIDE;
      left = symbol;
    }
  }

  protected replace(rule: number): void {
    const nodes = this.nodes;
    const agenda = this.agenda;
    const symbol = FIRST_RULE + rule;
    for (let at = agenda.firstEntry(rule); at !== END; at = agenda.entries.data[at + 1]) {
      const second = agenda.entries.data[at];
      if (nodes[second + RULE] !== rule) continue;
      const node = nodes[second + ABOVE];
      const after = nodes[second + NEXT];
      nodes[second + SYMBOL] = DEAD;
      nodes[second + RULE] = NO_RULE;
      nodes[node + SYMBOL] = symbol;
      nodes[node + NEXT] = after;
      nodes[after + ABOVE] = node;
      nodes[node + RULE] = agenda.offer(node, nodes[nodes[node + ABOVE] + SYMBOL], symbol);
      nodes[after + RULE] = agenda.offer(after, symbol, nodes[after + SYMBOL]);
    }
  }
}
