import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { example, near } from '#test/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { closeOf, NAMES, pdfPages, recalculated, reporting, small, workbook } from './support.ts';

const { hostile, report, stored } = await reporting();
const withOffice = test.skipIf(!onPath('soffice') || !onPath('pdftotext'));
const preset = { preset: 'actuarial' };

function lastRow(sheet, label) {
  let found;
  sheet.eachRow((row) => row.getCell(1).value === label && (found = row));
  return found;
}
/** ExcelJS leaves a result of zero out of a cell's value. */
const results = (row, letters) => [...letters].map((letter) => row.getCell(letter).result);

withOffice('formulas rebuild the selected reserve from methods, weights, a typed ultimate and exposure', async () => {
  const quarters = { 'bornhuetter-ferguson': 0.25, benktander: 0.25, 'cape-cod': 0.25, 'expected-loss-ratio': 0.25 };
  const review = {
    triangle: small(),
    incurred: { triangle: { ...small(), values: [[160, 176, 176], [300, 330], [500]] } },
    premium: [200, 400, 720],
    method: { lossRatio: 0.6, onLevel: [1, 1, 1.2] },
    blend: [
      { origin: 0, ultimate: 190 },
      { origin: 1, weights: { 'chain-ladder': 0.5, 'incurred-chain-ladder': 0.5 } },
    ],
    byMaturity: [{ youngest: 1, weights: quarters }],
    exposure: { premium: 'to-date', earned: [{ origin: 2, share: 0.8 }] },
  };
  const gluck = { triangle: small(), premium: [200, 400, 900], method: { name: 'cape-cod', decay: 0.5, trend: 0.1 } };
  const midYear = {
    triangle: {
      values: [[100, 150, 180, 185], [200, 300, 330], [300, 390], [120]],
      firstPeriod: '2022-01',
      valuationDate: '2025-06-30',
    },
  };
  const ids = [await stored(review), await stored(gluck), await stored(midYear)];
  ids.push(await stored(await example('changing-practice')));
  const book = await workbook(recalculated(await report(ids, 'xlsx', preset)));
  const [first, second, third, adjusted] = [1, 2, 3, 4].map((k) => book.getWorksheet(`${k} Reserve formulas`));

  // The youngest origin has a premium of 720 / 0.8 × 1.2 = 1,080, and 1 − 1/1.8 = 4/9 of it is to come.
  const bornhuetter = 300 + (4 / 9) * 648;
  const capeCod = 300 + ((4 / 9) * 1080 * 780) / (200 + 400 / 1.2 + 1080 / 1.8);
  const youngest = (bornhuetter + (300 + (4 / 9) * bornhuetter) + capeCod + 648) / 4;
  const ultimate = 190 + (360 + 330) / 2 + youngest;
  near(results(lastRow(first, 'Total'), 'BDEF'), [
    ultimate,
    ultimate - 780,
    0.2 * youngest,
    ultimate - 780 - 0.2 * youngest,
  ]);
  const trended = (0.25 * 180 * 1.21 + 0.5 * 300 * 1.1 + 300) / (0.25 * 200 + (0.5 * 400) / 1.2 + 900 / 1.8);
  near(results(lastRow(second, '2025'), 'D'), [(4 / 9) * 900 * trended]);
  for (const sheet of [first, second, third, adjusted])
    expect(lastRow(sheet, 'Difference').getCell('F').result).toBeCloseTo(0, 8);
});

withOffice('formulas rebuild a close’s total, and follow a change of rate and share', async () => {
  const id = await stored(
    closeOf([
      {
        name: 'Motor',
        gross: { triangle: small(10) },
        ceded: { share: 0.2, ratios: [{ origin: '2024', ratio: 0.5 }] },
      },
      {
        name: "Lloyd’s 'A' $&",
        currency: 'USD',
        rate: 0.9,
        gross: { triangle: small(4) },
        ceded: { triangle: small() },
      },
    ]),
  );
  const totals = async (bytes) =>
    results(lastRow((await workbook(recalculated(bytes))).getWorksheet('Total formulas'), 'Total'), 'GHI');
  // Motor's reserves are 600 for 2024 and 2,400 for 2025.
  const [gross, ceded] = [3000 + 0.9 * 1200, 0.5 * 600 + 0.2 * 2400 + 0.9 * 300];
  near(await totals(await report([id], 'xlsx', { preset: 'board' })), [gross, ceded, gross - ceded]);

  const book = await workbook(await report([id], 'xlsx', preset));
  const sheet = book.getWorksheet('Total formulas');
  sheet.getCell('D5').value = 0.25;
  sheet.getCell('C6').value = 2;
  const motor = book.getWorksheet('Formulas, Motor');
  motor.getCell(`B${lastRow(motor, 'A typed ultimate takes the place of the weights.').number + 4}`).value = 7000;
  near(await totals(await book.xlsx.writeBuffer()), [4600 + 2400, 300 + 1000 + 600, 5100]);
});

withOffice('LibreOffice opens and draws the charts, with names as text', async () => {
  const bytes = await report([hostile], 'xlsx', preset);
  const charts = (zip) => Object.entries(unzipSync(zip)).filter(([name]) => /^xl\/charts\/chart\d+\.xml$/.test(name));
  const [written, kept] = [charts(bytes), charts(recalculated(bytes))];
  expect(written.length).toBeGreaterThan(2);
  expect(kept).toHaveLength(written.length);
  for (const [, xml] of kept) expect(strFromU8(xml)).toMatch(/<c:ser>.*Chart data/s);
  const [summary] = pdfPages(recalculated(bytes, 'pdf'));
  for (const text of [NAMES[0], 'DRAFT', 'Ultimate by origin']) expect(summary).toContain(text);
});

test('without a preset, a workbook has neither charts nor a summary', async () => {
  const bytes = await report([hostile], 'xlsx');
  expect(Object.keys(unzipSync(bytes)).join()).not.toMatch(/chart|drawing/);
  const names = (await workbook(bytes)).worksheets.map(({ name }) => name);
  expect([names[0], ...names.slice(-2)]).toEqual(['About', 'Data and judgements', 'Chain-Ladder formulas']);
});

test.skipIf(!onPath('soffice'))(
  'the formulas rebuild a reserve on bounds, a floor, an early tail and a derived loss ratio',
  async () => {
    const id = await stored({
      triangle: {
        values: [[100, 200, 190, 210, 230], [100, 150, 140, 150], [100, 400, 390], [100, 180], [100]],
        firstPeriod: '2020-01',
        premium: [300, 300, 500, 300, 300],
      },
      development: { maxRatio: 3, floorAtOne: true, tail: 'exponential', tailFit: { attachAt: 48 } },
      method: { name: 'benktander' },
      rateChanges: [{ date: '2021-04-15', change: 0.1 }],
      derivedLossRatio: { origins: [{ origin: 0 }, { origin: 1 }], trend: 0.05 },
      recoveries: { ratio: 0.1 },
    });
    const book = await workbook(recalculated(await report([id], 'xlsx', preset)));
    const sheet = book.getWorksheet('Reserve formulas');
    near(results(lastRow(sheet, 'Total'), 'F'), [lastRow(sheet, 'In the stored run').getCell('F').value]);
  },
);
