/** Calls of the library, without the start of Node. */
import { execute } from '../../harness/external/execute.js';
import { prepareProgram } from '../../harness/external/program.js';
import { figure } from '../../harness/report/formats/numbers.js';
import type { Document } from './documents.js';
import { print, probe, race, ROUNDS, wallMs } from './race.js';

function printRace(
  title: string,
  documents: readonly Document[],
  run: (document: Document) => number[],
): void {
  const rows = documents.map((document) => {
    const [cold, warm, ...peers] = run(document);
    const theirs = Math.min(...peers);
    return [document.name, ...[theirs, warm, cold, theirs / warm, theirs / cold].map(figure)];
  });
  print(
    title,
    ['document', 'theirs ms', 'warm ms', 'cold ms', 'times as fast, warm', 'cold'],
    rows,
  );
}

export function againstRepair(documents: readonly Document[], path: string, scratch: string): void {
  printRace('repair against the C RePair', documents, ({ tree, treeFile }) => {
    const peer = prepareProgram({ adapter: 'repair-c', path }, 'repair-c', tree, scratch);
    return race(
      ROUNDS,
      () => probe('compress', treeFile, 'repair'),
      () => {
        peer.reset?.();
        return wallMs(() => peer.run());
      },
    );
  });
}

export function againstExpat(documents: readonly Document[], xmlwf: string): void {
  printRace('scan against xmlwf', documents, ({ xmlFile }) =>
    race(
      ROUNDS,
      () => probe('parse', xmlFile, 'scan'),
      () => wallMs(() => execute([xmlwf, xmlFile])),
    ),
  );
}
