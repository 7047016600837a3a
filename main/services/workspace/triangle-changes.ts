import type { Path } from '#engine/foundation/documents/input-error.ts';
import { differences, isObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { cellName, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { BLANK, changeText, quoted, type Wording } from './change-wording.ts';
import { readTriangle, rowsIn } from './triangle-cells.ts';

const SETTINGS: Record<string, string> = {
  valuationDate: 'Valuation date',
  firstPeriod: 'First origin starts',
  originGrain: 'Origin grain',
  developmentGrain: 'Development grain',
  firstAge: 'First age',
  yearEndMonth: 'Year-end month',
};

/** Fields that are described in their own way, or are no part of the data. */
const NOT_SETTINGS = ['values', 'premium', 'origins', 'incremental', 'notes'];

interface Pair {
  before: Triangle;
  after: Triangle;
  /** For each origin after, its row before or -1. */
  rows: number[];
}

/** A cell as it was typed: text in a number's place is stored too. */
type Typed = number | string | null;

interface Edit {
  origin: number;
  age: number;
  before: Typed;
  after: Typed;
}

/** Where no origin came or went, rows are compared by position, so that relabelling them changes no cell. */
function paired(before: Triangle, after: Triangle): Pair {
  const { length } = after.values;
  const rows = rowsIn(after, before);
  const isShifted = rows.some((row, i) => row >= 0 && row !== i && after.values[i][0] === before.values[row][0]);
  const isSameSize = length === before.values.length && !isShifted;
  return { before, after, rows: isSameSize ? range(length) : rows };
}

function typedAt(stored: unknown, path: Path): Typed[] {
  return listOf(valueAt(stored, path)).map((cell) =>
    typeof cell === 'number' || typeof cell === 'string' ? cell : null,
  );
}

function editsOf(origin: number, before: Typed[], after: Typed[]): Edit[] {
  const edits: Edit[] = [];
  for (let age = 0; age < Math.max(before.length, after.length); age++) {
    if ((before[age] ?? null) !== (after[age] ?? null))
      edits.push({ origin, age, before: before[age] ?? null, after: after[age] ?? null });
  }
  return edits;
}

function countText(edits: Edit[], noun: string): string[] {
  const verbOf = ({ before, after }: Edit): string =>
    before === null ? 'added' : after === null ? 'cleared' : 'changed';
  return [...Map.groupBy(edits, verbOf)].map(
    ([verb, { length }]) => `${length} ${noun}${length === 1 ? '' : 's'} ${verb}`,
  );
}

function editText(edits: Edit[], noun: string, place: (edit: Edit) => string, wording: Wording): string[] {
  if (edits.length > wording.mostCells) return countText(edits, noun);
  const text = (cell: Typed): string =>
    cell === null ? BLANK : typeof cell === 'string' ? quoted(cell) : wording.number(cell);
  return edits.flatMap((edit) => changeText(place(edit), text(edit.before), text(edit.after)));
}

function amountChanges(before: unknown, after: unknown, pair: Pair, wording: Wording): string[] {
  const shape = shapeOf(pair.after);
  const cells = pair.rows.flatMap((row, i) =>
    editsOf(i, typedAt(before, ['values', row]), typedAt(after, ['values', i])),
  );
  const [old, now] = [before, after].map((own) => typedAt(own, ['premium']));
  const premiums = pair.rows.flatMap((row, i) => editsOf(i, [old[row]], [now[i]]));
  return [
    ...editText(cells, 'cell', ({ origin, age }) => cellName(shape, origin, age), wording),
    ...editText(premiums, 'premium', ({ origin }) => `Premium of origin ${shape.labels[origin]}`, wording),
  ];
}

function originChanges({ before, after, rows }: Pair, wording: Wording): string[] {
  const [old, now] = [shapeOf(before).labels, shapeOf(after).labels];
  const added = now.filter((_, i) => rows[i] < 0);
  const removed = old.filter((_, row) => !rows.includes(row));
  const isLabelled = Boolean(before.origins ?? after.origins);
  const renamed = now.flatMap((label, i) =>
    isLabelled && rows[i] >= 0 ? changeText('Origin', old[rows[i]], label) : [],
  );
  return [
    ...(added.length ? [`Origin ${listText(added, 3)} added`] : []),
    ...(removed.length ? [`Origin ${listText(removed, 3)} removed`] : []),
    ...(renamed.length > wording.mostCells ? [`${renamed.length} origins relabelled`] : renamed),
  ];
}

function settingChanges(before: unknown, after: unknown): string[] {
  const basis = (own: unknown): string => (valueAt(own, ['incremental']) ? 'incremental' : 'cumulative');
  const text = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? BLANK));
  const keys = Object.keys({ ...(isObject(before) && before), ...(isObject(after) && after) });
  const settings = keys.filter((key) => !NOT_SETTINGS.includes(key));
  const title = (key: string): string =>
    Object.hasOwn(SETTINGS, key) ? SETTINGS[key] : key.charAt(0).toUpperCase() + key.slice(1);
  return [
    ...changeText('Amounts', basis(before), basis(after)),
    ...settings.flatMap((key) => changeText(title(key), text(valueAt(before, [key])), text(valueAt(after, [key])))),
  ];
}

export function triangleChanges(before: unknown, after: unknown, wording: Wording): string[] {
  const pair = paired(readTriangle(before), readTriangle(after));
  const changes = [
    ...settingChanges(before, after),
    ...originChanges(pair, wording),
    ...amountChanges(before, after, pair, wording),
  ];
  const [oldNotes, notes] = [before, after].map((own) => listOf(valueAt(own, ['notes'])));
  return changes.length === 0 && differences(oldNotes, notes).length ? ['The import’s notes changed'] : changes;
}
