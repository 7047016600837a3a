import { refuse } from '../documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '../documents/warning.ts';
import { listText } from '../exhibits/format.ts';
import type { Triangle } from './schema.ts';
import { ageMonths, cellName, lastDue, latestIndex, type Shape, shapeOf } from './shape.ts';

export type Row = (number | null)[];

export interface Origin {
  /** Cumulative, ending at the latest cell. */
  row: Row;
  latest: number;
  age: number;
  /** The age index of the valuation date: beyond `age` where the latest cells are missing or the triangle is cut off. */
  due: number;
  /** The part of the latest cell's period that has passed: below 1 on a short last diagonal. */
  elapsed: number;
}

/** A checked, cumulative triangle, as the reserving methods use it. */
export interface Losses extends Shape {
  origins: Origin[];
  warnings: Warning[];
}

export function hasShortDiagonal({ origins }: Losses): boolean {
  return origins.some(({ elapsed }) => elapsed < 1);
}

/** The periods between an origin's latest cell and the valuation date, for which no amount is given. */
export function missingPeriodsOf({ age, due }: Origin, { width }: Shape): number {
  return Math.min(due, width - 1) - age;
}

export function cumulated(row: Row): Row {
  let total: number | null = 0;
  return row.map((value) => (total = value === null || total === null ? null : total + value));
}

/** The increment after a missing cell is unknown. */
export function increments(row: Row): Row {
  return row.map((value, age) => {
    const before = age === 0 ? 0 : row[age - 1];
    return value === null || before === null ? null : value - before;
  });
}

function checkLengths({ values, origins, premium, originGrain = 'year' }: Triangle, shape: Shape): void {
  if (origins && origins.length !== values.length)
    refuse(['origins'], `must have ${values.length} labels, one for each row`);
  if (premium && premium.length !== values.length)
    refuse(['premium'], `must have ${values.length} amounts, one for each row`);
  if (shape.stepMonths > shape.originMonths) {
    refuse(['developmentGrain'], `cannot be coarser than the origin grain (${originGrain})`);
  }
  if (values.every((row) => latestIndex(row) < 0)) refuse(['values'], 'the triangle is empty');
}

function originOf({ values, incremental, valuationDate }: Triangle, shape: Shape, i: number): Origin {
  const given = values[i].slice(0, latestIndex(values[i]) + 1);
  const due = lastDue(shape, given, i);
  if (given.length - 1 > due) {
    refuse(
      ['values', i, due + 1],
      `${cellName(shape, i, due + 1)} is after the valuation date ${valuationDate}: move the date or clear the cell`,
    );
  }
  if (incremental && given.includes(null)) {
    const gap = given.indexOf(null);
    refuse(
      ['values', i, gap],
      `the increment of ${cellName(shape, i, gap)} is missing, so later cumulative amounts are unknown: enter it, or 0 if nothing moved`,
    );
  }
  const row = incremental ? cumulated(given) : given;
  const age = row.length ? row.length - 1 : Math.max(0, Math.min(due, shape.width - 1));
  const short = shape.valuationAges && age === due ? ageMonths(shape, age) - shape.valuationAges[i] : 0;
  const elapsed = short > 1e-9 ? 1 - short / (age === 0 ? shape.firstAge : shape.stepMonths) : 1;
  return { row, latest: row[age] ?? 0, age, due: Math.max(due, age), elapsed };
}

function dataWarnings(triangle: Triangle, shape: Shape, origins: Origin[]): Warning[] {
  const warnings: Warning[] = [];
  const [negative, falling, vanished]: string[][] = [[], [], []];
  let [moves, falls] = [0, 0];
  origins.forEach(({ row }, i) =>
    row.forEach((value, age) => {
      const before = row[age - 1];
      if (value === null) return;
      if (value < 0) negative.push(cellName(shape, i, age));
      if (before === null || before === undefined || value === before) return;
      moves++;
      if (value > before) return;
      falls++;
      (value === 0 ? vanished : falling).push(cellName(shape, i, age));
    }),
  );
  const say = (cells: string[], sentence: (list: string) => Warning): void => {
    if (cells.length) warnings.push(sentence(listText(cells, 4)));
  };
  if (triangle.incremental === undefined && falls > 0.6 * moves && falls > 1) {
    warnings.push(
      checkThis(
        `${falls} of ${moves} amounts fall with age, so they look incremental, but they are read as cumulative. Declare the triangle incremental if it is.`,
      ),
    );
  } else say(falling, (cells) => noteThat(`Negative increments are kept: ${cells}.`));
  say(vanished, (cells) =>
    checkThis(
      `The cumulative amount falls to zero for ${cells}. If a cell is missing or in the future, leave it blank.`,
    ),
  );
  say(negative, (cells) => checkThis(`Negative cumulative amounts are kept: ${cells}.`));
  const { length } = origins;
  const isFlat = ({ row }: Origin, i: number): boolean =>
    row.length === shape.width &&
    row.slice(Math.max(0, length - 1 - i)).every((value) => value === row[shape.width - 1]);
  if (length > 2 && length >= shape.width && moves > 0 && origins.every(isFlat)) {
    warnings.push(
      checkThis(
        'Every origin repeats one amount from the diagonal on, as a running sum in a spreadsheet does. If those cells are the future, give the valuation date or leave them blank.',
      ),
    );
  }
  const labelsWhere = (test: (origin: Origin) => boolean): string[] => shape.labels.filter((_, i) => test(origins[i]));
  say(
    labelsWhere(({ row }) => row.length === 0),
    (list) => checkThis(`No amounts are given for origin ${list}: its latest amount is taken as zero.`),
  );
  say(
    labelsWhere(({ row, age, due }) => row.length > 0 && age < Math.min(due, shape.width - 1)),
    (list) =>
      checkThis(
        `The amount at the valuation date is missing for origin ${list}: it is projected from its latest known cell.`,
      ),
  );
  return warnings;
}

export function lossesOf(triangle: Triangle): Losses {
  const shape = shapeOf(triangle);
  checkLengths(triangle, shape);
  const origins = triangle.values.map((_, i) => originOf(triangle, shape, i));
  if (!shape.valuationAges) {
    // Rows that stop at the last age have gone on ageing: place them behind the younger rows.
    for (let i = origins.length - 2; i >= 0; i--) {
      if (origins[i].age < shape.width - 1) continue;
      origins[i].due = Math.max(origins[i].due, origins[i + 1].due + shape.originMonths / shape.stepMonths);
    }
  }
  return {
    ...shape,
    origins,
    warnings: [...(triangle.notes ?? []).map(noteThat), ...dataWarnings(triangle, shape, origins)],
  };
}

/** The triangle as it stood this many development periods ago. */
export function earlier(losses: Losses, periods: number): Losses {
  const kept = losses.origins.flatMap(({ row, due }, i) => {
    const cut = row.slice(0, Math.max(0, due - periods + 1));
    const age = latestIndex(cut);
    if (age < 0) return [];
    const origin = { row: cut.slice(0, age + 1), latest: cut[age] ?? 0, age, due: due - periods, elapsed: 1 };
    return [{ origin, label: losses.labels[i] }];
  });
  const origins = kept.map(({ origin }) => origin);
  const width = Math.max(1, ...origins.map(({ age }) => age + 1));
  return { ...losses, origins, width, labels: kept.map(({ label }) => label), valuationAges: undefined, warnings: [] };
}
