/** Both RePairs with the option `bulk`, beside themselves without it. */
import { geometricMean } from 'simple-statistics';
import { compressUnpruned, parseLabel } from '../../compressors/labels.js';
import { BUILT_IN } from '../../compressors/registry.js';
import { prune } from '../../grammars/core/prune.js';
import { figure, ratio } from '../../harness/report/formats/numbers.js';
import { takeTurn, warmUp, type Task } from '../../harness/worker/turn.js';
import type { BenchDocument } from './documents.js';
import { leastMs, print, race, ROUNDS, WARM_UP_MS } from './race.js';

/** The two times, how many times as fast the second is, and the ratio of sizes. */
async function figuresOf({ tree }: BenchDocument, name: string): Promise<number[]> {
  const sizes: number[] = [];
  const tasks = [0, 1].map((bulk): Task => {
    const label = parseLabel(`${name}:bulk=${bulk}`, BUILT_IN);
    const call = (): void => void (sizes[bulk] = prune(compressUnpruned(tree, label)).size);
    return { kind: 'script', call };
  });
  for (const task of tasks) warmUp(task, WARM_UP_MS / 4);
  const runners = tasks.map((task) => () => takeTurn(task));
  const [plain, bulk] = (await race(2 * ROUNDS, runners)).map(leastMs);
  return [plain, bulk, plain / bulk, sizes[1] / sizes[0]];
}

export async function inBulk(documents: readonly BenchDocument[]): Promise<void> {
  for (const name of ['repair', 'treerepair']) {
    const rows: number[][] = [];
    for (const document of documents) rows.push(await figuresOf(document, name));
    rows.push(rows[0].map((_, column) => geometricMean(rows.map((row) => row[column]))));
    print(
      `${name} in bulk`,
      ['document', 'ms without', 'ms with', 'times as fast', 'size over without'],
      rows.map((row, i) => [
        documents.at(i)?.name ?? 'geometric mean',
        ...row.slice(0, -1).map(figure),
        ratio(row.at(-1)),
      ]),
    );
  }
}
