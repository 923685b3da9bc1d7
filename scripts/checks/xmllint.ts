/** libxml2, through the shell of xmllint, which loads a document once for many queries. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { skeleton } from '../../datasets/xml/skeleton.js';

/** libxml2 would want their namespaces declared. */
export function withoutPrefixes(tree: ElementTree): ElementTree {
  return { ...tree, names: tree.names.map((name) => name.replaceAll(':', '__')) };
}

export class Xmllint {
  private readonly output: AsyncIterator<Buffer>;

  private constructor(private readonly shell: ChildProcessWithoutNullStreams) {
    this.output = shell.stdout[Symbol.asyncIterator]();
  }

  static async open(document: ElementTree, scratch: string): Promise<Xmllint> {
    const file = join(scratch, 'libxml2.xml');
    writeFileSync(file, [...skeleton(document)].join(''));
    return Xmllint.openFile(file);
  }

  static async openFile(file: string): Promise<Xmllint> {
    const xmllint = new Xmllint(spawn('xmllint', ['--huge', '--shell', file]));
    await xmllint.untilPrompt();
    return xmllint;
  }

  /** Only Linux tells. */
  get residentMb(): number {
    return (
      Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${this.shell.pid}/status`, 'utf8'))?.[1]) /
      1024
    );
  }

  async count(xpath: string): Promise<number> {
    this.shell.stdin.write(`xpath string(count(${xpath}))\n`);
    return Number(/is a string : (\d+)/.exec(await this.untilPrompt())?.[1]);
  }

  /** The mean time of a count. They are sent at once, so that the pipe's delay counts only once. */
  async time(xpath: string, times: number): Promise<number> {
    const started = performance.now();
    this.shell.stdin.write(`xpath count(${xpath})\n`.repeat(times));
    await this.untilPrompt(times);
    return (performance.now() - started) / times;
  }

  close(): void {
    this.shell.kill();
  }

  private async untilPrompt(times = 1): Promise<string> {
    let text = '';
    while (text.split('/ > ').length <= times) {
      const chunk = await this.output.next();
      if (chunk.done) throw new Error('xmllint has ended');
      text += chunk.value.toString();
    }
    return text;
  }
}
