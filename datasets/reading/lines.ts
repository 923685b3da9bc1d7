const LF = 0x0a;
const CR = 0x0d;

/** Counts lines apart from the parsing, whose loops stay tight that way. LF, CR and CR LF each end one. */
export class LineCounter {
  private line = 1;
  private lastByte = 0;

  /** The line after these bytes, which come next. */
  lineAfter(bytes: Buffer, lineFeeds: number): number {
    let { line, lastByte } = this;
    if (lastByte !== CR && !bytes.includes(CR)) return line + lineFeeds;
    for (let at = 0; at < bytes.length; lastByte = bytes[at++]) {
      if (bytes[at] === CR || (bytes[at] === LF && lastByte !== CR)) line++;
    }
    return line;
  }

  pass(bytes: Buffer, lineFeeds: number): void {
    this.line = this.lineAfter(bytes, lineFeeds);
    this.lastByte = bytes.at(-1) ?? this.lastByte;
  }
}
