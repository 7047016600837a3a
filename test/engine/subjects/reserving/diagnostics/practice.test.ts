import { expect, test } from 'vitest';
import { review } from '#engine/subjects/reserving/review/review.ts';
import { checksOf, example, run } from '#test/support.ts';
import { madeUp, simulated } from '../textbook/made-up.ts';

function alarms(books, measure, options) {
  const seeds = Array.from({ length: books }, (_, seed) => seed);
  const readings = seeds.map((seed) => review({ ...simulated(seed, options), levels: [0.75] }).practice.readings);
  return measure.map((name) => readings.filter((own) => own[name].changed).length / books);
}

test('steady books of random claims seldom raise an alarm', () => {
  const rates = alarms(100, ['closure', 'averageCase', 'paidToIncurred', 'averagePaid']);
  expect(Math.max(...rates)).toBeLessThanOrEqual(0.03);
});

test('a change is found, and laid at the right door', () => {
  const [closing, wronglyCase] = alarms(20, ['closure', 'averageCase'], { speedUp: 0.12 });
  const [wronglyClosing, reserving] = alarms(20, ['closure', 'averageCase'], { strengthening: 0.3 });
  expect(Math.min(closing, reserving)).toBeGreaterThanOrEqual(0.8);
  expect(Math.max(wronglyCase, wronglyClosing)).toBeLessThanOrEqual(0.1);
});

test('it is one to check until the method that it names is weighed', async () => {
  const { input } = madeUp({ speedUp: -0.2 });
  expect(checksOf(await run(input)).join()).toMatch(/more slowly.*understate.*weigh Berquist-Sherman paid/);
  const weighed = await run(await example('changing-practice'));
  expect(checksOf(weighed)).toEqual([]);
  expect(weighed.warnings.join()).toMatch(/closing faster.*look stronger/);
});

test.each([6, 9])('a step is found, whether it came on diagonal %i or on the last', (since) => {
  const { readings } = review(madeUp({ size: 10, speedUp: 0.2, strengthening: 0.3, since }).input).practice;
  expect([readings.closure.changed, readings.averageCase.changed]).toEqual([true, true]);
});

test('the close says so too, until little of the reserve rests on paid factors', async () => {
  const { kind, ...gross } = madeUp({ speedUp: 0.3 }).input;
  const checks = async (more?) =>
    checksOf(
      await run({ kind: 'close', valuationDate: '2022-12-31', lines: [{ name: 'A', gross: { ...gross, ...more } }] }),
    ).join();
  expect(await checks()).toContain('closing faster');
  expect(await checks({ byMaturity: [{ youngest: 5, weights: { 'berquist-sherman-paid': 1 } }] })).not.toContain(
    'closing faster',
  );
});
