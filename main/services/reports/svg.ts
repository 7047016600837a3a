import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendPlainComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { CustomSeriesRenderItem, EChartsOption, SeriesOption } from 'echarts/types/dist/shared';
import { type Axis, type Chart, PALETTE, type Series } from '#engine/foundation/exhibits/exhibit.ts';
import { categoriesOf, categoryLabels, legendLabels } from '#engine/foundation/exhibits/labels.ts';
import { type Wording, wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { writable } from './characters.ts';

use([
  BarChart,
  CustomChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendPlainComponent,
  MarkLineComponent,
  SVGRenderer,
]);

const CHART_SIZE = { width: 720, height: 300 };
const MARGIN = { left: 70, right: 24, top: 22 };
/** ECharts' default, which no label changes. */
export const FONT_SIZE = 12;
const LABEL_ROOM = { width: (CHART_SIZE.width - MARGIN.left - MARGIN.right) / FONT_SIZE, depth: 11 };
/** More points than this are drawn as one shape. */
const CLOUD = 500;
const INK = '#44505e';
/** A character that `writable` leaves in no text. */
const GUARD = '\uffff';

/** Making a formatter takes far longer than using it. */
const tickFormats = new Map<string, Intl.NumberFormat>();
const tickWordings = new Map<string, Wording>();

/** 15M in any convention, as in the window. */
function tickText(value: number, style: 'percent' | 'decimal', locale: string): string {
  const notation = Math.abs(value) >= 1e6 ? 'compact' : 'standard';
  const key = `${style} ${notation}`;
  const format = tickFormats.get(key) ?? new Intl.NumberFormat('en', { style, maximumSignificantDigits: 4, notation });
  tickFormats.set(key, format);
  const wording = tickWordings.get(locale) ?? wordingOf(locale);
  tickWordings.set(locale, wording);
  return wording(format.format(value));
}

function axisOption({ label, format, log }: Axis, locale: string, more: object): object {
  const tick = (value: number): string => tickText(value, format === 'percent' ? 'percent' : 'decimal', locale);
  const common = {
    name: label,
    nameLocation: 'middle',
    nameTextStyle: { color: INK },
    splitLine: { lineStyle: { color: '#e6eaef' } },
    ...more,
  };
  if (format === 'text') return { ...common, type: 'category', axisLine: { onZero: false } };
  return {
    ...common,
    type: log ? 'log' : 'value',
    minInterval: format === 'count' ? 1 : undefined,
    axisLine: { onZero: false },
    axisLabel: { formatter: tick, color: INK },
  };
}

/** Bands and floating bars, which echarts has no series for. */
function spanOption({ name, mark, x, y, base = [] }: Series, colour: string): SeriesOption {
  const data = x.flatMap((at, k) => (y[k] === null || base[k] === null ? [] : [[at, base[k], y[k]]]));
  const renderItem: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    if (mark === 'band') {
      const edge = (side: 1 | 2): number[][] => data.map((point) => api.coord([point[0], point[side]]));
      return dataIndex
        ? undefined
        : {
            type: 'polygon',
            shape: { points: [...edge(1), ...edge(2).reverse()] },
            style: { fill: colour, opacity: 0.16 },
          };
    }
    const [from, to] = [1, 2].map((side) => api.coord([api.value(0), api.value(side)]));
    const width = Math.min(70, 0.6 * (api.size?.([1, 0]) as number[])[0]);
    return {
      type: 'rect',
      shape: {
        x: from[0] - width / 2,
        y: Math.min(from[1], to[1]),
        width,
        height: Math.max(0.5, Math.abs(to[1] - from[1])),
      },
      style: { fill: colour },
    };
  };
  return { type: 'custom', name, data, renderItem, encode: { x: 0, y: [1, 2] }, color: colour };
}

/** Many points as the round ends of one path, since an element for each is slow to draw and to print. */
function cloudOption({ name, x, y }: Series, colour: string): SeriesOption {
  const data = x.flatMap((at, k) => (y[k] === null ? [] : [[at, y[k]]]));
  const renderItem: CustomSeriesRenderItem = ({ dataIndexInside }, api) => {
    if (dataIndexInside) return undefined;
    const dots = data.map((point) => api.coord(point)).filter((place) => place.every(Number.isFinite));
    return {
      type: 'path',
      shape: { pathData: dots.map(([left, top]) => `M${left.toFixed(1)} ${top.toFixed(1)}h0.1`).join('') },
      style: { fill: 'none', stroke: colour, lineWidth: 4, lineCap: 'round', opacity: 0.8 },
    };
  };
  // ECharts is given only the outermost, which set the axes.
  const outermost = [0, 1].flatMap((side) => {
    const sorted = data.toSorted((a, b) => Number(a[side]) - Number(b[side]));
    return [...sorted.slice(0, 1), ...sorted.slice(-1)];
  });
  return { type: 'custom', name, data: outermost, renderItem, color: colour };
}

function seriesOption(series: Series, index: number, { stacked }: Chart): SeriesOption {
  const { name, mark, x, y } = series;
  const color = PALETTE[(series.colour ?? index) % PALETTE.length];
  if (series.base) return spanOption(series, color);
  if (mark === 'points' && x.length > CLOUD) return cloudOption(series, color);
  const data = x.map((at, k) => [at, y[k]]);
  if (mark === 'bar')
    return {
      type: 'bar',
      name,
      data,
      color,
      stack: stacked ? 'all' : undefined,
      barMaxWidth: 60,
      barCategoryGap: x.length > 40 ? '8%' : '30%',
      barGap: '8%',
    };
  if (mark === 'points') return { type: 'scatter', name, data, color, symbolSize: x.length > 1 ? 6 : 12 };
  return {
    type: 'line',
    name,
    data,
    color,
    showSymbol: x.length <= 20 && !series.quiet,
    symbol: 'circle',
    lineStyle: { type: mark === 'dashed' ? 'dashed' : 'solid', width: series.quiet ? 1 : 2 },
  };
}

/** ECharts keeps the width of each line of text in a plain object, where "__proto__" would alter every object. */
function safeLabel(text: string): string {
  return writable(text).replace(/[^\n]+/g, (line) => (line in Object.prototype ? line + GUARD : line));
}

function withSafeLabels({ x, y, series, markers, ...rest }: Chart): Chart {
  const labelled = <T extends { label: string }>(part: T): T => ({ ...part, label: safeLabel(part.label) });
  const named = (own: Series): Series => ({
    ...own,
    name: safeLabel(own.name),
    // ECharts would take a number among categories for a position.
    x: own.x.map((at) => (typeof at === 'string' || x.format === 'text' ? safeLabel(String(at)) : at)),
  });
  return { ...rest, x: labelled(x), y: labelled(y), series: series.map(named), markers: markers?.map(labelled) };
}

/** A chart as vector graphics, drawn without a browser. */
export function chartSvg(chart: Chart, locale: string): string {
  return draw(withSafeLabels(chart), locale).replaceAll(GUARD, '');
}

/** A cut or a line break can make a line that needs a guard of its own. */
const guardedAgain = (text: string): string => safeLabel(text.replaceAll(GUARD, ''));

/** The axis's categories and labels, the height that they need beyond one line, and how far a slant reaches to the left. */
function categoryOption(chart: Chart): { option: object; extra: number; reach: number } {
  const data = categoriesOf(chart);
  if (data.length === 0) return { option: {}, extra: 0, reach: 0 };
  const { lines, angle, step, depth } = categoryLabels(
    data.map((name) => name.replaceAll(GUARD, '')),
    LABEL_ROOM,
  );
  const labels = new Map(data.map((name, k) => [name, guardedAgain(lines[k].join('\n'))]));
  const axisLabel = { interval: step - 1, rotate: angle, formatter: (name: string) => labels.get(name) };
  return {
    option: { data, axisLabel },
    extra: Math.ceil((depth - 1) * FONT_SIZE),
    reach: angle === 45 ? depth * FONT_SIZE : 0,
  };
}

function draw(chart: Chart, locale: string): string {
  const named = chart.series.filter(({ quiet }) => !quiet).map(({ name }) => name);
  const legend = legendLabels(chart);
  const legendText = (name: string): string => guardedAgain(legend.get(name) ?? name);
  const legendRows = Math.ceil((named.map(legendText).join('').length + 7 * named.length) / 100);
  const { option: categories, extra, reach } = categoryOption(chart);
  const markLine = {
    symbol: 'none',
    lineStyle: { color: INK },
    data: (chart.markers ?? []).map(({ x, label }) => ({ xAxis: x, label: { formatter: () => label, color: INK } })),
  };
  const hasBars = chart.series.some(({ mark }) => mark === 'bar');
  const numbers = chart.series.flatMap(({ x }) => x).filter((at) => typeof at === 'number');
  const option = {
    animation: false,
    textStyle: { fontFamily: 'sans-serif' },
    grid: {
      ...MARGIN,
      left: Math.max(MARGIN.left, reach),
      bottom: extra + (named.length > 1 ? 48 + 21 * legendRows : 44),
    },
    legend: {
      show: named.length > 1,
      data: named,
      formatter: legendText,
      bottom: 0,
      itemGap: 18,
      itemWidth: 14,
      itemHeight: 9,
      textStyle: { color: INK },
    },
    xAxis: axisOption(chart.x, locale, { nameGap: 26 + extra, ...categories, scale: !numbers.includes(0) }),
    yAxis: axisOption(chart.y, locale, { nameGap: 54, scale: !hasBars }),
    series: chart.series.map((series, index) => ({
      ...seriesOption(series, index, chart),
      ...(index === 0 ? { markLine } : {}),
    })),
  };
  const canvas = init(null, null, {
    renderer: 'svg',
    ssr: true,
    width: CHART_SIZE.width,
    height: CHART_SIZE.height + extra,
  });
  try {
    canvas.setOption(option as EChartsOption);
    // The style sheet and these attributes only serve hovering.
    return canvas
      .renderToSVGString()
      .replace(/<style[^]*?<\/style>/, '')
      .replace(/<path [^>]*>/g, (tag) => tag.replace(/ (ecmeta_\w+|class|pointer-events)="[^"]*"/g, ''));
  } finally {
    canvas.dispose();
  }
}
