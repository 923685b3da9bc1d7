/**
 * What a result folder stores: run.json says which cells belong to the experiment, and cells.jsonl
 * gets a line as each one ends. Everything else in the folder is made from these two.
 */
import { appendFileSync, existsSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { causeOf, InputError } from '../../support/errors.js';
import { readAs, writeWhole } from '../../support/files.js';
import { withRelativePaths } from '../../support/paths.js';
import { check, checkVersion, parseJson } from '../../support/schema.js';
import { experimentSchema } from '../records/experiment.js';
import { machineSchema } from '../records/machine.js';
import {
  hashedNames,
  plannedSchema,
  storedCellSchema,
  storedDatasetSchema,
} from '../records/records.js';
import { addClocks, boundsSchema, withBoundsHandedOut } from './version-1.js';

export const FORMAT_VERSION = 3;
export const RUN_FILE = 'run.json';
export const JOURNAL = 'cells.jsonl';
/** What a published folder has instead. It is read only where the journal itself is missing. */
const PACKED_JOURNAL = `${JOURNAL}.gz`;

const runSchema = z.object({
  version: z.int(),
  slpbench: z.string(),
  started: z.string(),
  /** Whether the latest run has not reached its end. */
  unfinished: z.boolean().optional(),
  machines: z.record(z.string(), machineSchema),
  experiment: experimentSchema,
  shards: z.array(z.tuple([z.int(), z.int()])),
  datasets: z.array(storedDatasetSchema),
  cells: z.array(plannedSchema),
});

const entrySchema = z.object({
  /** The checksum of all that the sizes depend on. */
  key: z.string(),
  limits: z.object({ timeout: z.number(), memory: z.number() }),
  cell: storedCellSchema.extend({ bounds: boundsSchema }),
  /** The settings under which it was timed, if it has been. */
  timedWith: z.string().optional(),
  /** The same for all cells that took turns with each other. */
  timedIn: z.string().optional(),
  /** An upper bound on the memory that its process needs. */
  residentMb: z.number().optional(),
  /** About how long the call took that made its grammar. */
  callMs: z.number().optional(),
});

export type Run = z.infer<typeof runSchema>;
export type JournalEntry = z.infer<typeof entrySchema>;

export interface Stored {
  readonly run: Run;
  /** The latest entry for each key. */
  readonly entries: Map<string, JournalEntry>;
}

function parseJournal(bytes: Buffer): Map<string, JournalEntry> {
  const entries = new Map<string, JournalEntry>();
  for (const line of bytes.toString().split('\n')) {
    try {
      const entry = entrySchema.parse(JSON.parse(line));
      entries.set(entry.key, entry);
    } catch {
      // A kill can cut a line short. Its cell then counts as not finished.
    }
  }
  return entries;
}

async function readJournal(folder: string): Promise<Map<string, JournalEntry>> {
  const [plain, packed] = [join(folder, JOURNAL), join(folder, PACKED_JOURNAL)];
  if (existsSync(plain)) return readAs(plain, parseJournal);
  if (existsSync(packed)) return readAs(packed, (bytes) => parseJournal(gunzipSync(bytes)));
  return new Map();
}

export async function readResults(folder: string): Promise<Stored> {
  if (!existsSync(join(folder, RUN_FILE))) {
    throw new InputError(`${folder} is no result folder: it has no ${RUN_FILE}`);
  }
  const run = await readAs(join(folder, RUN_FILE), (bytes) => {
    const value = parseJson(bytes);
    checkVersion(value, FORMAT_VERSION);
    return check(runSchema, value);
  });
  const entries = await readJournal(folder);
  if (run.version === FORMAT_VERSION) return { run, entries };
  if (run.version === 1) addClocks(entries);
  const cells = run.version === 1 ? withBoundsHandedOut(run.cells, entries) : run.cells;
  // Up to version 2, a vocabulary has the names themselves.
  const datasets = run.datasets.map((record) => ({
    ...record,
    vocabulary: record.vocabulary && hashedNames(record.vocabulary.split(' ')),
  }));
  return { run: { ...run, version: FORMAT_VERSION, cells, datasets }, entries };
}

/** Where a parser's message quotes a name, and where the account of a failure has a key of JSON. */
const QUOTED_NAME =
  /(?<=<\/?)[^\s"<>]+(?=>)|(?<=")[^"]*(?=" (?:has invalid|is no JSON))|(?<=&)[^\s&;]+(?=;)|(?<=tag: ).*/g;
const JSON_KEY = /(?<=\b(?:object|array|string|number|boolean|null)\.).*?(?= where | belongs)/g;

/** A folder may be published, so what is stored has no paths of the machine, and its messages no data. */
function publishable(key: string, value: unknown): unknown {
  if (typeof value !== 'string' || !/^(error|warnings|source|path|\d+)$/.test(key)) return value;
  const local = withRelativePaths(value);
  return /^(error|warnings)$/.test(key)
    ? local.replace(QUOTED_NAME, '…').replace(JSON_KEY, '…')
    : local;
}

const lineOf = (entry: JournalEntry): string => `${JSON.stringify(entry, publishable)}\n`;

export function writeRun(folder: string, run: Run): Promise<void> {
  return writeWhole(join(folder, RUN_FILE), `${JSON.stringify(run, publishable, 1)}\n`);
}

export async function writeResults(folder: string, { run, entries }: Stored): Promise<void> {
  await writeRun(folder, run);
  await writeWhole(join(folder, JOURNAL), [...entries.values()].map(lineOf));
}

/** As small as a finished run gets: a line for each record, and only the entries that count. */
export async function writePackedResults(folder: string, { run, entries }: Stored): Promise<void> {
  const { datasets, cells, ...head } = run;
  const list = (records: readonly object[]): string =>
    `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]`;
  await writeWhole(
    join(folder, RUN_FILE),
    `${JSON.stringify(head).slice(0, -1)},\n"datasets":${list(datasets)},\n"cells":${list(cells)}}\n`,
  );
  const lines = cells.flatMap(({ key }) => entries.get(key) ?? []).map(lineOf);
  await writeWhole(join(folder, PACKED_JOURNAL), gzipSync(lines.join(''), { level: 9 }));
  await rm(join(folder, JOURNAL), { force: true });
}

export function appendEntries(folder: string, entries: readonly JournalEntry[]): void {
  try {
    appendFileSync(join(folder, JOURNAL), entries.map(lineOf).join(''), { flush: true });
  } catch (error) {
    throw new InputError(`cannot write ${join(folder, JOURNAL)}: ${causeOf(error)}`);
  }
}

const TABLE =
  /^(all|datasets|failures|verdict|matched|front|headline|sensitivity|shapes|query-verdict|versus(-datasets)?|entropy|dags|(codes|compressors|space|navigation|evaluation|size|bytes)-(fcns|lcps|arity|bp))\.(md|tex)$/;

const NAMES_BY_FOLDER = {
  '.': /^((datasets|sizes|queries|verdict|ratios|versus)\.csv|report\.html)$/,
  tables: TABLE,
  plots:
    /^(claims|size-ratios|(size|time)-ratio-by-nodes|size-against-time|space-against-(parent|walk|xpath)|navigation|evaluation|versus-ratios|growth(-[a-z-]+)?)\.svg$/,
};

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The files of a folder that have a name which some report uses, as paths from it. */
export function reportFilesIn(folder: string): string[] {
  return Object.entries(NAMES_BY_FOLDER).flatMap(([within, names]) =>
    entriesOf(join(folder, within))
      .filter((name) => names.test(name))
      .map((name) => posix.join(within, name)),
  );
}
