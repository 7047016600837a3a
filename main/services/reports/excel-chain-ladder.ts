import type { Font, Worksheet } from 'exceljs';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { largest, product, range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { ageMonths, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '#engine/subjects/reserving/chain-ladder.ts';
import { isAveraged } from '#engine/subjects/reserving/factors.ts';
import { addHeadings, addText, numberFormat, sharedStyle, TYPEFACE } from './excel-sheets.ts';

/** Chain-Ladder in live formulas: change an amount, a flag or a factor, and the reserve follows. Gives each origin's row of results. */
export function addLiveChainLadder(sheet: Worksheet, ladder: ChainLadder): number[] {
  const { losses, steps, factors, tail, toUltimate, ultimates } = ladder;
  const { origins, labels } = losses;
  const amount = numberFormat('amount', largest(ultimates.map(Math.abs)));
  const letter = (age: number): string => columnLetters(age + 1);
  const title = (text: string): void => addText(sheet, [text], { bold: true });
  const add = (
    label: string,
    cells: (number | null | { formula: string; result: number })[],
    format: string | string[],
    font?: Partial<Font>,
  ): number => {
    const row = sheet.addRow([label]);
    cells.forEach((value, k) => {
      if (value === null) return;
      const style = sharedStyle({ numFmt: typeof format === 'string' ? format : format[k], font });
      Object.assign(row.getCell(k + 2), { value, style });
    });
    if (font) row.getCell(1).font = font;
    return row.number;
  };

  title('Cumulative amounts');
  addHeadings(sheet, ['Origin', ...range(losses.width).map((age) => String(ageMonths(losses, age)))]);
  const amountRows = origins.map(({ row }, i) => add(labels[i], row, amount));
  sheet.addRow([]);
  title('Link ratios in use (1) or not (0)');
  const stepNames = steps.map((_, age) => stepName(losses, age));
  addHeadings(sheet, ['Origin', ...stepNames]);
  const states = steps.map(
    ({ pairs }) => new Map(pairs.map(({ origin, state }) => [origin, state === 'used' ? 1 : 0])),
  );
  const flagRows = labels.map((label, i) =>
    add(
      label,
      states.map((own) => own.get(i) ?? null),
      '0',
    ),
  );
  sheet.addRow([]);

  title('Factors');
  addHeadings(sheet, ['Months', ...stepNames, 'Tail']);
  const column = (rows: number[], age: number): string =>
    `${letter(age)}${rows[0]}:${letter(age)}${rows[rows.length - 1]}`;
  const selected = steps.map(({ factor, power, geometric, floor }, age) => {
    if (!isAveraged(steps[age])) return factor;
    const [used, base, next] = [column(flagRows, age), column(amountRows, age), column(amountRows, age + 1)];
    const formulas = [
      `SUMPRODUCT(${used}*(${base}<>0)*${next}/(${base}+(${base}=0)))/SUMPRODUCT(${used}*(${base}<>0))`,
      `SUMPRODUCT(${used},${next})/SUMPRODUCT(${used},${base})`,
      `SUMPRODUCT(${used},${base},${next})/SUMPRODUCT(${used},${base},${base})`,
    ];
    // A ratio that is not in use becomes 1, whose logarithm adds nothing.
    const counted = `${used}*(${base}<>0)`;
    const ofLogarithms = `EXP(SUMPRODUCT(LN(1+${counted}*(${next}/(${base}+(${base}=0))-1)))/SUMPRODUCT(${counted}))`;
    const average = geometric ? ofLogarithms : formulas[power];
    return { formula: Number.isFinite(floor) ? `MAX(${floor},${average})` : average, result: factor };
  });
  const factorRow = add('Selected', [...selected, tail.factor], '0.0000');
  const cumulative = range(losses.width).map((age) => ({
    formula: `PRODUCT(${letter(age)}${factorRow}:${letter(steps.length)}${factorRow})`,
    result: product(factors.slice(age)) * tail.factor,
  }));
  const cumulativeRow = add('To ultimate', cumulative, '0.0000');
  sheet.addRow([]);

  title('Reserves');
  addHeadings(sheet, ['Origin', 'Latest', 'To ultimate', 'Ultimate', 'Reserve']);
  const formats = [amount, '0.0000', amount, amount];
  const resultRows = origins.map(({ latest, age, elapsed }, i) => {
    const r = sheet.rowCount + 1;
    // The share of its period that a short diagonal has reached is read from a curve, and is a number here.
    const reached = ladder.partShare(age, elapsed);
    const short = elapsed < 1 ? `/(${reached}${age ? `+${1 - reached}/${letter(age - 1)}${factorRow}` : ''})` : '';
    return add(
      labels[i],
      [
        { formula: `${letter(age)}${amountRows[i]}`, result: latest },
        { formula: `${letter(age)}${cumulativeRow}${short}`, result: toUltimate[i] },
        { formula: `B${r}*C${r}`, result: ultimates[i] },
        { formula: `D${r}-B${r}`, result: ultimates[i] - latest },
      ],
      formats,
    );
  });
  const [latest, ultimate] = [sumBy(origins, (origin) => origin.latest), sumBy(ultimates, (value) => value)];
  const total = (age: number, result: number) => ({ formula: `SUM(${column(resultRows, age)})`, result });
  add('Total', [total(0, latest), null, total(2, ultimate), total(3, ultimate - latest)], formats, {
    ...TYPEFACE,
    bold: true,
  });
  return resultRows;
}
