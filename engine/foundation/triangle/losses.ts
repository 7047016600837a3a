import { refuse } from '../documents/input-error.ts';
import { noteThat, type Warning } from '../documents/warning.ts';
import { dataWarnings } from './data-warnings.ts';
import type { Origin, Row } from './origin.ts';
import type { Triangle } from './schema.ts';
import { ageMonths, cellName, lastDue, latestIndex, type Shape, shapeOf } from './shape.ts';

/** A checked, cumulative triangle, as the reserving methods use it. */
export interface Losses extends Shape {
  origins: Origin[];
  warnings: Warning[];
}

export function hasShortDiagonal({ origins }: Losses): boolean {
  return origins.some(({ elapsed }) => elapsed < 1);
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

export function lossesOf(triangle: Triangle, { mayFall = false } = {}): Losses {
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
    warnings: [...(triangle.notes ?? []).map(noteThat), ...dataWarnings(triangle, shape, origins, mayFall)],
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
