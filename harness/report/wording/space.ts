import { SUCCINCT } from '../../contenders/contenders.js';
import { figure, plural } from '../formats/numbers.js';
import { leastBy } from '../gathering/means.js';
import { DOCUMENT, POINTERS, type Structure } from '../gathering/structures.js';

const sizeOf = ({ bytes }: Structure): string =>
  bytes < 1e6 ? `${figure(bytes / 1e3)} kB` : `${figure(bytes / 1e6)} MB`;

/** What the documents take in all, ready for a cursor. Nothing if no walk was asked of a grammar. */
export function spaceLine(structures: readonly Structure[]): string | undefined {
  const documents = structures.filter(({ name }) => name === DOCUMENT);
  const grammars = documents.filter(({ family }) => family !== 'baseline');
  const grammar = leastBy(grammars, ({ bytes }) => bytes);
  if (!grammar) return undefined;
  const forms = Object.entries({
    [`a grammar (${grammar.compressor})`]: grammar,
    'a succinct tree': documents.find(({ compressor }) => compressor === SUCCINCT),
    'pointers (computed)': structures.find(({ compressor }) => compressor === POINTERS),
  }).flatMap(([form, structure]) => (structure ? { form, structure } : []));
  const smallest = leastBy(forms, ({ structure }) => structure.bytes)?.form.replace(/ \(.*/, '');
  const sizes = forms.map(({ form, structure }) => `${sizeOf(structure)} as ${form}`);
  const queried = plural(grammar.datasets, 'queried document');
  return `Memory for a cursor on ${queried}: ${sizes.join(', ')}. Smallest: ${smallest}.`;
}
