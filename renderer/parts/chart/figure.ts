import type { Data, Layout, LayoutAxis } from 'plotly.js';
import { type Axis, type Chart, PALETTE, type Series } from '#engine/foundation/exhibits/exhibit.ts';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { categoriesOf, categoryLabels, legendLabels } from '#engine/foundation/exhibits/labels.ts';
import { clamp, largest, smallest } from '#engine/foundation/numerics/arrays.ts';
import { DECIMAL, GROUP, LOCALE } from '../controls/locale.ts';

const DARK_PALETTE = ['#6ea8ec', '#f0a54a', '#56c7a0', '#ea7b9d', '#a995ea', '#55c4dd', '#cdb064', '#8f9baa'];
const FONT_SIZE = 11;
/** About what the vertical axis and the margins take, in pixels. */
const BESIDE_PLOT = 80;
/** In ems: a third of a chart's height. */
const LABEL_DEPTH = 8;

/** Plotly reads a subset of HTML in its labels. */
const literal = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Plotly keeps categories in a plain object, which loses "__proto__" and "constructor". */
const categoryKey = (name: number | string): string => `:${name}`;

const isScaled = (label: string): boolean => /( [km]|thousands|millions)\)$/.test(label);

function categoryTicks(chart: Chart, width: number): Partial<LayoutAxis> {
  const categories = categoriesOf(chart);
  if (categories.length === 0) return {};
  const room = { width: Math.max(width - BESIDE_PLOT, BESIDE_PLOT) / FONT_SIZE, depth: LABEL_DEPTH };
  const { lines, angle, step } = categoryLabels(categories, room);
  const isLabelled = (_: unknown, k: number): boolean => k % step === 0;
  return {
    tickmode: 'array',
    tickvals: categories.filter(isLabelled).map(categoryKey),
    ticktext: lines.filter(isLabelled).map((own) => own.map(literal).join('<br>')),
    tickangle: -angle,
  };
}

function traces(series: Series, name: string, colour: string, repeatsColour: boolean, chart: Chart): Data[] {
  const { mark, y, base, labels, quiet } = series;
  const x = chart.x.format === 'text' ? series.x.map(categoryKey) : series.x;
  const figure = (value: number | null): string => formatValue(value, chart.y.format, LOCALE);
  const hovertext = y.map((value, k) =>
    literal(
      `${labels?.[k] ?? series.name}, ${formatValue(series.x[k], chart.x.format, LOCALE)}: ${base ? `${figure(base[k])} to ` : ''}${figure(value)}`,
    ),
  );
  const common = { name: literal(name), x, hovertext, hoverinfo: 'text' as const, showlegend: !quiet };
  if (mark === 'bar') {
    const heights = base ? y.map((top, k) => (top === null ? null : top - (base[k] ?? 0))) : y;
    return [{ ...common, type: 'bar', y: heights, base, marker: { color: colour } } as Data];
  }
  if (mark === 'band') {
    const edge = { type: 'scatter' as const, mode: 'lines' as const, line: { width: 0 } };
    return [
      { ...edge, x, y: base, showlegend: false, hoverinfo: 'skip' },
      { ...common, ...edge, y, fill: 'tonexty', fillcolor: `${colour}2b` },
    ];
  }
  const mode = mark === 'points' ? 'markers' : mark === 'line' && x.length <= 30 && !quiet ? 'lines+markers' : 'lines';
  const size = x.length === 1 ? 12 : mark === 'points' ? 7 : 5;
  return [
    {
      ...common,
      type: 'scatter',
      y,
      mode,
      marker: { color: colour, size, symbol: repeatsColour ? 'diamond-open' : 'circle' },
      line: { color: colour, width: quiet ? 1 : 2, dash: mark === 'dashed' ? 'dash' : repeatsColour ? 'dot' : 'solid' },
    },
  ];
}

/** A marker's label stands aside from a close neighbour's. */
function anchorOf(x: number, { markers = [], series }: Chart): 'left' | 'center' | 'right' {
  const all = [...series.flatMap((own) => own.x), ...markers.map((own) => own.x)].map(Number);
  const reach = (largest(all) - smallest(all)) / 10;
  const near = markers.find((own) => own.x !== x && Math.abs(own.x - x) < reach);
  return near ? (near.x < x ? 'left' : 'right') : 'center';
}

export function figureOf(chart: Chart, dark: boolean, width: number): { data: Data[]; layout: Partial<Layout> } {
  const [ink, line, palette] = dark ? ['#a9b4c2', '#2c3642', DARK_PALETTE] : ['#4d5967', '#e4e9ef', PALETTE];
  const axis = ({ label, format, log }: Axis, values: (number | string | null)[]): Partial<LayoutAxis> => ({
    title: { text: literal(label), standoff: 8 },
    type: format === 'text' ? 'category' : log ? 'log' : 'linear',
    tickformat: format === 'percent' ? '.4~%' : undefined,
    dtick: log
      ? 1
      : format === 'count' && largest(values.map((value) => Math.abs(Number(value)))) <= 10
        ? 1
        : undefined,
    separatethousands: true,
    // 200k on an axis that is in thousands already would be misread.
    ...(isScaled(label) ? { exponentformat: 'none' } : { minexponent: 4 }),
    gridcolor: format === 'text' ? 'rgba(0,0,0,0)' : line,
    zerolinecolor: ink,
    zerolinewidth: 0.5,
    automargin: true,
  });
  const markers = chart.markers ?? [];
  const legend = legendLabels(chart);
  return {
    data: chart.series.flatMap((series, k) =>
      traces(
        series,
        legend.get(series.name) ?? '',
        palette[(series.colour ?? k) % palette.length],
        (series.colour ?? k) >= palette.length,
        chart,
      ),
    ),
    layout: {
      font: { family: 'Inter, system-ui, sans-serif', size: FONT_SIZE, color: ink },
      paper_bgcolor: 'rgba(0,0,0,0)',
      plot_bgcolor: 'rgba(0,0,0,0)',
      margin: { l: 8, r: 12, t: markers.length ? 20 : 8, b: 8 },
      separators: DECIMAL + GROUP,
      barmode: chart.stacked ? (chart.series.some(({ base }) => base) ? 'overlay' : 'relative') : 'group',
      bargap: chart.series[0]?.x.length > 40 ? 0.06 : 0.3,
      showlegend: chart.series.filter(({ quiet }) => !quiet).length > 1,
      legend: { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom', traceorder: 'normal' },
      hovermode: 'closest',
      xaxis: {
        ...axis(
          chart.x,
          chart.series.flatMap(({ x }) => x),
        ),
        ...categoryTicks(chart, width),
      },
      yaxis: axis(
        chart.y,
        chart.series.flatMap(({ y }) => y),
      ),
      shapes: markers.map(({ x }) => ({
        type: 'line',
        x0: x,
        x1: x,
        yref: 'paper',
        y0: 0,
        y1: 1,
        line: { color: ink, width: 1, dash: 'dot' },
      })),
      annotations: markers.map(({ x, label }) => ({
        x,
        text: literal(label),
        yref: 'paper',
        y: 1,
        xanchor: anchorOf(x, chart),
        yanchor: 'bottom',
        showarrow: false,
      })),
    },
  };
}

/** In pixels: what a legend of more than two rows takes, at two names a row, so that it does not squeeze the plot. */
export const legendRoom = ({ series }: Chart): number =>
  19 * clamp(Math.ceil(series.filter(({ quiet }) => !quiet).length / 2) - 2, 0, 8);
