import { isObject, listOf, valueAt } from '../documents/json.ts';
import type { Cell, Exhibit, Section, Table } from '../exhibits/exhibit.ts';
import { amountText, formatValue, percentText } from '../exhibits/format.ts';
import { childrenOf, columnsOf, type Field, leavesOf } from '../inputs/field.ts';
import { largest, range } from '../numerics/arrays.ts';
import { triangleTable } from '../triangle/exhibits.ts';
import type { Triangle } from '../triangle/schema.ts';
import { type Shape, shapeOf, stepName } from '../triangle/shape.ts';

const LONGEST_LIST = 400;
/** Of all triangles together: twice what any report prints. Those that come later are only named. */
const MOST_CELLS = 4_000_000;

function cellOf(field: Field, value: unknown): Cell {
  if (value === undefined || value === null) return '';
  if (field.widget === 'year') return String(value);
  if (typeof value === 'number')
    return { value, format: field.unit === 'amount' ? 'number' : (field.unit ?? 'number') };
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string') return field.labels?.[value] ?? value;
  if (field.type === 'numbers') {
    const list = listOf(value) as (number | null)[];
    const shown = list
      .slice(0, LONGEST_LIST)
      .map((entry) => (field.unit === 'percent' && entry !== null ? percentText(entry) : formatValue(entry, 'number')));
    return (shown.join('; ') || 'none') + (list.length > LONGEST_LIST ? `; … (${list.length} in all)` : '');
  }
  if (field.widget === 'triangle') return `${listOf(valueAt(value, ['values'])).length} origins`;
  if (Array.isArray(value)) return value.map((entry) => plain(entry)).join('; ');
  return plain(value);
}

function plain(value: unknown): string {
  if (Array.isArray(value)) return value.map(plain).join(', ');
  if (!isObject(value)) return String(value);
  return Object.entries(value)
    .map(([key, entry]) => `${key}: ${plain(entry)}`)
    .join(', ');
}

/** A judgement's origin and age are indices in a document, and the triangle's own labels in a report. */
function axisOf(
  { widget }: Field,
  shape: Shape | undefined,
): { label: string; name(index: number): string } | undefined {
  if (shape && widget === 'origin') return { label: 'Origin', name: (index) => shape.labels[index] };
  return shape && widget === 'step' ? { label: 'Months', name: (index) => stepName(shape, index) } : undefined;
}

function rowsTable(title: string, row: Field, values: unknown[], shape: Shape | undefined): Table {
  const given = columnsOf(row, values).filter(({ path }) => values.some((value) => valueAt(value, path) !== undefined));
  const rows = values.map((value) => {
    const own = new Map(leavesOf(row, value).map((leaf) => [leaf.path.join(), leaf.field]));
    return given.map(({ path, field }) => {
      const entry = valueAt(value, path);
      return axisOf(field, shape)?.name(entry as number) ?? cellOf(own.get(path.join()) ?? field, entry);
    });
  });
  const columns = given.map(({ field }) => ({
    label: axisOf(field, shape)?.label ?? field.title,
    format: field.type === 'number' && !axisOf(field, shape) ? (field.unit ?? 'number') : ('text' as const),
  }));
  return { type: 'table', title, columns, rows };
}

function firstRows(title: string, field: Field & { type: 'rows' }, values: unknown[], shape?: Shape): Table {
  const { row, printed = Infinity } = field;
  if (values.length <= printed) return rowsTable(title, row, values, shape);
  const note = `The first ${amountText(printed)} of ${amountText(values.length)} rows. The stored input has them all.`;
  return { ...rowsTable(title, row, values.slice(0, printed), shape), note };
}

function matrixTable(title: string, field: Field, matrix: number[][], root: unknown): Table {
  const named = listOf(valueAt(root, (field.namesFrom ?? '').split('.')));
  const name = (i: number): string => String(field.labels?.[i] ?? valueAt(named[i], ['name']) ?? i + 1);
  const format = field.unit ?? 'number';
  const columns = range(largest(matrix.map((row) => row.length))).map((j) => ({ label: name(j), format }));
  const rows = matrix.map((row, i) => [name(i), ...columns.map((_, j) => row[j] ?? '')]);
  return { type: 'table', title, columns: [{ label: '', format: 'text' }, ...columns], rows };
}

/** How a subject prints the rows of its own widget. */
type Printers = Partial<Record<NonNullable<Field['widget']>, (title: string, rows: never) => Table>>;

/** Every input of a run under the labels of its form, so that a report states its data and judgements in full. */
export function inputExhibits(form: Field, input: unknown, printers: Printers = {}): Section {
  const settings: Cell[][] = [];
  const tables: Exhibit[] = [];
  let cells = 0;
  const hasRoomFor = (triangle: Triangle): boolean =>
    (cells += triangle.values.length * shapeOf(triangle).width) <= MOST_CELLS;
  const visit = (field: Field, value: unknown, titles: string[], root: unknown, shape?: Shape): void => {
    const title = titles.filter((word, i) => word !== titles[i - 1]).join(' › ');
    if (value === undefined || (field.type === 'rows' && listOf(value).length === 0)) return;
    const print = field.widget && printers[field.widget];
    if (print) tables.push(print(title, value as never));
    else if (field.widget === 'triangle') {
      if (hasRoomFor(value as Triangle)) tables.push(triangleTable(title, value as Triangle));
      else settings.push([title, `${String(cellOf(field, value))}, in the stored input`]);
    } else if (field.type === 'matrix') tables.push(matrixTable(title, field, value as number[][], root));
    else if (field.type === 'rows' && field.widget === 'cards') {
      listOf(value).forEach((row, i) =>
        visit(field.row, row, [...titles, String(valueAt(row, ['name']) ?? i + 1)], root),
      );
    } else if (field.type === 'rows' && field.row.type !== 'text')
      tables.push(firstRows(title, field, listOf(value), shape));
    else if (field.type === 'group' || field.type === 'variants') {
      const scope = field.widget === 'portfolio' ? value : root;
      const triangle = valueAt(value, ['triangle']) as Triangle | undefined;
      const axes = triangle ? shapeOf(triangle) : shape;
      for (const [key, child] of childrenOf(field, value)) {
        if (key !== 'name' && child.widget !== 'hidden')
          visit(child, valueAt(value, [key]), [...titles, child.title || key], scope, axes);
      }
    } else settings.push([title + (field.suffix ? ` (${field.suffix})` : ''), cellOf(field, value)]);
  };
  visit(form, input, [], input);
  const columns = [
    { label: 'Setting', format: 'text' as const },
    { label: 'Value', format: 'text' as const },
  ];
  const table: Exhibit[] = settings.length ? [{ type: 'table', title: 'Settings', columns, rows: settings }] : [];
  return { title: 'Data and judgements', exhibits: [...table, ...tables] };
}
