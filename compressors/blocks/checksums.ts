import { crc32 } from 'node:zlib';
import type { NodeStream } from '../../datasets/trees/node-stream.js';
import { nodesOf } from '../../grammars/convert/to-nodes.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { roughLength } from '../../grammars/core/lengths.js';
import { InputError } from '../../support/errors.js';

/** Of a stretch of nodes. */
class Checksum {
  nodes = 0;
  labels = 0;
  depths = 0;

  add(labels: Int32Array, depths: Int32Array): void {
    if (labels.length === 0) return;
    this.nodes += labels.length;
    this.labels = crc32(labels, this.labels);
    this.depths = crc32(depths, this.depths);
  }
}

function refuse(cause: string): never {
  throw new InputError(`the grammar does not derive its input: ${cause}`);
}

/** Keeps enough of a tree that passes by to verify a grammar for it afterwards. */
export class TreeChecksums implements NodeStream {
  /** The root, and then each part. */
  private stretches = [new Checksum(), new Checksum()];
  private names: readonly string[] = [];

  get nodes(): number {
    return this.stretches.reduce((sum, { nodes }) => sum + nodes, 0);
  }

  write(labels: Int32Array, depths: Int32Array): void {
    const { stretches } = this;
    const from = 1 - stretches[0].nodes;
    stretches[0].add(labels.subarray(0, from), depths.subarray(0, from));
    stretches[stretches.length - 1].add(labels.subarray(from), depths.subarray(from));
  }

  endPart(): void {
    this.stretches.push(new Checksum());
  }

  end(names: readonly string[], order: readonly number[]): void {
    const [root, ...parts] = this.stretches;
    this.names = names;
    if (order.length > 0) this.stretches = [root, ...order.map((part) => parts[part])];
  }

  /** Walks through the tree of a pruned grammar under `fcns`, and throws unless it is the same. */
  verify(grammar: Grammar): void {
    const length = roughLength(grammar);
    if (length !== this.nodes) refuse(`${length} symbols for ${this.nodes}`);
    let [stretch, found, done] = [0, new Checksum(), 0];
    for (const { labels, depths } of nodesOf(grammar, this.names)) {
      for (let from = 0; from < labels.length;) {
        const wanted = this.stretches[stretch];
        const to = Math.min(labels.length, from + wanted.nodes - found.nodes);
        found.add(labels.subarray(from, to), depths.subarray(from, to));
        from = to;
        if (found.nodes < wanted.nodes) break;
        if (found.labels !== wanted.labels || found.depths !== wanted.depths) {
          refuse(`they differ among the first ${done + to} nodes`);
        }
        [stretch, found] = [stretch + 1, new Checksum()];
      }
      done += labels.length;
    }
  }
}
