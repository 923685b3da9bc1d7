#!/usr/bin/env node
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';
import { causeOf, errorCode, UsageError } from '../../support/errors.js';
import { packageVersion } from '../../support/package.js';
import { compressCommand } from './compress.js';
import { convertCommand } from './convert.js';
import { generateCommand } from './generate.js';
import { inspectCommand } from './inspect.js';
import { queryCommand } from './query.js';
import { runCommand } from './run.js';

// A reader such as `head` may stop early, which is no failure of ours.
process.stdout.on('error', (error) => process.exit(errorCode(error) === 'EPIPE' ? 0 : 1));

try {
  await yargs(hideBin(process.argv))
    .scriptName('slpbench')
    .usage('Compares string grammars (SLPs) and tree grammars (TSLPs) on XML trees.')
    .command(runCommand)
    .command(inspectCommand)
    .command(compressCommand)
    .command(queryCommand)
    .command(convertCommand)
    .command(generateCommand)
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .version(packageVersion)
    .wrap(Math.min(100, process.stdout.columns || 100))
    .fail((message, error) => {
      throw message ? new UsageError(message.replace(/\s*\n\s*/g, ' ')) : error;
    })
    .parseAsync();
} catch (error) {
  const wrongCall = error instanceof UsageError;
  console.error(`slpbench: ${causeOf(error)}${wrongCall ? ' (see --help)' : ''}`);
  process.exitCode = wrongCall ? 2 : 1;
}
