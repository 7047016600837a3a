import type { Axis } from '#engine/foundation/exhibits/exhibit.ts';
import { largest } from '#engine/foundation/numerics/arrays.ts';
import { escaped } from './characters.ts';
import type { Plot, Trace } from './excel-plot.ts';

// DrawingML charts: ECMA-376 part 1, 21.2. Excel refuses elements that are out of the schema's order.

/** The cells that hold a trace. */
export interface Cells {
  name: string;
  x: string;
  y: string;
}

export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const node = (name: string, ...children: string[]): string => `<c:${name}>${children.join('')}</c:${name}>`;
const settings = (values: Record<string, string | number>): string =>
  Object.entries(values)
    .map(([name, value]) => `<c:${name} val="${value}"/>`)
    .join('');
const fill = (colour: string): string => `<a:solidFill><a:srgbClr val="${colour}"/></a:solidFill>`;
const AXES = settings({ axId: 1 }) + settings({ axId: 2 });
const NO_LINE = '<a:ln><a:noFill/></a:ln>';

function title(text: string, size: number, bold: 0 | 1): string {
  const run = `<a:r><a:rPr lang="en-GB" sz="${size}" b="${bold}"/><a:t>${escaped(text)}</a:t></a:r>`;
  return text && node('title', node('tx', node('rich', `<a:bodyPr/><a:p>${run}</a:p>`)), settings({ overlay: 0 }));
}

function reference(cells: string, values: (number | string | null)[]): string {
  const kind = values.some((value) => typeof value === 'string') ? 'str' : 'num';
  const points = values.map((value, k) =>
    value === null ? '' : `<c:pt idx="${k}"><c:v>${escaped(String(value))}</c:v></c:pt>`,
  );
  const cache = node(`${kind}Cache`, settings({ ptCount: values.length }), points.join(''));
  return node(`${kind}Ref`, node('f', escaped(cells)), cache);
}

function looks({ mark, colour, quiet }: Trace): string {
  if (mark === 'bar' || mark === 'spacer')
    return node('spPr', mark === 'bar' ? fill(colour) : '<a:noFill/>', NO_LINE) + settings({ invertIfNegative: 0 });
  if (mark === 'points')
    return node('spPr', NO_LINE) + node('marker', settings({ symbol: 'circle', size: 5 }), node('spPr', fill(colour)));
  const dash = mark === 'dashed' ? '<a:prstDash val="dash"/>' : '';
  const line = `<a:ln w="${quiet ? 9525 : 22225}">${fill(colour)}${dash}</a:ln>`;
  return node('spPr', line) + node('marker', settings({ symbol: 'none' }));
}

function tickFormat({ format }: Axis, values: (number | string | null)[]): string {
  const size = largest(values.map((value) => Math.abs(Number(value) || 0)));
  if (format === 'percent') return size >= 0.1 ? '0%' : '0.0#%';
  return size >= 100 && format === 'amount' ? '#,##0' : format === 'amount' ? '#,##0.0#' : 'General';
}

function axis(
  kind: 'catAx' | 'valAx',
  id: 1 | 2,
  own: Axis,
  values: (number | string | null)[],
  bars: boolean,
): string {
  const grid = node('majorGridlines', node('spPr', `<a:ln w="6350">${fill('E6EAEF')}</a:ln>`));
  return node(
    kind,
    settings({ axId: id }),
    node('scaling', own.log && kind === 'valAx' ? settings({ logBase: 10 }) : '', settings({ orientation: 'minMax' })),
    settings({ delete: 0, axPos: id === 1 ? 'b' : 'l' }),
    id === 2 ? grid : '',
    title(own.label, 900, 0),
    `<c:numFmt formatCode="${tickFormat(own, values)}" sourceLinked="0"/>`,
    settings({ majorTickMark: 'out', minorTickMark: 'none', tickLblPos: 'low', crossAx: 3 - id, crosses: 'autoZero' }),
    kind === 'valAx' ? settings({ crossBetween: bars ? 'between' : 'midCat' }) : '',
  );
}

export function chartXml({ chart, categories, stacked, traces }: Plot, cells: Cells[]): string {
  const isBar = ({ mark }: Trace): boolean => mark === 'bar' || mark === 'spacer';
  // The legend counts its entries in the order of drawing.
  const ordered = [...traces.filter(isBar), ...traces.filter((trace) => !isBar(trace))];
  const series = (trace: Trace): string => {
    const [index, own] = [ordered.indexOf(trace), cells[traces.indexOf(trace)]];
    return node(
      'ser',
      settings({ idx: index, order: index }),
      node('tx', reference(own.name, [trace.name])),
      looks(trace),
      node(categories ? 'cat' : 'xVal', reference(own.x, trace.x)),
      node(categories ? 'val' : 'yVal', reference(own.y, trace.y)),
      isBar(trace) ? '' : settings({ smooth: 0 }),
    );
  };
  const [bars, lines] = [true, false].map((bar) =>
    ordered
      .filter((trace) => isBar(trace) === bar)
      .map(series)
      .join(''),
  );
  const barStyle = settings({ barDir: 'col', grouping: stacked ? 'stacked' : 'clustered', varyColors: 0 });
  const gaps = settings({ gapWidth: (categories?.length ?? 0) > 40 ? 10 : 60, overlap: stacked ? 100 : 0 });
  const groups = categories
    ? (bars && node('barChart', barStyle, bars, gaps, AXES)) +
      (lines &&
        node('lineChart', settings({ grouping: 'standard', varyColors: 0 }), lines, settings({ marker: 1 }), AXES))
    : node('scatterChart', settings({ scatterStyle: 'lineMarker', varyColors: 0 }), lines, AXES);
  const [xs, ys] = [traces.flatMap(({ x }) => x), traces.flatMap(({ y }) => y)];
  const axes =
    axis(categories ? 'catAx' : 'valAx', 1, chart.x, xs, false) + axis('valAx', 2, chart.y, ys, !!categories);
  const hidden = ordered.flatMap(({ quiet }, idx) => (quiet ? node('legendEntry', settings({ idx, delete: 1 })) : []));
  const legend = node('legend', settings({ legendPos: 'b' }), ...hidden, settings({ overlay: 0 }));
  const body = node(
    'chart',
    title(chart.title, 1200, 1),
    settings({ autoTitleDeleted: 0 }),
    node('plotArea', '<c:layout/>', groups, axes),
    ordered.length - hidden.length > 1 ? legend : '',
    settings({ plotVisOnly: 1, dispBlanksAs: categories && chart.x.format !== 'text' ? 'span' : 'gap' }),
  );
  const spaces = `xmlns:c="${SCHEMAS}/drawingml/2006/chart" xmlns:a="${SCHEMAS}/drawingml/2006/main"`;
  return `${XML}<c:chartSpace ${spaces}>${settings({ roundedCorners: 0 })}${body}${node('spPr', fill('FFFFFF'))}</c:chartSpace>`;
}
