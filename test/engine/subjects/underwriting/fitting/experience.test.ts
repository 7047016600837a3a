import { expect, test } from 'vitest';
import { checksOf, near, run } from '#test/support.ts';

const listed = (year, ...amounts) => amounts.map((amount) => ({ year, amount }));
const claimList = [...listed(2021, 100, 200, 400), ...listed(2023, 120, 150, 300), { date: '2024-02-29', amount: 500 }];
const fit = (more) => run({ kind: 'claims-fit', claimList, reportingThreshold: 100, inflation: 0.1, ...more });
const counts = ({ frequency }) => frequency.years.map(({ count }) => count);

test('size and frequency are of the claims above the highest indexed threshold, and an empty year counts', async () => {
  const result = await fit();
  near(result.basis.threshold, 146.41);
  // 120 × 1.1² falls short of it.
  near(result.severities.empirical.claims, [146.41, 181.5, 292.82, 363, 550, 585.64]);
  expect(counts(result)).toEqual([3, 0, 2, 1]);
  near(result.frequency.expectedClaims, 1.5);
  for (const { severity } of result.fits) expect(severity.threshold).toBe(result.basis.threshold);
});

test('exposure, the share reported and a longer period change the frequency', async () => {
  const exposures = [
    { year: 2020, exposure: 10 },
    ...[2021, 2022, 2023].map((year) => ({ year, exposure: 20 })),
    { year: 2024, exposure: 40, reported: 0.25 },
  ];
  near((await fit({ exposures, inflation: 0 })).frequency.expectedClaims, (7 / 80) * 40);
  near((await fit({ exposures, inflation: 0, nextExposure: 50 })).frequency.expectedClaims, (7 / 80) * 50);
  expect(checksOf(await fit({ exposures }))).toContainEqual(expect.stringContaining('beyond the list’s years: 2020.'));
  expect(counts(await fit({ firstYear: 2020, lastYear: 2025, inflation: 0 }))).toEqual([0, 3, 0, 3, 1, 0]);
});

const index = [100, 104, 110, 120].map((value, k) => ({ year: 2021 + k, value }));

test('an index is continued at the rate of inflation', async () =>
  near(
    (await fit({ index, nextYear: 2026 })).period.years.map(({ factor }) => factor),
    [100, 104, 110, 120].map((value) => 145.2 / value),
  ));

test('a claim is capped at its own year’s prices, and by its own limit first', async () => {
  const own = [...claimList, { year: 2022, amount: 250, limit: 250 }, { year: 2022, amount: 600, limit: 1000 }];
  expect((await fit({ claimList: own, limit: 500 })).basis).toMatchObject({ claims: 8, capped: 2 });
});

const twoLines = [
  ...claimList.map((claim, k) => ({ ...claim, line: k ? 'Motor' : 'MOTOR' })),
  { year: 2020, amount: 900, line: 'Fire' },
];

test('one line is taken from several, over the years of the whole list', async () => {
  expect(counts(await fit({ claimList: twoLines, line: 'motor', inflation: 0 }))).toEqual([0, 3, 0, 3, 1]);
  expect(counts(await fit({ claimList: twoLines, poolLines: true, inflation: 0 }))).toEqual([1, 3, 0, 3, 1]);
});

test('claims without an index, and a claim on two rows, are to be checked', async () => {
  const twice = claimList.map((claim, k) => ({ ...claim, claim: `C${Math.max(1, k)}` }));
  expect(checksOf(await fit({ claimList: twice, inflation: undefined, nextLimit: 1000 }))).toEqual([
    expect.stringContaining('on several: C1.'),
    expect.stringContaining('not indexed'),
  ]);
});

test.each([
  [{ claimList: twoLines }, /line: is needed, since the list holds MOTOR and Fire/],
  [{ claimList: twoLines, line: 'Marine' }, /line: "Marine" has no claims/],
  [{ claimList: [...claimList, { amount: 700 }] }, /claimList\[7\].date: is needed, or a year/],
  [{ claimList: claimList.map((claim, k) => ({ ...claim, currency: k ? 'EUR' : 'USD' })) }, /in USD and EUR/],
  [{ claimList: undefined, claims: [101, 102, 103, 104, 105] }, /inflation: needs a claim list with dates/],
  [{ claims: [1] }, /claims: give a claim list or amounts alone/],
  [{ years: [{ count: 1 }, { count: 2 }] }, /years: the claims are counted from the list/],
  [{ index, inflation: undefined }, /index: there is no value for 2025/],
  [{ index: [...index, index[0]] }, /index\[4\].year: 2021 is given twice/],
  [{ exposures: [{ year: 2021, exposure: 1 }] }, /exposures: there is no exposure for 2022/],
  [{ fitAbove: 140 }, /fitAbove: must be at least 146.5/],
  [{ fitAbove: 300 }, /claimList: a fit needs at least 5 claims above 300/],
  [{ limit: 100 }, /limit: must be above the reporting threshold/],
])('%# is refused by its place', (more, message) => expect(fit(more)).rejects.toThrow(message));
