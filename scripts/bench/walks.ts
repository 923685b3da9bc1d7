/**
 * A walk of each structure in a process of its own. In a run one loop calls them all, and their
 * times lie closer together.
 */
import { geometricMean } from 'simple-statistics';
import { bundledCorpus } from '../../datasets/corpus.js';
import { SUCCINCT } from '../../harness/contenders/contenders.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { prepare } from './documents.js';
import { leastMs, print, probe, race } from './race.js';

const GRAMMARS = ['repair', 'treerepair'];
const ROUNDS = 5;

export async function walksAlone(scratch: string): Promise<void> {
  const rows: { name: string; ratios: number[] }[] = [];
  for (const path of bundledCorpus()) {
    const { name, treeFile } = await prepare(path, scratch);
    const runners = [SUCCINCT, ...GRAMMARS].map((label) => () => probe('walk', treeFile, label));
    const [succinct, ...grammars] = (await race(ROUNDS, runners)).map(leastMs);
    rows.push({ name, ratios: grammars.map((ms) => ms / succinct) });
  }
  const means = GRAMMARS.map((_, side) => geometricMean(rows.map(({ ratios }) => ratios[side])));
  rows.push({ name: 'geometric mean', ratios: means });
  print(
    "A walk over succinct's, each alone in a process",
    ['document', ...GRAMMARS],
    rows.map(({ name, ratios }) => [name, ...ratios.map(figure)]),
  );
}
