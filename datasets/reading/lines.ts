const LF = 0x0a;
const CR = 0x0d;

/** Four bytes at a time: a byte of `word` is zero where the text has a line feed. */
function countLineFeeds(bytes: Buffer): number {
  let [count, at] = [0, bytes.indexOf(LF)];
  if (at < 0) return 0;
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const last = bytes.length - 4; at <= last; at += 4) {
    const word = words.getInt32(at, true) ^ 0x0a0a0a0a;
    const zeros = ~((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101;
    count += Math.imul(zeros, 0x01010101) >>> 24;
  }
  for (; at < bytes.length; at++) count += Number(bytes[at] === LF);
  return count;
}

/** Counts lines apart from the parsing, whose loops stay tight that way. LF, CR and CR LF each end one. */
export class LineCounter {
  private line = 1;
  private lastByte = 0;

  /** The line after these bytes, which come next. */
  lineAfter(bytes: Buffer): number {
    let { line, lastByte } = this;
    if (lastByte !== CR && !bytes.includes(CR)) return line + countLineFeeds(bytes);
    for (let at = 0; at < bytes.length; lastByte = bytes[at++]) {
      if (bytes[at] === CR || (bytes[at] === LF && lastByte !== CR)) line++;
    }
    return line;
  }

  pass(bytes: Buffer): void {
    this.line = this.lineAfter(bytes);
    this.lastByte = bytes.at(-1) ?? this.lastByte;
  }
}
