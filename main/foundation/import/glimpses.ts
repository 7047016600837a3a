import type { Curve } from '#engine/foundation/curves/schema.ts';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { type ColumnSpec, present, table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cumulated } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { ageMonths, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { answered, type Choice, type ImportOptions, Question } from './sheets/options.ts';
import { emptyTrace, type NamedTriangle } from './sheets/reading.ts';
import { firstRows, type Source } from './sheets/sheet.ts';
import { type Imported, readSource, type Target } from './targets.ts';

// What each answer to a question would give, in a few cells.

const MOST = { choices: 6, rows: 5000, lines: 5, questions: 4 };

export interface Glimpsed extends Choice {
  /** The start of the result, or why there is none. */
  preview?: Table | string;
}

function ofTriangles(triangles: NamedTriangle[], isPart: boolean): Table {
  const [{ triangle }] = triangles;
  const shape = shapeOf(triangle);
  const totals = triangle.incremental ? triangle.values.map(cumulated) : triangle.values;
  const title = present([
    triangles.length > 1 && `First of ${triangles.length} triangles`,
    `${triangle.values.length} origins by ${shape.width} ages`,
    triangle.valuationDate && `at ${dateText(triangle.valuationDate)}`,
    `latest total ${amountText(sumBy(totals, (row) => row.findLast((amount) => amount !== null) ?? 0))}`,
    isPart && 'from the first rows only',
  ]).join(', ');
  return table(`${title}. Cumulated`, totals.slice(0, MOST.lines), [
    ['Origin', 'text', (_, i) => shape.labels[i]],
    ...range(Math.min(shape.width, MOST.lines)).map((age): ColumnSpec<Row> => [
      String(ageMonths(shape, age)),
      'amount',
      (row) => row[age] ?? '',
    ]),
  ]);
}

function tableOf({ triangles, value }: Imported, isPart: boolean): Table | undefined {
  if (triangles) return ofTriangles(triangles, isPart);
  const { spotRates, source } = value as Partial<Curve>;
  const years = [1, 2, 5, 10, 20].filter((year) => year <= (spotRates?.length ?? 0));
  return (
    spotRates &&
    table(
      `${source}: spot rates for ${spotRates.length} years`,
      [spotRates],
      years.map((year) => [`Year ${year}`, 'percent', (rates) => rates[year - 1]]),
    )
  );
}

/** A further question takes its first answer. */
function tried(source: Source, target: Target, options: ImportOptions, questions: number): Imported | string {
  try {
    return readSource(source, target, options, emptyTrace());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!(error instanceof Question) || error.choices.length === 0) return error.message;
    const [{ option = error.option, value }] = error.choices;
    return questions > 0 ? tried(source, target, answered(options, option, value), questions - 1) : error.question;
  }
}

export function withPreviews(whole: Source, target: Target, options: ImportOptions, question: Question): Glimpsed[] {
  if (question.choices.length > MOST.choices) return question.choices;
  const source = { ...whole, sheets: whole.sheets.map((sheet) => firstRows(sheet, MOST.rows)) };
  const isPart = whole.sheets.some(({ head, complete }) => !complete || head.length > MOST.rows);
  return question.choices.map((choice) => {
    const outcome = tried(
      source,
      target,
      answered(options, choice.option ?? question.option, choice.value),
      MOST.questions,
    );
    return { ...choice, preview: typeof outcome === 'string' ? outcome : tableOf(outcome, isPart) };
  });
}
