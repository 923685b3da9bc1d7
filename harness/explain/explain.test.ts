import { Slp } from '../../grammars/core/grammar.js';
import { cliIn } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';
import { alphabetOf } from '../../testing/trees.js';
import { patternOf, rulesOf, sizeByName } from './anatomy.js';

const file = scratchFolder();

test('rules are sorted by their shape, and written as patterns', () => {
  const slp = new Slp(alphabetOf({ f: 2, a: 0 }), [
    [0, 1],
    [2, 1],
    [0, 0],
    [1, 2],
    [4, 3, 5, 5, 1],
  ]);
  expect(rulesOf(slp).map(({ symbol, part }) => `${patternOf(slp, symbol, 12)}: ${part}`)).toEqual([
    'f(a _): rules with one gap',
    'f(a a): rules for whole subtrees',
    'f(f(_ _) _): rules with several gaps',
    'a ‖ f(a _): rules that span subtrees',
    'f(f(f(a a) …: the start rule',
  ]);
  expect(Object.fromEntries(sizeByName(slp))).toEqual({ f: 7, a: 6 });
});

test('explain shows a record as the document has it', async () => {
  const others = Array.from(
    { length: 9 },
    (_, i) => `<book><title/><by><name/></by></book><x${i}/>`,
  );
  file('books.xml', `<list>${others.join('')}</list>`);
  const { stdout } = await cliIn(file())('explain books.xml --compressors treerepair');
  expect(stdout).toMatch(/the start rule +19\n[^]*one gap +4\n[^]*in all +23\n/);
  expect(stdout).toMatch(/book\(title by\(name\)\) _ +4 +9 +23\n/);
});
