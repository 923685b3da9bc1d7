/**
 * From a drawing in Vega-Lite to SVG. Vega takes a fifth of a second to load, so this module is imported
 * only where a plot is drawn.
 */
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { printable } from '../../../support/text.js';
import { CONFIG, widthOf, type Drawing } from './vega.js';

type Metrics = { width(item: { fontSize?: number }, text?: string | number): number };

// Without a canvas, Vega takes every letter to be as wide as an M.
(Reflect.get(vega, 'textMetrics') as Metrics).width = ({ fontSize }, text) =>
  widthOf(String(text ?? ''), fontSize);

/**
 * Vega's SVG has no tooltips, so a point's `description` becomes its title. Vega escapes quotes and
 * angle brackets in names, so these patterns can only match its own markup.
 */
function finished(svg: string): string {
  return svg
    .replace(/<path aria-label="([^"]*)"([^>]*)\/>/g, '<path$2><title>$1</title></path>')
    .replace(/<path class="(back|fore)ground"[^>]*\/>/g, '')
    .replace(/<[^>]*>/g, (tag) =>
      tag
        .replace(/ (class|role|aria-[a-z]+|pointer-events)="[^"]*"| opacity="1"/g, '')
        .replace(/(\.\d\d)\d+/g, '$1'),
    );
}

/** `spell` replaces the characters that the output cannot show, as XML cannot most control characters. */
export async function toSvg({ values, spec }: Drawing, spell = printable): Promise<string> {
  const json = JSON.stringify({ data: { values }, config: CONFIG, ...spec }, (_, value: unknown) =>
    typeof value === 'string' ? spell(printable(value)) : value,
  );
  const view = new vega.View(vega.parse(compile(JSON.parse(json) as TopLevelSpec).spec), {
    renderer: 'none',
  });
  return finished(await view.toSVG());
}
