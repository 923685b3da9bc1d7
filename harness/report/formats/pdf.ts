/** From a plot's SVG to a PDF of its size, with the font embedded, as publishers ask. */
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { PDFDocument } from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { packageRoot } from '../../../support/package.js';
import { codePointOf } from './latex.js';
import type { Page } from './vega.js';

/** Arimo, which has the widths of Helvetica. */
const FONT = join(packageRoot, 'dist', 'bin', 'plot-font.ttf');
const POINTS_PER_PIXEL = 0.75;

export function toPdf(svg: string, page: Page, creator: string): Promise<Buffer> {
  const [width, height] = [page.width, page.height].map((pixels) => POINTS_PER_PIXEL * pixels);
  // Without a date, the same plot gives the same file.
  const info = { Creator: creator, CreationDate: new Date(0) };
  const pdf = new PDFDocument({ size: [width, height], margin: 0, font: FONT, info });
  drawSvg(pdf, svg, 0, 0, { width, height, fontCallback: () => FONT });
  pdf.end();
  return buffer(pdf);
}

/** The font has Latin, Greek, Cyrillic and the common signs. Any other character is given by its code point. */
export const spelledForPdf = (text: string): string =>
  text
    .normalize()
    .replace(/[^ -\u052f\u1e00-\u1eff\u2010-\u2026⁰-₎€ℓ™←-↕∂∆∏∑−√∞∩∫≈≠≡≤≥]/gu, codePointOf);
