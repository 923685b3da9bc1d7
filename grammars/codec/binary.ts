/** The .slpb file. docs/formats.md describes it. */
import { crc32 } from 'node:zlib';
import {
  COMPLETE,
  NAMINGS,
  presumedProvenance,
  type Provenance,
} from '../../datasets/trees/provenance.js';
import { bitLength } from '../../support/count.js';
import { causeOf, InputError, refuseNewer } from '../../support/errors.js';
import { withProvenance, type Grammar } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { readCode, writeCode } from './binary/grammar-coder.js';

const MAGIC = Buffer.from('SLPB');
const VERSION = 3;
/** The version has the low bits of its byte, and from version 3 on, the provenance has the others. */
const PROVENANCE_SHIFT = 4;
const CHECKSUM_LENGTH = 4;
/** The magic, the version, and a byte for the size of the table and the number of decisions. */
const HEADER_LENGTH = MAGIC.length + 2;
export const FRAME_LENGTH = HEADER_LENGTH + CHECKSUM_LENGTH;

/** A table no larger than the grammar needs stays in the processor's cache. */
const SLOT_BITS = [16, 18, 20, 22];
const SLOTS_PER_SYMBOL = 10;
const SLOTS_PER_TERMINAL = 512;
/** The low bits of that byte are the bit length of the number of decisions. */
const TABLE_SHIFT = 6;

function tableFor({ symbols, terminalCount }: Grammar): number {
  const wanted = SLOTS_PER_SYMBOL * symbols.length + SLOTS_PER_TERMINAL * terminalCount;
  return SLOT_BITS.slice(0, -1).filter((bits) => 2 ** bits < wanted).length;
}

const bitsOf = ({ lacksAttributes, lacksText, naming }: Provenance = COMPLETE): number =>
  Number(lacksAttributes) | (Number(lacksText) << 1) | (NAMINGS.indexOf(naming) << 2);

const provenanceIn = (bits: number): Provenance => ({
  lacksAttributes: (bits & 1) > 0,
  lacksText: (bits & 2) > 0,
  naming: NAMINGS[bits >> 2],
});

/** The file holds the grammar pruned, with its rules in another order. */
export function toBinary(grammar: Grammar): Uint8Array {
  const pruned = prune(grammar);
  const table = tableFor(pruned);
  const { code, decisions } = writeCode(pruned, { version: VERSION, slotBits: SLOT_BITS[table] });
  const file = Buffer.concat([
    MAGIC,
    Buffer.of(VERSION | (bitsOf(grammar.alphabet.provenance) << PROVENANCE_SHIFT)),
    Buffer.of((table << TABLE_SHIFT) | bitLength(decisions)),
    code,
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
  const [first, sizes] = bytes.subarray(MAGIC.length);
  const version = first % 2 ** PROVENANCE_SHIFT;
  refuseNewer(version, VERSION);
  const checked = bytes.subarray(0, -CHECKSUM_LENGTH);
  if (crc32(checked) !== Buffer.from(bytes.subarray(checked.length)).readUInt32LE()) {
    throw new InputError('the file is damaged or cut short: its checksum is wrong');
  }
  try {
    const slotBits = SLOT_BITS[version === 1 ? 3 : sizes >> TABLE_SHIFT];
    const grammar = readCode(
      checked.subarray(HEADER_LENGTH),
      { version, slotBits },
      2 ** (sizes % 2 ** TABLE_SHIFT),
    );
    return withProvenance(
      grammar,
      version < 3 ? presumedProvenance(grammar.alphabet) : provenanceIn(first >> PROVENANCE_SHIFT),
    );
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`the file is damaged: ${causeOf(error)}`)
      : error;
  }
}
