#!/usr/bin/env node
import yargs, { type CommandModule } from 'yargs';
import { causeOf, errorCode, UsageError } from '../../support/errors.js';
import { packageVersion } from '../../support/package.js';
import { tell } from './output.js';

const COMMANDS: Record<string, () => Promise<object>> = {
  run: async () => (await import('./run.js')).runCommand,
  report: async () => (await import('./report.js')).reportCommand,
  table: async () => (await import('./table.js')).tableCommand,
  plot: async () => (await import('./plot.js')).plotCommand,
  compare: async () => (await import('./compare.js')).compareCommand,
  inspect: async () => (await import('./inspect.js')).inspectCommand,
  explain: async () => (await import('./explain.js')).explainCommand,
  compress: async () => (await import('./compress.js')).compressCommand,
  decompress: async () => (await import('./decompress.js')).decompressCommand,
  query: async () => (await import('./query.js')).queryCommand,
  convert: async () => (await import('./convert.js')).convertCommand,
  generate: async () => (await import('./generate.js')).generateCommand,
  datasets: async () => (await import('./datasets.js')).datasetsCommand,
};

/** Only the command that is called gets loaded, for a quick start. */
async function commandsFor([first]: readonly string[]): Promise<CommandModule[]> {
  const loaders = Object.hasOwn(COMMANDS, first) ? [COMMANDS[first]] : Object.values(COMMANDS);
  return (await Promise.all(loaders.map((load) => load()))) as CommandModule[];
}

/** yargs drops a lone "-" and the words after "--", so they pass through with this before them. */
const SHIELD = '\0';

function shielded(words: readonly string[]): string[] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.flatMap((word, i) =>
    i === end ? [] : i > end || word === '-' ? SHIELD + word : word,
  );
}

function unshield(args: Record<string, unknown>): void {
  const restore = (value: unknown): unknown =>
    typeof value === 'string'
      ? value.replace(SHIELD, '')
      : Array.isArray(value)
        ? value.map(restore)
        : value;
  for (const key of Object.keys(args)) args[key] = restore(args[key]);
}

/** yargs takes --no- before any flag, and then gives false where a text is due. */
function refuseNegatedValues(args: Record<string, unknown>, parser?: object): void {
  const { string } = (parser as { getOptions(): { string: string[] } }).getOptions();
  const name = string.find((key) => [args[key]].flat().includes(false));
  if (name) throw new UsageError(`--no-${name} means nothing, since --${name} takes a value`);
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

async function main(words: readonly string[]): Promise<void> {
  await yargs(shielded(words))
    .scriptName('slpbench')
    .usage('Compares string grammars (SLPs) and tree grammars (TSLPs) on XML and other trees.')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .middleware([unshield, refuseNegatedValues], true)
    .command(await commandsFor(words))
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
        ? new UsageError(message.replace(/\s*\n\s*/g, ' ').replaceAll(SHIELD, ''))
        : error;
    })
    .parseAsync();
}

main(process.argv.slice(2)).catch(fail);
