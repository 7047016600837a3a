import { table } from './build.ts';
import {
  allRows,
  type Cell,
  cellDetail,
  type Exhibit,
  type Format,
  type Section,
  type Table,
  type Value,
} from './exhibit.ts';

interface Placed {
  row: string;
  column: string;
  value: Value;
  format: Format;
}

/** Headline figures, as a table like the others. */
function tableOf(exhibit: Exhibit): Table[] {
  if (exhibit.type !== 'headline') return exhibit.type === 'table' ? [exhibit] : [];
  return [
    table('Headline', exhibit.figures, [
      ['Figure', 'text', ({ label }) => label],
      ['Value', 'number', ({ value, format }) => ({ value, format })],
    ]),
  ];
}

/** In a tree, a name that several rows share comes after that of its parent. */
function rowNames({ rows, total, depths }: Table): string[] {
  const names = allRows({ rows, total }).map(([first]) => String(cellDetail(first).value));
  if (!depths) return names;
  const ancestors: string[] = [];
  return names.map((name, r) => {
    const depth = depths[r] ?? 0;
    const isShared = depth > 0 && names.indexOf(name) !== names.lastIndexOf(name);
    return (ancestors[depth] = isShared ? `${ancestors[depth - 1]} › ${name}` : name);
  });
}

/** Every figure of the tables, by table and then by its row and column labels. */
function figuresOf(sections: Section[]): Map<string, Map<string, Placed>> {
  const tables = sections.flatMap(({ title, exhibits }) =>
    exhibits
      .flatMap(tableOf)
      .map((own) => ({ ...own, title: sections.length > 1 ? `${title}: ${own.title}` : own.title })),
  );
  return new Map(
    tables.map((own) => {
      const [{ title, columns }, names] = [own, rowNames(own)];
      const seen = new Map<string, number>();
      const figures = allRows(own).flatMap((cells, r) => {
        const row = names[r];
        const occurrence = seen.set(row, (seen.get(row) ?? 0) + 1).get(row);
        return columns.slice(1).map(({ label: column, format: usual }, c): [string, Placed] => {
          const { value, format = usual } = cellDetail(cells[c + 1]);
          const repeat = columns.slice(1, c + 1).filter(({ label }) => label === column).length;
          return [JSON.stringify([row, occurrence, column, repeat]), { row, column, value, format }];
        });
      });
      return [title, new Map(figures)];
    }),
  );
}

/** For each table of two runs, the figures that differ. Tables that only one run has come last. */
export function changedFigures(before: Section[], after: Section[], names: [string, string]): Table[] {
  const [old, now] = [figuresOf(before), figuresOf(after)];
  const shared = [...now.keys()].filter((title) => old.has(title));
  return [...new Set([...shared, ...now.keys(), ...old.keys()])].flatMap((title) => {
    const [a, b] = [old.get(title) ?? new Map<string, Placed>(), now.get(title) ?? new Map<string, Placed>()];
    const valueIn = (side: Map<string, Placed>, key: string): Value =>
      side.has(key) ? (side.get(key)?.value ?? null) : '';
    const changed = [...new Map([...a, ...b])]
      .map(([key, place]) => ({ ...place, from: valueIn(a, key), to: valueIn(b, key) }))
      .filter(({ from, to }) => from !== to);
    const shown = (value: Value, format: Format): Cell => ({ value, format });
    return changed.length === 0
      ? []
      : table(title, changed, [
          ['Row', 'text', ({ row, column }) => (column === 'Value' ? row : `${row} › ${column}`)],
          [names[0], 'number', ({ from, format }) => shown(from, format)],
          [names[1], 'number', ({ to, format }) => shown(to, format)],
          [
            'Change',
            'number',
            ({ from, to, format }) =>
              typeof from === 'number' && typeof to === 'number' ? shown(to - from, format) : '',
          ],
        ]);
  });
}
