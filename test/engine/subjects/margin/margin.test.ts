import { expect, test } from 'vitest';
import { checksOf, MORTGAGE, near, run, total } from '#test/support.ts';

const [RESERVE, ERROR] = [14_546_730, 3_728_870];
const gross = { triangle: { values: MORTGAGE } };
const LINES = [
  { name: 'A', gross, ceded: { share: 0.4 } },
  { name: 'B', gross, currency: 'USD', rate: 2 },
];
const margin = (correlation, more?, lines = LINES) =>
  run({
    kind: 'reserve-margin',
    close: { kind: 'close', valuationDate: '2025-12-31', currency: 'EUR', lines },
    model: 'mack',
    correlation: [
      [1, correlation],
      [correlation, 1],
    ],
    simulations: 40_000,
    ...more,
  });
const SIGMA = Math.sqrt(Math.log(1 + (ERROR / RESERVE) ** 2));
const ALONE = RESERVE * Math.expm1(0.6744898 * SIGMA - SIGMA ** 2 / 2);

test('lines that move as one add their margins, in the reporting currency and net', async () => {
  const result = await margin(1, { heldMargin: 2.6 * ALONE });
  near(
    result.lines.map(({ alone }) => alone),
    [ALONE, 2 * ALONE],
    1e-3,
  );
  near([result.gross.margin, result.net.margin], [3 * ALONE, 2.6 * ALONE], 0.04);
  near(result.heldLevel, 0.75, 0.01);
  near(total(result.lines.map(({ netMargin }) => netMargin)), result.net.margin);
});

test('independent lines add their variances, and share the margin by them', async () => {
  const { gross: joined, net, lines } = await margin(0);
  near(lines[0].margin, joined.margin / 5);
  near([joined.sd, net.sd], [Math.hypot(1, 2) * ERROR, Math.hypot(0.6, 2) * ERROR], 0.02);
});

test('the one-year CV is Merz and Wüthrich’s share of the recommended range', async () => {
  const own = await run({ kind: 'reserve-range', ...gross });
  const { oneYearCv } = await margin(1, { model: 'recommended' });
  near(oneYearCv, own.total.oneYear.sd / RESERVE, 0.05);
});

test('a line without a range is named, and takes a typed CV', async () => {
  const lines = [LINES[0], { name: 'B', gross: { triangle: { values: [[10, 30], [20]] } } }];
  await expect(margin(0, {}, lines)).rejects.toThrow('B has no range');
  near((await margin(0, { lines: [{ name: 'B', cv: 0.5 }] }, lines)).lines[1].sd, 20);
});

test('a selection outside its model’s range is marked', async () => {
  const lines = [LINES[0], { name: 'B', gross: { ...gross, blend: [{ origin: 8, ultimate: 2e7 }] } }];
  expect(checksOf(await margin(0, {}, lines)).join()).toContain('The selected reserve of B is outside');
});
