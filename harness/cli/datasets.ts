import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { CommandModule } from 'yargs';
import { cachedPath, readCatalog, type CatalogEntry } from '../../datasets/catalog/catalog.js';
import { adopt } from '../../datasets/catalog/download.js';
import { shippedCorpus } from '../../datasets/corpus.js';
import { documentsIn, isFolder } from '../../datasets/sources/folder.js';
import { stemOf } from '../../datasets/sources/formats.js';
import { Notes } from '../../datasets/sources/notes.js';
import { Selection } from '../../datasets/sources/selection.js';
import { causeOf, choose, InputError } from '../../support/errors.js';
import { entriesNamed } from '../load/named.js';
import { toTerminal } from '../report/formats/table.js';
import { command, flag, nonEmpty, rest } from './flags.js';
import { fetchEntry } from './input.js';
import { tell } from './output.js';

const listCommand = command({
  command: 'list',
  describe: 'Name the shipped documents, and those that can be fetched',
  positionals: {},
  flags: {},
  examples: ['datasets list'],
  handler: async () => {
    const rows = [
      ...shippedCorpus().map(({ dataset, set, licence }) => [
        dataset,
        set === 'bundled' ? set : 'shipped',
        licence,
      ]),
      ...Object.values(await readCatalog()).map((entry) => [
        entry.name,
        existsSync(cachedPath(entry)) ? 'fetched' : 'remote',
        entry.terms,
      ]),
    ];
    console.log(
      toTerminal({ title: 'Datasets', head: ['name', 'state', 'terms'], rows, textColumns: 3 }),
    );
  },
});

/** What bears the entry's name in a folder. For a collection, the folder may also be its repository. */
async function copiesOf({ name, members }: CatalogEntry, from: string): Promise<string[]> {
  if (!existsSync(from)) throw new InputError(`${from}: no such file or directory`);
  if (!(await isFolder(from))) return [from];
  const files = await documentsIn(
    from,
    new Selection({ include: [name, `${name}.*`] }, new Notes()),
  );
  const copies = files.filter((path) => stemOf(path) === name).map((path) => join(from, path));
  if (members) copies.push(existsSync(join(from, name)) ? join(from, name) : from);
  if (copies.length > 0) return copies;
  throw new InputError(`${from} holds no document named ${name}`);
}

const fetchCommand = command({
  command: 'fetch <names..>',
  describe: 'Download documents into the cache, check them, and print their paths',
  positionals: {
    names: rest('Names from "datasets list", or tuning, confirming, or catalog for all'),
  },
  flags: { from: flag('Take local copies, from this file or folder', nonEmpty) },
  examples: ['datasets fetch nasa uwm'],
  handler: async ({ names = [], from }) => {
    const catalog = await readCatalog();
    const entries = names.flatMap(
      (name) => entriesNamed(name, catalog) ?? choose('dataset to fetch', name, catalog),
    );
    for (const entry of entries) {
      try {
        console.log(await (from ? adopt(entry, await copiesOf(entry, from)) : fetchEntry(entry)));
      } catch (error) {
        tell(causeOf(error));
        process.exitCode = 1;
      }
    }
  },
});

export const datasetsCommand: CommandModule = {
  command: 'datasets',
  describe: 'List or fetch public documents',
  builder: (yargs) =>
    yargs
      .command(listCommand)
      .command(fetchCommand)
      .demandCommand(1, 'say list or fetch')
      .example('$0 datasets fetch nasa', ''),
  handler: () => undefined,
};
