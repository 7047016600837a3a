import type { Axis, Cell, Chart, Exhibit, Figure, Format, Headline, Section, Series, Table, Value } from './exhibit.ts';

export type ColumnSpec<T> = [label: string, format: Format, cell: (item: T, index: number) => Cell];

/** Something left out of a list when its condition fails. */
export type Maybe<T> = T | false | null | undefined;

export function present<T>(items: Maybe<T>[]): T[] {
  return items.filter((item): item is T => Boolean(item));
}

export function table<T>(
  title: string,
  items: readonly T[],
  specs: Maybe<ColumnSpec<T>>[],
  options: { total?: T; note?: string; depths?: number[] } = {},
): Table {
  const columns = present(specs);
  const row = (item: T, index: number): Cell[] => columns.map(([, , cell]) => cell(item, index));
  return {
    type: 'table',
    title,
    columns: columns.map(([label, format]) => ({ label, format })),
    rows: items.map(row),
    total: options.total === undefined ? undefined : row(options.total, items.length),
    note: options.note,
    depths: options.depths,
  };
}

export type FigureSpec = [label: string, value: Value, format: Format, note?: string];

export function headline(...specs: Maybe<FigureSpec>[]): Headline {
  const figures = present(specs).map(([label, value, format, note]): Figure => ({ label, value, format, note }));
  return { type: 'headline', figures };
}

/** Labelled figures of mixed formats, one a row. */
export function figureTable(title: string, specs: Maybe<FigureSpec>[], note?: string): Table {
  const figures = present(specs);
  return table(
    title,
    figures,
    [
      ['Item', 'text', ([label]) => label],
      ['Value', 'number', ([, value, format]) => ({ value, format })],
      figures.some((figure) => figure[3]) && ['Basis', 'text', (figure) => figure[3] ?? ''],
    ],
    { note },
  );
}

type AxisSpec = [label: string, format: Format, scale?: 'log'];

export function chart(
  title: string,
  x: AxisSpec,
  y: AxisSpec,
  series: Maybe<Series>[],
  options: Pick<Chart, 'stacked' | 'markers' | 'note'> = {},
): Chart {
  const axis = ([label, format, scale]: AxisSpec): Axis => ({ label, format, log: scale ? true : undefined });
  return { type: 'chart', title, x: axis(x), y: axis(y), series: present(series), ...options };
}

export function series<T>(
  name: string,
  mark: Series['mark'],
  items: readonly T[],
  x: (item: T, index: number) => number | string,
  y: (item: T, index: number) => number | null,
  more: Partial<Series> = {},
): Series {
  return { name, mark, x: items.map(x), y: items.map(y), ...more };
}

/** One bar for each labelled amount. */
export function barChart(title: string, y: AxisSpec, bars: Maybe<[string, number | null]>[]): Chart {
  return chart(title, ['', 'text'], y, [
    series(
      y[0],
      'bar',
      present(bars),
      ([label]) => label,
      ([, value]) => value,
    ),
  ]);
}

/** Steps float from the running total; a step marked as a total stands on the axis. */
export function waterfall(title: string, unit: string, steps: [label: string, value: number, total?: true][]): Chart {
  let running = 0;
  const bars = steps.map(([label, value, total]) => {
    const base = total ? 0 : running;
    running = base + value;
    return { label, base, top: running, kind: total ? 0 : value >= 0 ? 1 : 2 };
  });
  const drawn = ['Total', 'Increase', 'Decrease'].map((name, kind) =>
    series(
      name,
      'bar',
      bars,
      (bar) => bar.label,
      (bar) => (bar.kind === kind ? bar.top : null),
      { base: bars.map((bar) => (bar.kind === kind ? bar.base : null)) },
    ),
  );
  return chart(title, ['', 'text'], [unit, 'amount'], drawn, { stacked: true });
}

export function section(title: string, ...exhibits: Maybe<Exhibit>[]): Section {
  return { title, exhibits: present(exhibits) };
}

/** A figure, or its absence with the reason. */
export function orReason(value: number | null, reason: string | undefined): Cell {
  return value === null && reason ? { value, note: reason } : value;
}
