import { type Chart, PALETTE, type Series } from '#engine/foundation/exhibits/exhibit.ts';

/** A series of a kind that Excel has. A `spacer` is an unseen bar that lifts those stacked on it. */
export interface Trace extends Pick<Series, 'name' | 'x' | 'y' | 'quiet'> {
  mark: 'line' | 'dashed' | 'bar' | 'points' | 'spacer';
  colour: string;
}

export interface Plot {
  chart: Chart;
  /** Shared by every trace. Without them, each has its own x, and the chart is a scatter chart. */
  categories?: (number | string)[];
  stacked: boolean;
  traces: Trace[];
}

/** Excel's limit. */
const MOST_SERIES = 255;

/** Excel stacks upwards and downwards from zero, so a bar that crosses it is drawn in two parts. */
function floatingBars({ name, x, y, base = [] }: Series, colour: string): Trace[] {
  const part = (of: (low: number, high: number) => number): Trace['y'] =>
    y.map((top, k) => {
      const start = base[k];
      return top === null || start === null ? null : of(Math.min(start, top), Math.max(start, top)) || null;
    });
  const common = { x, colour, quiet: true };
  const spacer = part((low, high) => Math.max(low, 0) + Math.min(high, 0));
  const traces: Trace[] = [
    { ...common, name: `${name}, from`, mark: 'spacer', y: spacer },
    { ...common, name, mark: 'bar', quiet: false, y: part((low, high) => Math.max(high, 0) - Math.max(low, 0)) },
    {
      ...common,
      name: `${name}, below zero`,
      mark: 'bar',
      y: part((low, high) => Math.min(low, 0) - Math.min(high, 0)),
    },
  ];
  return traces.filter((trace) => !trace.quiet || trace.y.some(Boolean));
}

function tracesOf(series: Series, index: number): Trace[] {
  const { name, mark, x, y, base, quiet } = series;
  const colour = PALETTE[(series.colour ?? index) % PALETTE.length].slice(1);
  if (mark !== 'band') return base ? floatingBars(series, colour) : [{ name, mark, x, y, quiet, colour }];
  return [
    { name, mark: 'dashed', x, y, quiet, colour },
    { name: `${name}, from`, mark: 'dashed', x, y: base ?? [], quiet: true, colour },
  ];
}

export function plotOf(whole: Chart): Plot {
  const all = whole.series.flatMap(tracesOf).filter(({ x }) => x.length > 0);
  const traces = all.slice(0, MOST_SERIES);
  const cut = all.length > traces.length ? ` (the first ${MOST_SERIES} of ${all.length} series)` : '';
  const chart = { ...whole, title: whole.title + cut };
  const stacked = Boolean(chart.stacked) || chart.series.some(({ mark, base }) => mark === 'bar' && base);
  if (chart.x.format !== 'text' && traces.every(({ mark }) => mark !== 'bar')) return { chart, stacked, traces };
  // A repeated label, such as two steps of one name, is a category of its own.
  const keysOf = ({ x }: Trace): string[] => {
    const seen = new Map<number | string, number>();
    return x.map((at) => `${seen.set(at, (seen.get(at) ?? 0) + 1).get(at)} ${at}`);
  };
  const places = [...new Map(traces.flatMap((trace) => keysOf(trace).map((key, k) => [key, trace.x[k]] as const)))];
  if (chart.x.format !== 'text') places.sort(([, a], [, b]) => Number(a) - Number(b));
  const categories = places.map(([, at]) => at);
  const aligned = traces.map((trace) => {
    const values = new Map(keysOf(trace).map((key, k) => [key, trace.y[k]]));
    return { ...trace, x: categories, y: places.map(([key]) => values.get(key) ?? null) };
  });
  return { chart, categories, stacked, traces: aligned };
}
