declare module 'pdfkit' {
  import { Readable } from 'node:stream';

  export class PDFDocument extends Readable {
    constructor(options: { size: number[]; margin: number; font: string; info: object });
    end(): void;
  }
}

declare module 'svg-to-pdfkit' {
  type Options = { width: number; height: number; fontCallback: () => string };
  export default function draw(pdf: object, svg: string, x: 0, y: 0, options: Options): void;
}
