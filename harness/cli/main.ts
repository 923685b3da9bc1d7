#!/usr/bin/env node
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';
import { causeOf, errorCode, UsageError } from '../../support/errors.js';
import { packageVersion } from '../../support/package.js';
import { compressCommand } from './compress.js';
import { convertCommand } from './convert.js';
import { datasetsCommand } from './datasets.js';
import { decompressCommand } from './decompress.js';
import { generateCommand } from './generate.js';
import { inspectCommand } from './inspect.js';
import { queryCommand } from './query.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { tell } from './output.js';

/** yargs drops a lone "-" among the positionals, so it passes through under another name. */
const DASH = '\0-';

function restoreDashes(args: Record<string, unknown>): void {
  const restore = (value: unknown): unknown =>
    value === DASH ? '-' : Array.isArray(value) ? value.map(restore) : value;
  for (const key of Object.keys(args)) args[key] = restore(args[key]);
}

function fail(error: unknown): void {
  const isWrongCall = error instanceof UsageError;
  tell(causeOf(error) + (isWrongCall ? ' (see --help)' : ''));
  process.exitCode = isWrongCall ? 2 : 1;
}

// A reader such as `head` may stop early, which is no failure of ours.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') fail(error);
  process.exit();
});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

try {
  await yargs(hideBin(process.argv).map((word) => (word === '-' ? DASH : word)))
    .scriptName('slpbench')
    .usage('Compares string grammars (SLPs) and tree grammars (TSLPs) on XML trees.')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .middleware(restoreDashes, true)
    .command(runCommand)
    .command(reportCommand)
    .command(inspectCommand)
    .command(compressCommand)
    .command(decompressCommand)
    .command(queryCommand)
    .command(convertCommand)
    .command(generateCommand)
    .command(datasetsCommand)
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .locale('en')
    .version(packageVersion)
    .alias('help', 'h')
    .wrap(Math.min(100, process.stdout.columns || 100))
    .example('$0 run my.xml --out out/my', '')
    .epilogue('"slpbench COMMAND --help" tells more.')
    .fail((message, error) => {
      throw message
        ? new UsageError(message.replace(/\s*\n\s*/g, ' ').replaceAll(DASH, '-'))
        : error;
    })
    .parseAsync();
} catch (error) {
  fail(error);
}
