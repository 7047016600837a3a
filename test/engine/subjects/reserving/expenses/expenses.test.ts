import fc from 'fast-check';
import { expect, test } from 'vitest';
import { carryForward } from '#engine/subjects/reserving/review/carry.ts';
import { checksOf, near, run, triangles } from '#test/support.ts';

// Ultimates are 250, 500 and 250, so 250 is outstanding, of which 110 is case reserves.
const dated = (values, more = {}) => ({ values, firstPeriod: '2022-01', ...more });
const triangle = dated([[100, 200, 250], [200, 400], [100]]);
const incurred = { triangle: dated([[180, 240, 250], [300, 450], [160]]) };
// Its ratios double, then rise by a fifth: to 12%, 12% and 9.6%.
const SALVAGE = [[5, 20, 30], [10, 40], [4]];
const recoveries = { triangle: dated(SALVAGE) };
const years = [{ year: 2024, expenses: 35 }];
const review = (fields) => run({ kind: 'reserve', triangle, ...fields });

test('a developed ratio applies to the selected ultimate, and a typed one to what is outstanding', async () => {
  const { besideClaims, total } = await review({
    recoveries,
    allocatedExpenses: { ratio: 0.1 },
    blend: [{ origin: 2, ultimate: 300 }],
  });
  near(
    besideClaims.origins.map((own) => own.recoveries),
    [0, 20, 24.8],
  );
  near([total.reserve, besideClaims.total.including, besideClaims.expenseRatio], [300, 300 - 44.8 + 30, 0.1]);
});

test('a constant ratio gives that share of the outstanding claims, at an interim date too', async () => {
  await fc.assert(
    fc.asyncProperty(triangles(4, 6), fc.constantFrom('06-30', '12-31'), async (values, day) => {
      const calendar = { valuationDate: `${2021 + values.length}-${day}` };
      const shares = values.map((row) => row.map((cell) => 0.07 * cell));
      const { besideClaims, total } = await review({
        triangle: dated(values, calendar),
        recoveries: { triangle: dated(shares, calendar) },
      });
      expect(Math.abs(besideClaims.total.recoveries - 0.07 * total.outstanding)).toBeLessThan(1e-9 * total.ultimate);
    }),
    { numRuns: 15 },
  );
});

test('a stale triangle is refused, and an origin with nothing to date is named until its ratio is typed', async () => {
  await expect(review({ recoveries: { triangle: dated([[5, 20], [10], []]) } })).rejects.toThrow(
    /2022 must end at 36 months/,
  );
  await expect(review({ recoveries: { ...recoveries, ratio: 0.1 } })).rejects.toThrow(/either a triangle/);
  const bare = { triangle: dated(SALVAGE.with(2, [0])) };
  expect(checksOf(await review({ recoveries: bare })).join()).toMatch(/origin 2024 has none to date/);
  const typed = await review({ recoveries: { ...bare, ultimateRatios: [{ origin: 2, ratio: 0.1 }] } });
  near(typed.besideClaims.total.recoveries, 45);
});

test('paid to paid: 350 was paid and 320 incurred in the last year, and the ratio applies to 140 + 110 / 2', async () => {
  const amount = async (more, fields = { incurred }) =>
    (await review({ ...fields, unallocatedExpenses: { years, ...more } })).besideClaims.total.unallocatedExpenses;
  near(await amount({}), 0.1 * 195);
  near(await amount({ method: 'kittel' }), (35 / 335) * 195);
  near(await amount({ caseShare: 0.4, atOpening: 0.25 }, {}), 0.1 * 225);
  await expect(amount({}, {})).rejects.toThrow(/no incurred amounts/);
  await expect(amount({ years: [{ year: 2025, expenses: 1 }] })).rejects.toThrow(/paid in 2025/);
  const early = await review({ incurred, unallocatedExpenses: { years: [{ year: 2023, expenses: 30 }] } });
  expect(checksOf(early).join()).toMatch(/in 2023, origins older/);
});

test('calendar years are read from quarters, and an unfinished year to date', async () => {
  const quarters = {
    values: [[10, 30, 40, 45], [10, 30, 40], [20, 50], [10]],
    firstPeriod: '2023-07',
    originGrain: 'quarter',
  };
  const unallocatedExpenses = { caseShare: 0, years: [2023, 2024].map((year) => ({ year, expenses: 1 })) };
  const { workings } = (await review({ triangle: quarters, unallocatedExpenses })).besideClaims;
  expect(workings.unallocatedExpenses.years.map(({ paid }) => paid)).toEqual([40, 105]);
});

test('rolled forward, a triangle gives way to the ratio that it came to, and years keep their claims', () => {
  const input = { kind: 'reserve', triangle, incurred, recoveries, unallocatedExpenses: { years }, levels: [0.75] };
  const next = { ...triangle, firstAge: 3 };
  const { fields, fates } = carryForward(input, { triangle: next, incurred: next });
  expect(fields.recoveries).toEqual({ ratio: 0.16 });
  expect(fields.unallocatedExpenses.years).toEqual([{ ...years[0], paid: 350, incurred: 320 }]);
  expect(fates.map(({ outcome }) => outcome)).toEqual(['changed', 'changed']);
});

test('a close converts and adds them beside its reserve, and lists each with its effect', async () => {
  const lines = [
    { name: 'Motor', currency: 'GBP', rate: 2, gross: { triangle, recoveries, allocatedExpenses: { ratio: 0.1 } } },
    { name: 'Fire', gross: { triangle } },
  ];
  const close = await run({ kind: 'close', currency: 'EUR', valuationDate: '2024-12-31', lines });
  const { claims, recoveries: recovered, allocatedExpenses, including } = close.besideClaims;
  near([close.total.gross.reserve, claims, recovered, allocatedExpenses, including], [750, 750, 80, 50, 720]);
  near(
    close.lines[0].judgements.map(({ effect }) => effect),
    [-80, 50],
  );
});
