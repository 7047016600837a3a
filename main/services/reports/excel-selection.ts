import type { Worksheet } from 'exceljs';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { largest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Projection, projectionOf } from '#engine/subjects/reserving/review/projection.ts';
import { BASES, type Basis, type ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { TEXTBOOK_NAMES } from '#engine/subjects/reserving/textbook/schema.ts';
import { addEntries, amountFormat, type Entry, FACTOR, formula, PERCENT, prefixOf } from './excel-formulas.ts';
import { addLiveMethods, type Assumptions, type LiveMethods } from './excel-methods.ts';
import { addHeadings, addText } from './excel-sheets.ts';

/** By origin, where another sheet finds the outstanding amount. */
export type Outstanding = Map<string, { cell: string; value: number }>;

function addAssumptions(sheet: Worksheet, input: ReserveInput, projection: Projection, amount: string): Assumptions {
  const { paid, earned, choices } = projection;
  const { lossRatio, onLevel, decay = 1, trend = 0, iterations = 2 } = choices.method;
  const setting = (label: string, value: number, format: string): string =>
    `$B$${addEntries(sheet, label, [value], [format])}`;
  sheet.addRow([]);
  const settings = {
    decay: setting('Cape Cod decay', decay, PERCENT),
    trend: setting('Cape Cod trend', trend, PERCENT),
    iterations: setting('Benktander iterations', iterations, '0'),
  };
  sheet.addRow([]);
  addHeadings(sheet, ['Origin', 'Share earned', 'Whole period’s premium', 'Expected loss ratio', 'On-level factor']);
  const rows = paid.losses.labels.map((label, i) => {
    const premium = choices.premium?.[i] ?? null;
    const toDate = input.exposure?.premium === 'to-date' && earned[i] < 1;
    const whole = toDate && premium ? formula(`${premium * earned[i]}/B${sheet.rowCount + 1}`, premium) : premium;
    const ratio = (Array.isArray(lossRatio) ? lossRatio[i] : lossRatio) ?? null;
    return addEntries(sheet, label, [earned[i], whole, ratio, onLevel?.[i] ?? 1], [PERCENT, amount, PERCENT, FACTOR]);
  });
  return { ...settings, rows };
}

/** Munich's recursion and the adjusted methods have no formulas here. */
function addValues(sheet: Worksheet, { paid, selection }: Projection, amount: string): LiveMethods['ultimates'] {
  const bases = (['munich-paid', 'munich-incurred', ...TEXTBOOK_NAMES] as const).filter(
    (basis) => selection.methods[basis],
  );
  if (bases.length === 0) return {};
  sheet.addRow([]);
  addText(sheet, ['Further methods, as values: they do not follow the triangles above'], { bold: true });
  addHeadings(sheet, ['Origin', ...bases.map((basis) => BASES[basis])]);
  const valuesAt = (i: number): Entry[] => bases.map((basis) => selection.methods[basis]?.[i] ?? null);
  const rows = paid.losses.labels.map((label, i) =>
    addEntries(
      sheet,
      label,
      valuesAt(i),
      bases.map(() => amount),
    ),
  );
  const cellsOf = (k: number) =>
    rows.map((r, i) => (valuesAt(i)[k] === null ? undefined : `${columnLetters(k + 1)}${r}`));
  return Object.fromEntries(bases.map((basis, k) => [basis, cellsOf(k)]));
}

/** Gives each origin's formula for its selected ultimate. */
function addWeights(sheet: Worksheet, projection: Projection, ultimates: LiveMethods['ultimates'], amount: string) {
  const { paid, choices } = projection;
  const bases = Object.keys(ultimates) as Basis[];
  sheet.addRow([]);
  addText(sheet, ['Selection'], { bold: true, size: 14 });
  addText(sheet, ['A typed ultimate takes the place of the weights.']);
  addHeadings(sheet, ['Origin', 'Typed ultimate', ...bases.map((basis) => BASES[basis])]);
  return paid.losses.labels.map((label, i) => {
    const own = choices.blend.find(({ origin }) => origin === i);
    const weights: Partial<Record<Basis, number>> = own ? (own.weights ?? {}) : { [choices.method.name]: 1 };
    const entries = [own?.ultimate ?? null, ...bases.map((basis) => weights[basis] ?? null)];
    const r = addEntries(sheet, label, entries, [amount, ...bases.map(() => PERCENT)]);
    const terms = bases.flatMap((basis, k) => {
      const ultimate = ultimates[basis]?.[i];
      return ultimate ? `${columnLetters(k + 2)}${r}*${ultimate}` : [];
    });
    const total = `SUM(C${r}:${columnLetters(bases.length + 1)}${r})`;
    // Weights that do not add up are refused, as in the review.
    return `IF(ISNUMBER(B${r}),B${r},IF(ABS(${total}-1)>0.000001,NA(),${terms.join('+')}))`;
  });
}

/** A review in live formulas, from its triangles to the selected reserve. `stored` is the run's own outstanding amount. */
export function addLiveSelection(sheet: Worksheet, input: ReserveInput, name: string, stored: number): Outstanding {
  const projection = projectionOf(input);
  const { paid, incurred, earned, selection } = projection;
  const amount = amountFormat(largest(selection.ultimates.map(Math.abs)));
  addText(sheet, [`${name}: the selected reserve in formulas`], { bold: true, size: 14 });
  addText(sheet, [`In whole amounts${input.currency ? ` of ${input.currency}` : ''}. The result is at the foot.`]);
  sheet.getColumn(1).width = 24;
  const assumptions = addAssumptions(sheet, input, projection, amount);
  const main = addLiveMethods(sheet, paid, projection, assumptions, amount);
  const other = incurred && addLiveMethods(sheet, incurred, projection, assumptions, amount);
  const ultimates = { ...main.ultimates, ...other?.ultimates, ...addValues(sheet, projection, amount) };
  const selected = addWeights(sheet, projection, ultimates, amount);

  sheet.addRow([]);
  addHeadings(sheet, ['Origin', 'Selected ultimate', 'Latest', 'Reserve', 'Unexpired', 'Outstanding']);
  const formats = Array<string>(5).fill(amount);
  const first = sheet.rowCount + 1;
  const figures = paid.losses.origins.map(({ latest }, i) => {
    const [r, ultimate] = [first + i, selection.ultimates[i]];
    const values = [ultimate, latest, ultimate - latest, ultimate * (1 - earned[i]), ultimate * earned[i] - latest];
    const formulas = [selected[i], main.latest[i], `B${r}-C${r}`, `B${r}*(1-B${assumptions.rows[i]})`, `D${r}-E${r}`];
    const entries = formulas.map((text, k) => formula(text, values[k]));
    addEntries(sheet, paid.losses.labels[i], entries, formats);
    return values;
  });
  const totals = formats.map((_, k) => sumBy(figures, (values) => values[k]));
  const sums = [...'BCDEF'].map((c, k) => formula(`SUM(${c}${first}:${c}${sheet.rowCount})`, totals[k]));
  const total = addEntries(sheet, 'Total', sums, formats, true);
  const blanks = [null, null, null, null];
  addEntries(sheet, 'In the stored run', [...blanks, stored], formats);
  addEntries(sheet, 'Difference', [...blanks, formula(`F${total}-F${total + 1}`, totals[4] - stored)], formats);
  return new Map(
    paid.losses.labels.map((label, i) => [label, { cell: `${prefixOf(sheet)}F${first + i}`, value: figures[i][4] }]),
  );
}
