import type { Chart } from '#engine/foundation/exhibits/exhibit.ts';
import { sum } from '#engine/foundation/numerics/arrays.ts';
import { hasRightToLeft, visualLines } from './bidi.ts';
import { escaped } from './characters.ts';
import type { Fonts } from './pdf-fonts.ts';
import { chartSvg, FONT_SIZE } from './svg.ts';

/** Those that ECharts writes. */
const ENTITIES = new Map([
  ['&amp;', '&'],
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&quot;', '"'],
  ['&#39;', "'"],
]);

const ANCHOR = /text-anchor="(\w+)"/;

/** Each piece is placed on its own: pdfmake would put white space between `tspan` elements. */
function rightToLeftLabel(attributes: string, markup: string, fonts: Fonts): string {
  const text = markup.replace(/&#?\w+;/g, (entity) => ENTITIES.get(entity) ?? entity);
  const pieces = visualLines(text).flatMap((line) =>
    line.pieces.flatMap((piece) => fonts.inMainFont(piece).split(/( )/)),
  );
  const widths = pieces.map((piece) => FONT_SIZE * fonts.width(piece));
  const anchor = ANCHOR.exec(attributes)?.[1];
  const left = -sum(widths) * (anchor === 'end' ? 1 : anchor === 'middle' ? 0.5 : 0);
  const others = attributes.replace(ANCHOR, '');
  return pieces
    .map((piece, k) =>
      piece.trim() ? `<text${others} dx="${(left + sum(widths.slice(0, k))).toFixed(2)}">${escaped(piece)}</text>` : '',
    )
    .join('');
}

/** A chart's SVG with its labels in the main font, and in the order in which a browser would show them. */
export function pdfChartSvg(chart: Chart, fonts: Fonts, locale: string): string {
  return chartSvg(chart, locale).replace(
    /<text([^>]*)>([^<]*)<\/text>/g,
    (label, attributes: string, markup: string) =>
      hasRightToLeft(markup) ? rightToLeftLabel(attributes, markup, fonts) : fonts.inMainFont(label),
  );
}
