import { readAs, writeWhole } from '../../support/files.js';
import type { Grammar } from '../grammar/grammar.js';
import { fromJson, toJson } from './json.js';

export function readGrammar(path: string): Promise<Grammar> {
  return readAs(path, fromJson);
}

export function writeGrammar(path: string, grammar: Grammar): Promise<void> {
  return writeWhole(path, toJson(grammar));
}
