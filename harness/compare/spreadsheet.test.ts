import { parseSpreadsheet } from './spreadsheet.js';

const read = (text, warn = () => undefined) => parseSpreadsheet(Buffer.from(text), warn);
const PLAIN = 'dataset,compressor,size,entropy_bits_1\nnasa,repair,24211,14.5\nuwm,dag,,0.25\n';

test('gives the facts of datasets and the figures of cells', () => {
  expect(read(PLAIN)).toMatchObject([
    { dataset: 'nasa', compressor: 'repair', measure: 'size', value: 24211 },
    { dataset: 'nasa', compressor: '', measure: 'entropy_bits_1', value: 14.5 },
    { dataset: 'uwm', compressor: '', measure: 'entropy_bits_1', value: 0.25 },
  ]);
});

const GERMAN = PLAIN.replaceAll(',', ';').replaceAll('.', ',');

test.each(
  Object.entries({
    'a byte-order mark': `\uFEFF${PLAIN}`,
    'line ends of Windows, and empty rows': `${PLAIN},,,\n\n`.replaceAll('\n', '\r\n'),
    'semicolons alone': PLAIN.replaceAll(',', ';'),
    'semicolons and decimal commas': GERMAN,
    'a line that names the delimiter': `sep=;\r\n${GERMAN}`,
    'decimal commas in quotes': PLAIN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
    'tabs in UTF-16': Buffer.from(`\uFEFF${PLAIN.replaceAll(',', '\t')}`, 'utf16le'),
    'capitals and blanks in the head': PLAIN.replace(/^.*/, (head) =>
      head.toUpperCase().replaceAll(',', ' , '),
    ),
    'a dash for what is missing': PLAIN.replace(',,', ',–,'),
  }),
)('%s changes nothing', (_, text) => {
  expect(read(text)).toEqual(read(PLAIN));
});

test.each([
  ['dataset;size\nnasa;24.211', /line 2: the size "24.211" may have its thousands set off/],
  ['dataset,size\nnasa,"24,211"', /thousands/],
  ['dataset,size\nnasa,1 234 567', /thousands/],
  ['dataset;entropy_bits_1\nnasa;4.286', /thousands/],
  ['dataset;entropy_bits_1\nnasa;4.286,4', /thousands/],
  ['dataset;peak_mb\na;1,5\nb;2.5', /both decimal points and decimal commas/],
  ['dataset,peak_mb\nnasa,1,5', /line 2.*use semicolons/],
  ['dataset,size\nnasa,12 KB', /"12 KB" is no number/],
  ['dataset,size\nnasa,1.5', /no whole number/],
  ['dataset,size\n,5', /line 2 names no dataset/],
  ['dataset,Size,size\nnasa,1,1', /two columns are named "size"/],
  ['dataset,length\nnasa,1', /no column is a measure; those are elements/],
  ['file,size\nnasa,1', /column "dataset"/],
  ['', /column "dataset"/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('a column that is none of ours gets a warning', () => {
  const warnings = [];
  read('dataset,size,status,byte\nnasa,1,ok,2', (message) => warnings.push(message));
  expect(warnings).toEqual([expect.stringMatching(/ignored: byte$/)]);
});
