import fc from 'fast-check';
import { compress } from '../../../compressors/registry.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { shapeOf } from '../../../datasets/trees/shape.js';
import { compressedDocuments } from '../../../testing/documents.js';
import { Slp } from '../../core/grammar.js';
import { documentShape } from './document-shape.js';

test.each(['fcns', 'lcps', 'arity'])('under %s and bp, it is that of the document', (encoding) => {
  fc.assert(
    fc.property(compressedDocuments(encoding), ({ document, grammar }) => {
      const { elements, height } = shapeOf(document);
      const labels = new Set(document.labels).size;
      const expected = { elements: BigInt(elements), labels, height: BigInt(height) };
      expect(documentShape(grammar)).toEqual(expected);
      expect(documentShape(compress(encode(document, 'bp'), 'repair'))).toEqual(expected);
    }),
  );
});

test.each([[[0, 1, 0, 1]], [[0, 0, 1]], [[1, 0]]])('the parentheses %j are refused', (rule) => {
  const terminals = ['open', 'close'].map((role) => ({ name: role, rank: 0, role }));
  expect(() => documentShape(new Slp({ terminals, encoding: 'bp' }, [rule]))).toThrow(/one tree/);
});
