/** Which files of a folder or an archive are read. One that might be a document is never dropped silently. */
import { basename } from 'node:path';
import { causeOf } from '../../support/errors.js';
import onDemand from '../../support/on-demand.cjs';
import { UnsupportedError } from './bytes.js';
import {
  formatByContent,
  formatByName,
  formatOf,
  isTar,
  isZip,
  withoutCompression,
} from './formats.js';
import type { Format } from './format-names.js';
import { FILE_COUNT, type Notes } from './notes.js';

export interface MemberFilter {
  readonly format?: Format;
  readonly include?: readonly string[];
  readonly forest?: boolean;
}

export const ARCHIVE = /\.(zip|tgz|tbz2?|txz|tar(\.\w+)?)$/i;
const HIDDEN_FOLDER = /(^|\/)(\.(?!\.?\/)[^/]*|__MACOSX)\//;
const NO_DOCUMENT = /\.(md|dtd|ent|mod)$/i;
const HTML = /\.html?$/i;
/** Brotli has no signature. */
const BROTLI = /\.br$/i;

function matcher(globs: readonly string[]): (name: string) => boolean {
  const compile = onDemand.picomatch();
  const tests = globs.map((glob) => compile(glob, { basename: !glob.includes('/') }));
  return (name) => tests.some((test) => test(name) || test(withoutCompression(name)));
}

export class Selection {
  /** The files that were passed over for their format alone. */
  readonly otherFormats = new Map<string, Format>();
  private pages = 0;
  private readonly isIncluded?: (name: string) => boolean;
  private readonly taken = new Map<string, string>();

  constructor(
    public filter: MemberFilter,
    readonly notes: Notes,
  ) {
    if (filter.include?.length) this.isIncluded = matcher(filter.include);
  }

  /** Where a glob names an archive such as a `.docx`, it means the documents in it. */
  within(archive: string): Selection {
    const isNamed = !ARCHIVE.test(archive) && this.isIncluded?.(archive);
    return isNamed ? new Selection({ ...this.filter, include: [] }, this.notes) : this;
  }

  /**
   * For an input without XML. If no format was asked for and just one other was seen, it takes that
   * one from here on, and the input is to be gone through again.
   */
  turnToOtherFormat(): boolean {
    const [format, ...more] = new Set(this.otherFormats.values());
    if (this.filter.format || !format || more.length > 0) return false;
    this.filter = { ...this.filter, format };
    this.otherFormats.clear();
    this.notes.take();
    return true;
  }

  /** Why one tree of so many documents is hardly what was meant, if nothing has chosen them. */
  doubtAbout(read: number): string | undefined {
    const passedOver = this.otherFormats.size + this.pages;
    if (this.filter.format || this.isIncluded || passedOver <= read) return undefined;
    const formats = [...new Set(this.otherFormats.values()), 'xml'].join(' or ');
    return `${passedOver} documents would be passed over for ${read} in XML; choose with --format ${formats}, or with --include`;
  }

  /** False if the name alone rules a file out. `name` starts from the innermost folder or archive. */
  mayTake(name: string): boolean {
    if (HIDDEN_FOLDER.test(name)) return false;
    if (this.isIncluded) return this.isIncluded(name) || ARCHIVE.test(name);
    return !NO_DOCUMENT.test(withoutCompression(name));
  }

  /** `head` is the file's beginning, or why there is none. `place` is its name for warnings. */
  takes(name: string, head: Buffer | Error, place: string): boolean {
    const verdict = this.judge(name, head, place);
    if (typeof verdict === 'string') this.passOver(place, verdict);
    if (verdict !== true) return false;
    if (!ARCHIVE.test(name)) this.noteTwin(place);
    return true;
  }

  passOver(place: string, reason: string): void {
    this.notes.add(place, `passed over: ${reason}`);
  }

  /** Whether to read the file, or the reason to warn that it is not read. */
  private judge(name: string, head: Buffer | Error, place: string): boolean | string {
    const { format = 'xml' } = this.filter;
    const isHidden = basename(name).startsWith('.') && !this.isIncluded?.(name);
    const isHtml = HTML.test(withoutCompression(name));
    const isNamed =
      this.isIncluded !== undefined || ARCHIVE.test(name) || formatByName(name) === format;
    if (head instanceof UnsupportedError) return !isHidden && causeOf(head);
    // Let the reading fail, so that the file is reported.
    if (!Buffer.isBuffer(head)) return !isHidden && (isNamed || !isHtml);
    const found = head.length > 0 ? formatOf(name, head) : undefined;
    if (isHidden) {
      return (
        formatByContent(head) !== undefined && 'hidden; --include takes such a file by its name'
      );
    }
    if (BROTLI.test(name) && found !== format) return 'the packing brotli is not supported';
    if (isNamed) return head.length > 0 || 'empty';
    if (isTar(head) || isZip(head)) return 'an archive under another name; --include opens it';
    if (found === 'xml' && isHtml) {
      this.pages++;
      return "HTML; if it is well-formed XML, --include '*.html' reads it";
    }
    if (found === undefined || found === format) return found === format;
    this.otherFormats.set(place, found);
    this.notes.add(
      place,
      `give --format ${found} or --include to read the ${FILE_COUNT} in that format`,
    );
    return false;
  }

  private noteTwin(place: string): void {
    const twin = this.taken.get(withoutCompression(place));
    if (twin === undefined) return void this.taken.set(withoutCompression(place), place);
    for (const name of [twin, place]) {
      this.notes.add(name, 'one name, compression aside; each is read');
    }
  }
}
