import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSlip } from '#engine/subjects/underwriting/treaties/parse-slip.ts';
import { slipTable, slipText } from '#engine/subjects/underwriting/treaties/slip.ts';
import { evaluated } from '../../../../support.ts';

const layer = { type: 'excess-of-loss', limit: 750_000, retention: 250_000 };
const quota = { type: 'quota-share', retention: 0.7, commission: { type: 'fixed', rate: 0.22 } };
const points = [
  { lossRatio: 0.5, rate: 0.35 },
  { lossRatio: 0.75, rate: 0.2 },
];

test.each([
  ['750k xs 250k, 2 reinstatements at 100%', { ...layer, reinstatements: [1, 1] }],
  ['750k xs 250k, 3 reinstatements at free / 50% / 100%', { ...layer, reinstatements: [0, 0.5, 1] }],
  ['750k xs 250k, no reinstatements', { ...layer, reinstatements: [] }],
  [
    '750k xs 250k, indexed at 4% for 3 years, franchise 10%',
    { ...layer, index: { rate: 0.04, years: 3, franchise: 0.1 } },
  ],
  ['1,234,567.5 xs 1.25m', { ...layer, limit: 1_234_567.5, retention: 1_250_000 }],
  ['500 xs 2000', { ...layer, limit: 500, retention: 2000 }],
  ['cede 30%, commission 22%', quota],
  ['cede 30%, commission 35% at 50% loss ratio to 20% at 75%', { ...quota, commission: { type: 'table', points } }],
  [
    'cede 30%, commission 22%, profit commission 20% after 10% expenses',
    { ...quota, profitCommission: { rate: 0.2, expenses: 0.1 } },
  ],
  [
    '20m xs 5m per event, 1 reinstatement at 100%, premium 1.2m',
    { type: 'per-event', limit: 2e7, retention: 5e6, reinstatements: [1], premium: 1.2e6 },
  ],
  [
    'unlimited xs 1m, 95% placed, AAD 500k, AAL 3m, loading 30%',
    {
      type: 'excess-of-loss',
      retention: 1e6,
      share: 0.95,
      aggregateDeductible: 5e5,
      aggregateLimit: 3e6,
      loading: 0.3,
    },
  ],
  ['stop loss 1bn xs 4bn, loading 0.2 sd', { type: 'stop-loss', limit: 1e9, retention: 4e9, sdLoading: 0.2 }],
])('%s', (text, treaty) => {
  expect(slipText(treaty)).toBe(text);
  expect(parseSlip(text)).toEqual(treaty);
});

const between = (min, max) =>
  fc.oneof(
    fc.double({ min: Math.max(min, 1e-6), max, noNaN: true }),
    fc.integer({ min: 0, max: 1000 }).map((k) => min + (k * (max - min)) / 1000),
  );
const round = fc
  .tuple(fc.integer({ min: 1, max: 9999 }), fc.nat(9))
  .map(([digits, power]) => Number(`${digits}e${power}`));
const [amount, share, positive] = [fc.oneof(round, between(1, 1e12)), between(0, 1), between(0.001, 1)];
const some = (needed, others = {}) => fc.record({ ...needed, ...others }, { requiredKeys: Object.keys(needed) });
const type = (name) => ({ type: fc.constant(name) });
const profitCommission = some({ rate: share, expenses: share });
const priced = {
  limit: amount,
  share: positive,
  premium: amount,
  loading: between(-0.9, 3),
  sdLoading: share,
  profitCommission,
};
const yearly = {
  ...priced,
  aggregateDeductible: amount,
  aggregateLimit: amount,
  reinstatements: fc.array(fc.oneof(fc.constantFrom(0, 1), share), { maxLength: 4 }),
  index: some({ rate: between(-0.5, 1), years: between(0, 100) }, { franchise: share }),
};
const bounds = { minimum: share, maximum: share };
const commission = fc.oneof(
  some({ ...type('fixed'), rate: share }),
  some({ ...type('sliding'), rate: share }, bounds),
  some({ ...type('banded'), rate: share, bands: fc.integer({ min: 1, max: 1000 }), width: positive }, bounds),
  some({
    ...type('table'),
    points: fc
      .array(some({ lossRatio: between(0, 3), rate: share }), { minLength: 2, maxLength: 5 })
      .map((own) => own.toSorted((a, b) => a.lossRatio - b.lossRatio)),
  }),
);
const retention = fc.oneof(amount, fc.constant(0));
const treaties = fc.oneof(
  some({ ...type('excess-of-loss'), retention }, { ...yearly, clementeRule: fc.constant(true) }),
  some({ ...type('per-event'), retention }, yearly),
  some({ ...type('stop-loss'), retention }, priced),
  some({ ...type('quota-share'), retention: share, commission }, { profitCommission }),
);

test('a slip reads back as the same treaty, to the last digit, with either decimal mark', () => {
  fc.assert(
    fc.property(treaties, fc.constantFrom('.', ','), (treaty, decimal) => {
      expect(parseSlip(slipText(treaty, decimal), decimal)).toEqual(treaty);
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});

test('a report prints treaties as slips, with their lines and stages', async () => {
  const lines = ['Motor', 'Fire'].map((name) => ({
    name,
    expectedClaims: 10,
    severity: { distribution: 'gamma', mean: 1e5, cv: 1 },
  }));
  const programme = [
    { ...layer, line: 'Motor', loading: 0.3 },
    { ...quota, line: 'Fire' },
  ];
  const { presentation } = await evaluated({
    kind: 'premium-risk',
    lines,
    simulations: 1000,
    strategies: [{ name: 'Expiring', treaties: programme }],
  });
  expect(presentation.inputs.exhibits.find(({ title }) => title === 'Strategies › Expiring › Treaties').rows).toEqual([
    ['Motor', '750k xs 250k, loading 30%', 1],
    ['Fire', 'cede 30%, commission 22%', 3],
  ]);
  const others = [
    { ...quota, lines: ['Motor', 'Fire'], stage: 0 },
    { type: 'per-event', retention: 5e6 },
  ];
  expect(slipTable('', others).rows).toEqual([
    ['Motor, Fire', 'cede 30%, commission 22%', 0],
    ['All lines', 'unlimited xs 5m per event', 2],
  ]);
});
