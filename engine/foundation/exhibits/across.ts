import { type ColumnSpec, type Maybe, present, table } from './build.ts';
import type { Cell, Format, Table } from './exhibit.ts';

export type Measure<T> = [label: string, format: Format, of: (item: T) => number | null | '' | undefined];

/** A column for each item and a row for each measure, as rival quotes or a plan's years are laid out. */
export function across<T>(
  title: string,
  items: T[],
  heading: (item: T) => string,
  given: Maybe<Measure<T>>[],
  note?: string,
): Table {
  const measures = present(given);
  const shared = measures.some(([, format]) => format === 'amount') ? 'amount' : measures[0][1];
  const column = (item: T): ColumnSpec<Measure<T>> => [
    heading(item),
    shared,
    ([, format, of]): Cell => {
      const value = of(item);
      return { value: value === undefined ? '' : value, format };
    },
  ];
  return table(title, measures, [['', 'text', ([label]) => label], ...items.map(column)], { note });
}
