import { jest } from '@jest/globals';
import { scratchFolder } from '../testing/files.js';
import * as library from '../index.js';
import * as bare from './exports.js';

const { compress, countXPath, encode, height, parseTerm, readTree, Slp, UsageError } = library;

const xml = scratchFolder()('a.xml', '<a id="1"><b/><b/></a>');
const elements = parseTerm(`r(${'f(a,b),f(a,c),f(a,d),'.repeat(3)}e)`);
const tree = encode(elements, 'arity');
const [slp, tslp] = ['repair', 'treerepair'].map((label) => compress(tree, label));

afterEach(() => jest.restoreAllMocks());

// A new export fails here until index.ts says what it takes.
test.each(Object.keys(bare).filter((name) => /^[a-z]/.test(name)))(
  '%s notices a missing await',
  async (name) => {
    const error = await (async () => library[name](Promise.resolve()))().catch((error) => error);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toMatch(RegExp(`^${name}: \\w+ must be .*, but is a promise; await it$`));
  },
);

test.each([
  [
    'compress: tree must be a ranked tree, but is an element tree; call encode first',
    () => compress(elements, 'repair'),
  ],
  ['label must be the name of a compressor, such as "repair", but is undef', () => compress(tree)],
  ['must be a grammar, but is a ranked tree; call compress first', () => countXPath(tree, '//a')],
  ['but is an element tree; call encode and compress first', () => countXPath(elements, '//a')],
  ['xpath must be a string, but is undefined', () => countXPath(slp)],
  ['but is the string "a.xml"; call readTree or parseTerm first', () => encode('a.xml')],
  ['b must be an SLP, but is a TSLP; call toSlp first', () => library.equal(slp, tslp)],
  ['options go into the label', () => compress(tree, 'treerepair', { maxRank: 1 })],
  ['options.steps is unknown; the options are budget, encoded', () => height(slp, { steps: 1 })],
  ['options must be an object with some of budget', () => height(slp, 1)],
  ['pass toBinary(grammar)', () => countXPath(structuredClone(tslp), '//f')],
  ['n must be a whole number, but is the string', () => library.generate('star', '12')],
  ['position must be a whole number, but is 1.5', () => library.symbolAt(slp, 1.5)],
  ['options.budget must be a number, but is the string', () => height(slp, { budget: 'much' })],
  [
    'compose: rules[0][1].to must be a whole number, but is undefined',
    () => library.compose(slp.alphabet, [[0, { symbol: 0, from: 1 }]]),
  ],
  ['made of an alphabet, { terminals }, and an array of rules', () => new Slp([[0]])],
])('%s', (message, call) => {
  expect(call).toThrow(UsageError);
  expect(call).toThrow(message);
});

test('an asynchronous function rejects, and does not throw', async () => {
  await expect(readTree([xml])).rejects.toThrow('but is an array; read one at a time');
});

test.each([
  [{ attribute: true }, 'options.attribute is unknown; did you mean attributes?'],
  [{ attributes: 'false' }, 'options.attributes must be true or false'],
])('the options %j are refused', async (options, message) => {
  await expect(readTree(xml, options)).rejects.toThrow(UsageError);
  await expect(readTree(xml, options)).rejects.toThrow(message);
});

test('Node prints a warning that nobody listens for', async () => {
  const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  await readTree(Buffer.from('<a>AT&T </a>'));
  expect(emitWarning.mock.calls).toEqual([[expect.stringMatching(/"&"/), 'SlpbenchWarning']]);
});

test('a function may be mapped over an array, and takes a bigint for a number', () => {
  expect([slp, tslp].map(height)).toEqual([2n, 2n]);
  expect(countXPath(tslp, '//f', { budget: 10n ** 6n })).toBe(9n);
});
