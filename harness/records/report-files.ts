/** The files of a result folder that a report writes, and makes again from what is stored. */
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';

const TABLE =
  /^(all|datasets|failures|verdict|front|headline|sensitivity|shapes|query-verdict|versus|entropy|dags|(codes|compressors|space|navigation|evaluation|size|bytes)-(fcns|lcps|arity|bp))\.(md|tex)$/;

const NAMES_BY_FOLDER = {
  '.': /^((datasets|sizes|queries|verdict|ratios|versus)\.csv|report\.html)$/,
  tables: TABLE,
  plots:
    /^(claims|size-ratios|(size|time)-ratio-by-nodes|size-against-time|space-against-(parent|walk|xpath)|navigation|evaluation|growth)\.svg$/,
};

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** What is there under a name that some report uses, as paths from the folder. */
export function reportFilesIn(folder: string): string[] {
  return Object.entries(NAMES_BY_FOLDER).flatMap(([within, names]) =>
    entriesOf(join(folder, within))
      .filter((name) => names.test(name))
      .map((name) => posix.join(within, name)),
  );
}
