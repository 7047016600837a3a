import { kindTitle } from '#engine/catalogue.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import { warningsOf } from '#engine/foundation/analysis/analysis.ts';
import {
  allRows,
  cellDetail,
  type Chart,
  columnHeading,
  type Exhibit,
  type Table,
} from '#engine/foundation/exhibits/exhibit.ts';
import {
  cellFormatter,
  figureRemarks,
  figureText,
  formatValue,
  tableNotes,
} from '#engine/foundation/exhibits/format.ts';
import { marked } from '#engine/foundation/exhibits/marks.ts';
import { largest, smallest } from '#engine/foundation/numerics/arrays.ts';
import { STEERING } from '#main/foundation/terminal.ts';

const BLOCKS = '▁▂▃▄▅▆▇█';

/** A name must not be able to steer the terminal. */
const plain = (text: string): string => text.replace(STEERING, ' ').replace(/[\t\n]/g, ' ');

export function tableText(table: Table): string {
  const format = cellFormatter(table, 'en');
  const body = allRows(table).map((row, r) =>
    table.columns.map((_, c) => {
      const text = plain(format(row[c], c));
      return cellDetail(row[c]).struck ? `[${text}]` : c === 0 ? '  '.repeat(table.depths?.[r] ?? 0) + text : text;
    }),
  );
  const lines = [table.columns.map((column) => plain(columnHeading(column))), ...body];
  const widths = table.columns.map((_, c) => largest(lines.map((line) => line[c].length)));
  const laid = lines.map((line) =>
    line
      .map((text, c) => (table.columns[c].format === 'text' ? text.padEnd(widths[c]) : text.padStart(widths[c])))
      .join('  ')
      .trimEnd(),
  );
  const rule = '─'.repeat(Math.min(160, largest(laid.map(({ length }) => length))));
  laid.splice(1, 0, rule);
  if (table.total) laid.splice(-1, 0, rule);
  return [plain(table.title), ...laid, ...tableNotes(table).map(plain)].join('\n');
}

/** Lines and plain bars as rows of blocks on one scale. Other charts have a table beside them. */
function chartText({ title, series, x, y }: Chart): string {
  const drawn = series.filter(
    ({ mark, base, quiet, x: xs }) =>
      (mark === 'line' || mark === 'bar') && !base && !quiet && xs.length > 2 && xs.length <= 120,
  );
  const values = drawn.flatMap((own) => own.y.filter((value) => value !== null));
  const [low, high] = [Math.min(0, smallest(values)), largest(values)];
  if (y.log || !(high > low)) return '';
  const width = largest(drawn.map(({ name }) => name.length));
  const rows = drawn.map(({ name, x: xs, y: ys }) => {
    const blocks = ys
      .map((value) => (value === null ? ' ' : BLOCKS[Math.round((7 * (value - low)) / (high - low))]))
      .join('');
    return `${name.padEnd(width)}  ${blocks}  ${formatValue(xs[0], x.format)} to ${formatValue(xs[xs.length - 1], x.format)}`;
  });
  return [`${title} (up to ${formatValue(high, y.format)})`, ...rows].map(plain).join('\n');
}

function exhibitText(exhibit: Exhibit): string {
  if (exhibit.type === 'table') return tableText(exhibit);
  if (exhibit.type === 'chart') return chartText(exhibit);
  const lines = exhibit.figures.map((figure) => [
    `${figure.label}: ${figureText(exhibit, figure, 'en')}`,
    ...figureRemarks(figure).map((remark) => `(${remark})`),
  ]);
  return lines.map((parts) => plain(parts.join(' '))).join('\n');
}

export function evaluationText({ input, result, presentation }: Evaluation): string {
  const sections = marked(presentation.sections, warningsOf(result)).flatMap(({ title, exhibits }) => [
    `== ${plain(title)} ==`,
    ...exhibits.map(exhibitText),
  ]);
  const warnings = result.warnings.length
    ? ['== Warnings ==', result.warnings.map((warning, k) => `${k + 1}. ${plain(warning)}`).join('\n')]
    : [];
  return `${[plain(String(input.name ?? kindTitle(String(input.kind)))), ...sections, ...warnings].filter(Boolean).join('\n\n')}\n`;
}
