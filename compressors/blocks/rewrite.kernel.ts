/** The inner loop of compressing in blocks, for both families. rewriter.ts says what it does. */
import type { Rewriter } from './rewriter.js';
import { StringRewriter } from './string-rewriter.js';
import { TreeRewriter } from './tree-rewriter.js';

export function open(isTree: boolean, capacity: number): Rewriter {
  if (isTree) return new TreeRewriter(capacity);
  return new StringRewriter(capacity);
}

export function learn(rewriter: Rewriter, upper: number, slot: number, lower: number): number {
  return rewriter.learn(upper, slot, lower);
}

export function rewrite(rewriter: Rewriter, length: number, least: number, most: number): number {
  return rewriter.rewrite(length, least, most);
}

export function windowOf(rewriter: Rewriter): Int32Array {
  return rewriter.window;
}

export function writtenOf(rewriter: Rewriter): number {
  return rewriter.written;
}
