import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksOf, near, run, total, triangles } from '#test/support.ts';

const STEPS = ['opening', 'exchange', 'paid', 'restated', 'experience', 'assumptions', 'newOrigins'];
const earlier = (values) => values.slice(0, -1).map((row) => row.slice(0, -1));
const review = (values, more?) => ({
  triangle: { values, firstPeriod: `${2026 - more.size}-01` },
  development: more.development,
});
const closeOf = (lines, prior) =>
  run({
    kind: 'close',
    currency: 'EUR',
    valuationDate: '2025-12-31',
    lines,
    prior: prior && { valuationDate: '2024-12-31', lines: prior },
  });

const rate = fc.double({ min: 0.01, max: 200, noNaN: true });
const cession = fc.oneof(fc.constant(undefined), fc.constant('triangle'), fc.double({ min: 0, max: 1, noNaN: true }));
const lines = fc.array(
  fc.record({
    values: triangles(5, 7),
    rates: fc.tuple(rate, rate),
    cessions: fc.tuple(cession, cession),
    restatement: fc.constantFrom(1, 1.1),
    presence: fc.constantFrom('both', 'both', 'both', 'new', 'gone'),
    tail: fc.constantFrom(undefined, 1.05),
  }),
  { minLength: 1, maxLength: 3 },
);

function lineOf({ values, rates, cessions, restatement, tail }, k, period) {
  const amounts = period ? values : earlier(values).map((row) => row.map((amount) => amount * restatement));
  const more = { size: values.length, development: period ? { tail } : undefined };
  const how = cessions[period];
  const ceded =
    how === 'triangle'
      ? review(
          amounts.map((row) => row.map(Math.sqrt)),
          more,
        )
      : how && { share: how };
  return {
    name: `Line ${k}`,
    currency: `C${k}`,
    rate: rates[period],
    gross: review(amounts, more),
    ceded: ceded || undefined,
  };
}

test('the movement adds up from the prior close, and net is gross less ceded, whatever changes', () =>
  fc.assert(
    fc.asyncProperty(lines, async (drawn) => {
      const [before, after] = ['new', 'gone'].map((absent, period) =>
        drawn.flatMap((line, k) => (k > 0 && line.presence === absent ? [] : lineOf(line, k, period))),
      );
      const opening = await run({ kind: 'close', currency: 'EUR', valuationDate: '2024-12-31', lines: before });
      const close = await closeOf(after, before);
      const scale = 1e-9 * (close.total.gross.ultimate + opening.total.gross.ultimate);
      const same = (a, b) => expect(Math.abs(a - b)).toBeLessThanOrEqual(scale);
      for (const side of ['gross', 'ceded', 'net']) {
        same(close.total[side].movement.opening, opening.total[side].reserve);
        for (const { movement, reserve, cashFlows } of [close.total, ...close.lines].map((own) => own[side])) {
          if (!movement) continue;
          same(total(STEPS.map((step) => movement[step])), reserve);
          same(movement.closing, reserve);
          same(total(cashFlows), reserve);
        }
      }
      for (const { gross, ceded, net } of [close.total, ...close.lines])
        same(net.reserve, gross.reserve - ceded.reserve);
    }),
    { numRuns: 40 },
  ));

const THEN = { triangle: { values: [[100, 150], [200]], firstPeriod: '2023-01' } };
const NOW = { triangle: { values: [[100, 150, 150], [200, 350], [400]], firstPeriod: '2023-01' } };

test('a line in another currency with a changed share, worked by hand', async () => {
  const line = (gross, rate, share) => [{ name: 'A', currency: 'GBP', rate, gross, ceded: { share } }];
  const { total: all } = await closeOf(line(NOW, 3, 0.5), line(THEN, 2, 0.2));
  // The opening reserve is 100. Origin 2024 ends 50 higher, and the new origin's ultimate is 400 × 500 / 300.
  near(
    STEPS.map((step) => all.gross.movement[step]),
    [200, 100, -3 * 550, 0, 150, 0, 2000],
  );
  near(
    STEPS.map((step) => all.ceded.movement[step]),
    [40, 20, -3 * (30 + 200), 0, 30, 0, 1000],
  );
  expect(all.gross.paidEmergence).toEqual({ expected: 300, actual: 450 });
});

test('a stored close’s booked figures give the same movement as its fields', async () => {
  const [before, after] = [THEN, NOW].map((gross) => [{ name: 'A', gross, ceded: { share: 0.3 } }]);
  const { basis } = await run({ kind: 'close', valuationDate: '2024-12-31', lines: before });
  const booked = await run({
    kind: 'close',
    valuationDate: '2025-12-31',
    lines: after,
    prior: JSON.parse(JSON.stringify(basis)),
  });
  expect(booked.total).toEqual((await closeOf(after, before)).total);
});

test('each judgement is listed with its effect', async () => {
  const gross = { ...NOW, development: { tail: 1.1, tailFit: { comment: 'Annuities' } } };
  const [{ judgements }] = (await closeOf([{ name: 'A', gross }])).lines;
  expect(judgements).toMatchObject([{ text: 'Typed tail 1.1000', reason: 'Annuities' }]);
  near(judgements[0].effect, 0.1 * (500 + 2000 / 3));
});

test('a line that has gone is marked', async () => {
  const result = await closeOf(
    [{ name: 'A', gross: NOW }],
    ['A', 'B'].map((name) => ({ name, gross: THEN })),
  );
  near(result.movement.restated, -100);
  expect(checksOf(result)).toContainEqual(expect.stringContaining('B: the line was in the prior close'));
});

test.each([
  [{ currency: 'GBP' }, 'lines[0].rate: give the rate from GBP to EUR'],
  [
    { gross: { triangle: { ...THEN.triangle, valuationDate: '2024-12-31' } } },
    'is valued at 2024-12-31, but the close is at 2025-12-31',
  ],
  [{ gross: { ...NOW, currency: 'USD' } }, 'is USD, but the line is in EUR'],
  [{ ceded: { ...NOW, share: 0.5 } }, 'either a ceded triangle, or a share'],
  [{ ceded: { ratios: [{ origin: '2023', ratio: 0.1 }] } }, 'give origin 2024 a ratio'],
])('%j is refused', (line, message) => expect(closeOf([{ name: 'A', gross: NOW, ...line }])).rejects.toThrow(message));

test('the gross premium on a ceded triangle gives no net loss ratio', async () => {
  const triangle = { ...NOW.triangle, premium: [900, 900, 900] };
  const ceded = (premium) =>
    closeOf([{ name: 'A', gross: { triangle }, ceded: { triangle: { ...triangle, premium } } }]);
  expect((await ceded(triangle.premium)).total.net.premium).toBeNull();
  near((await ceded([100, 100, 100])).total.net.premium, 2400);
});

test('what several lines warn of is said once', async () => {
  const result = await closeOf(['A', 'B'].map((name) => ({ name, gross: { ...NOW, development: { tail: 3 } } })));
  expect(checksOf(result).filter((text) => text.includes('tail factor'))).toEqual([
    expect.stringMatching(/^A and B: /),
  ]);
});

test('an immature origin on Chain-Ladder, a gross premium behind a ceded method, and an over-ceded origin are marked', async () => {
  const triangle = (values, premium?) => ({ values, firstPeriod: '2023-01', premium });
  const premium = [1000, 1000, 1000];
  const gross = { triangle: triangle([[40, 500, 700], [50, 600], [45]], premium) };
  const checks = async (line) => checksOf(await closeOf([{ name: 'Motor', ...line }], undefined)).join('\n');
  expect(await checks({ gross })).toMatch(/origin 2025 is on Chain-Ladder with under 10% of it paid/);
  const method = { name: 'bornhuetter-ferguson', lossRatio: 0.7 };
  expect(await checks({ gross: { ...gross, method } })).not.toMatch(/on Chain-Ladder/);
  const ceded = { triangle: triangle([[10, 20, 70], [10, 20], [10]], premium), method };
  const text = await checks({ gross: { ...gross, method }, ceded });
  expect(text).toMatch(/applied to the gross premium/);
  expect(text).toMatch(/larger than the gross one/);
});
