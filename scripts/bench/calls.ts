/** Calls of the library, without the start of Node. */
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { adapterOf } from '../../harness/external/adapters.js';
import { execute, perform } from '../../harness/external/execute.js';
import { figure } from '../../harness/report/formats/numbers.js';
import type { BenchDocument } from './documents.js';
import { leastMs, print, probe, race, ROUNDS, wallMs, type Probe } from './race.js';

/** Ours in a fresh process each time, and a call of the peer. */
type Rivals = [ours: () => Probe, theirs: () => number];

async function printRace(
  title: string,
  documents: readonly BenchDocument[],
  rivalsOn: (document: BenchDocument) => Rivals,
): Promise<void> {
  const rows = [];
  for (const document of documents) {
    const [ours, peer] = rivalsOn(document);
    const [own, others] = await race(ROUNDS, [ours, () => ({ ms: peer(), coldMs: NaN })]);
    const [theirs, warm] = [others, own].map(leastMs);
    const cold = Math.min(...own.map(({ coldMs }) => coldMs));
    rows.push([document.name, ...[theirs, warm, cold, theirs / warm, theirs / cold].map(figure)]);
  }
  print(
    title,
    ['document', 'theirs ms', 'warm ms', 'cold ms', 'times as fast, warm', 'cold'],
    rows,
  );
}

export const againstRepair = (
  documents: readonly BenchDocument[],
  label: string,
  path: string,
  scratch: string,
): Promise<void> =>
  printRace(`${label} against the C RePair`, documents, ({ tree, treeFile }) => {
    const peer = adapterOf({ adapter: 'repair-c', path }).prepare(
      tree,
      mkdtempSync(join(scratch, 'peer')),
      {},
    );
    const theirs = (): number => {
      peer.reset();
      return perform(peer.call, scratch).ms;
    };
    return [() => probe('compress', treeFile, label), theirs];
  });

/** The peer reads a number a line, prints its rules, and has 50 MB for its table. */
export const againstSequitur = (documents: readonly BenchDocument[], path: string): Promise<void> =>
  printRace("sequitur against its authors' program", documents, ({ tree, treeFile }) => {
    const input = Buffer.from(`${tree.symbols.join('\n')}\n`);
    return [
      () => probe('compress', treeFile, 'sequitur'),
      () => wallMs(() => execute([path, '-d', '-p', '-m', '50'], { input })),
    ];
  });

export const againstExpat = (documents: readonly BenchDocument[], xmlwf: string): Promise<void> =>
  printRace('scan against xmlwf', documents, ({ xmlFile }) => [
    () => probe('parse', xmlFile, 'scan'),
    () => wallMs(() => execute([xmlwf, xmlFile])),
  ]);
