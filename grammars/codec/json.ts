import { z } from 'zod';
import { COMPLETE, NAMINGS, presumedProvenance, stated } from '../../datasets/trees/provenance.js';
import { ENCODING_NAMES, ROLES, type Alphabet } from '../../datasets/trees/ranked-tree.js';
import { check, checkVersion, parseJson } from '../../support/schema.js';
import { makeGrammar, type Family, type Grammar } from '../core/grammar.js';

const VERSION = 1;

const grammarSchema = z.object({
  kind: z.enum(['slp', 'tslp']),
  encoding: z.enum(ENCODING_NAMES).optional(),
  provenance: z
    .object({ lacksAttributes: z.boolean(), lacksText: z.boolean(), naming: z.enum(NAMINGS) })
    .optional(),
  terminals: z.array(
    z.object({
      name: z.string(),
      rank: z.int().nonnegative(),
      role: z.enum(ROLES).optional(),
    }),
  ),
  rules: z.array(z.array(z.int())),
});

/** One terminal or rule a line, so that the file can be read and compared. */
export function toJson(grammar: Grammar): string {
  const { kind, alphabet, terminalCount, ruleCount } = grammar;
  const { encoding, provenance = encoding && COMPLETE } = alphabet;
  const head = JSON.stringify({ version: VERSION, kind, encoding, provenance }).slice(0, -1);
  const terminals = alphabet.terminals.map(({ name, rank, role }) =>
    JSON.stringify({ name, rank, role }),
  );
  const rules = Array.from(
    { length: ruleCount },
    (_, rule) => `[${grammar.rightHandSide(terminalCount + rule).join(',')}]`,
  );
  return `${head},\n"terminals":[\n${terminals.join(',\n')}\n],\n"rules":[\n${rules.join(',\n')}\n]}\n`;
}

function grammarOf(value: unknown): Grammar {
  checkVersion(value, VERSION);
  const { kind, rules, provenance, ...alphabet } = check(grammarSchema, value);
  const known = provenance ?? presumedProvenance(alphabet);
  return makeGrammar(kind, { ...alphabet, ...stated(known) }, rules);
}

export function fromJson(json: string | Uint8Array): Grammar {
  return grammarOf(parseJson(typeof json === 'string' ? Buffer.from(json) : json));
}

/** It may leave out all that the reader knows already. */
export const fromShortJson = (json: Uint8Array, kind: Family, { terminals }: Alphabet): Grammar =>
  grammarOf({ version: VERSION, kind, terminals, ...(parseJson(json) as object) });
