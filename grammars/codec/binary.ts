/** The .slpb file. docs/formats.md describes it. */
import { crc32 } from 'node:zlib';
import { ENCODING_NAMES, maxRankOf } from '../../datasets/trees/ranked-tree.js';
import { bitLength } from '../../support/count.js';
import { causeOf, InputError, refuseNewer } from '../../support/errors.js';
import { makeGrammar, type Grammar } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { codeTerminals } from './binary/alphabet.js';
import { Decoder, Encoder, type BitCoder } from './binary/arithmetic.js';
import { predictors } from './binary/mixer.js';
import { codeRules } from './binary/rules.js';

const MAGIC = Buffer.from('SLPB');
const VERSION = 1;
const CHECKSUM_LENGTH = 4;
/** The magic, the version, and the bit length of the number of coded decisions. */
const HEADER_LENGTH = MAGIC.length + 2;
const FRAME_LENGTH = HEADER_LENGTH + CHECKSUM_LENGTH;

function codeGrammar(coder: BitCoder, given?: Grammar): Grammar {
  const predictor = predictors(coder);
  const header = predictor();
  const kind = header.flag(given?.kind === 'tslp', [0]) ? 'tslp' : 'slp';
  const code = header.number(
    1 + ENCODING_NAMES.findIndex((name) => name === given?.alphabet.encoding),
    [0],
  );
  if (code > ENCODING_NAMES.length) throw new InputError('the encoding is unknown');
  const terminals = codeTerminals(predictor, given?.alphabet.terminals);
  const alphabet = code > 0 ? { terminals, encoding: ENCODING_NAMES[code - 1] } : { terminals };
  return makeGrammar(kind, alphabet, codeRules(predictor, kind, alphabet, given));
}

/** The file holds the grammar pruned, with its rules in another order. */
export function toBinary(grammar: Grammar): Uint8Array {
  const encoder = new Encoder();
  codeGrammar(encoder, prune(grammar));
  const file = Buffer.concat([
    MAGIC,
    Buffer.of(VERSION, bitLength(encoder.decisions)),
    encoder.finish(),
    Buffer.alloc(CHECKSUM_LENGTH),
  ]);
  file.writeUInt32LE(crc32(file.subarray(0, -CHECKSUM_LENGTH)), file.length - CHECKSUM_LENGTH);
  return file;
}

export function hasBinaryMagic(bytes: Uint8Array): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

export function fromBinary(bytes: Uint8Array): Grammar {
  if (!hasBinaryMagic(bytes)) {
    throw new InputError('not an .slpb file: it does not begin with SLPB');
  }
  if (bytes.length <= FRAME_LENGTH) throw new InputError('the file is cut short');
  refuseNewer(bytes[MAGIC.length], VERSION);
  const checked = bytes.subarray(0, -CHECKSUM_LENGTH);
  if (crc32(checked) !== Buffer.from(bytes.subarray(checked.length)).readUInt32LE()) {
    throw new InputError('the file is damaged or cut short: its checksum is wrong');
  }
  try {
    const decoder = new Decoder(checked.subarray(HEADER_LENGTH), 2 ** bytes[HEADER_LENGTH - 1]);
    const grammar = codeGrammar(decoder);
    decoder.finish();
    return grammar;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`the file is damaged: ${causeOf(error)}`)
      : error;
  }
}

/**
 * The length that the file would have with no modelling at all: each name once in UTF-8 with an end
 * byte, and every other field at the fixed width that its largest value needs. One extra code ends
 * a rule in an SLP, and is the parameter in a TSLP.
 */
export function fixedWidthBytes(grammar: Grammar): number {
  const { terminals } = grammar.alphabet;
  const names = [...new Set(terminals.map(({ name }) => name))];
  const nameBytes = names.reduce((sum, name) => sum + Buffer.byteLength(name) + 1, 0);
  const maxRank = maxRankOf(grammar.alphabet);
  const roles = new Set(terminals.map(({ role }) => role)).size;
  const terminalBits = bitLength(names.length - 1) + bitLength(maxRank) + bitLength(roles - 1);
  const codes = grammar.symbols.length + (grammar.kind === 'slp' ? grammar.ruleCount : 0);
  const bits = terminals.length * terminalBits + codes * bitLength(grammar.start);
  return FRAME_LENGTH + nameBytes + Math.ceil(bits / 8);
}
