import { simulationOf } from '#engine/foundation/analysis/summary.ts';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { findAll, type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';
import { allRows, type Cell, cellDetail, type Section, type Table } from '#engine/foundation/exhibits/exhibit.ts';
import { decimalsOf } from '#engine/foundation/exhibits/format.ts';
import { type Shown, type Unit, UNIT_SIZES, withNumbers } from '#engine/foundation/exhibits/units.ts';
import { withExhibits } from './rounding.ts';

const ERROR = /^(its )?sampling error/i;
/** What a simulating analysis shows beside its simulated figures. */
const NOT_SIMULATED = /exact|FFT|premium|latest|chain-ladder|mack|standard formula|level|simulation error/i;
/** The parts of a result that restate a solvency position, which no draw enters. */
const STATED: Record<string, Path[]> = {
  reinsurance: [['stated'], ['programmes', 0]],
  'loss-portfolio-transfer': [0, 1].map((k) => ['effect', 'regimes', k, 'before']),
  'capital-plan': [['years', 0], ['assumptions']],
};
const DEFAULT_SIMULATIONS = 10_000;

const isNumber = (value: unknown): value is number => typeof value === 'number';
const placeOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));
const labelOf = (row: Cell[]): string => String(cellDetail(row[0]).value);

/** An error stands to the right of its figure, or in the row below. */
function errorsIn(table: Table): [figure: number, error: number][] {
  const rows = allRows(table);
  return rows.flatMap((row, r) =>
    table.columns.flatMap(({ label }, c): [number, number][] => {
      const beside = ERROR.test(label) ? row[c - 1] : ERROR.test(labelOf(row)) ? rows[r - 1]?.[c] : undefined;
      const [figure, error] = [cellDetail(beside).value, cellDetail(row[c]).value];
      return isNumber(figure) && isNumber(error) ? [[figure, error]] : [];
    }),
  );
}

/** To a multiple of 10 to the power of `place`, and never with more decimals than it had. */
function roundedAt({ value, format }: Shown, place: number): Partial<Shown> | undefined {
  const decimals = -place - (format === 'percent' ? 2 : 0);
  if (decimals >= decimalsOf(format, value, 0)) return undefined;
  const rounded = Number((Math.round(value / 10 ** place) * 10 ** place).toPrecision(15));
  return { value: rounded, decimals: Math.max(0, decimals) };
}

/**
 * A figure ends at the first digit of its sampling error, wherever it is printed. One whose error is not shown keeps
 * the digits that a relative error of 1/√n leaves: three for 10,000 simulations, and four for a million.
 */
export function toPrecision(sections: Section[], input: JsonObject, result?: unknown): Section[] {
  const tables = sections.flatMap(({ exhibits }) => exhibits.filter((exhibit) => exhibit.type === 'table'));
  const errors = new Map(tables.flatMap(errorsIn));
  const exact = [input, ...(STATED[String(input.kind)] ?? []).map((path) => valueAt(result, path))];
  // Amounts are stored in the document's unit.
  const unit = UNIT_SIZES[(input.unit as Unit | undefined) ?? 'units'];
  const given = new Set(findAll(exact, isNumber).flatMap(({ value }) => [value, value / unit]));
  const digits =
    1 +
    Math.max(
      1,
      placeOf(Math.sqrt(Number(input.simulations ?? simulationOf(input).simulations ?? DEFAULT_SIMULATIONS))),
    );
  return withExhibits(sections, (exhibit) =>
    withNumbers(exhibit, (number, label, row) => {
      const { value, format } = number;
      if (value === 0 || (format !== 'amount' && format !== 'percent')) return undefined;
      if (ERROR.test(label) || ERROR.test(labelOf(row))) return roundedAt(number, placeOf(value) - 1);
      const error = errors.get(value);
      // A figure smaller than its error is not rounded away to nothing.
      if (error !== undefined)
        return error > 0 ? roundedAt(number, Math.min(placeOf(error), placeOf(value))) : undefined;
      // A list of figures names each in its row.
      const name = label === 'Value' ? labelOf(row) : label;
      if (given.has(value) || (NOT_SIMULATED.test(name) && !/ to premium/.test(name))) return undefined;
      // Near 100%, what matters is the rest: 99.97% must not read as certainty.
      const size = format === 'percent' && value > 0.99 && value < 1 ? 10 * (1 - value) : value;
      return roundedAt(number, Math.min(placeOf(size) + 1 - digits, placeOf(value)));
    }),
  );
}
