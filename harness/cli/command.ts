import type { CommandModule } from 'yargs';

/** Lets the handler's argument types follow from the builder. */
export function command<Arguments>(
  module: CommandModule<object, Arguments>,
): CommandModule<object, Arguments> {
  return module;
}
