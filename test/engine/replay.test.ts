import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadAnalysis } from '#engine/catalogue.ts';
import { presentationOf } from '#engine/evaluate.ts';
import { summaryOf } from '#engine/foundation/analysis/summary.ts';
import { findAll, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { replay } from '#engine/replay.ts';
import { evaluated, MORTGAGE } from '#test/support.ts';

const ENGINE = '2.0.0';
const REVIEW = { kind: 'reserve', currency: 'EUR', triangle: { values: MORTGAGE }, diagnostics: true };

async function stored(document = REVIEW, engine = ENGINE) {
  const evaluation = JSON.parse(JSON.stringify(await evaluated(document)));
  return { ...evaluation, ...summaryOf(evaluation), engine };
}
const replayed = (run, corrections = []) => replay(run, ENGINE, singleThread, corrections);
const verdict = async (run, corrections?) => (await replayed(run, corrections)).verdict;
const summary = (run) => run.presentation.sections[0].exhibits;

/** As an engine would have stored it that got this field of the result wrong. */
async function storedWrong(path, change) {
  const run = await stored(REVIEW, '1.0.0');
  const result = withValue(run.result, path, change(valueAt(run.result, path)));
  const evaluation = {
    ...run,
    result,
    presentation: presentationOf(await loadAnalysis('reserve'), { input: run.input, result }),
  };
  return JSON.parse(JSON.stringify({ ...evaluation, ...summaryOf(evaluation) }));
}

describe('the result', () => {
  test('is identical, whatever the wording of its warnings and reasons', async () => {
    const run = await stored({ kind: 'reserve', triangle: { values: [[1, 2], [3]] } });
    expect(await replayed(run)).toMatchObject({ verdict: 'identical', warnings: undefined });
    const today = run.result.warnings;
    run.result.warnings = ['Other words.', 'And more.'];
    run.result.total.reason = 'other words';
    expect(await replayed(run)).toMatchObject({ verdict: 'identical', warnings: today });
  });

  test.each([
    [1 + 1e-12, 'equal-to-rounding'],
    [1 + 1e-6, 'different'],
  ])('times %d is %s', async (factor, expected) => {
    expect(await verdict(await storedWrong(['total', 'reserve'], (value) => value * factor))).toBe(expected);
  });

  test('a factor’s sixth digit is not lost beside amounts in millions', async () => {
    expect(await verdict(await storedWrong(['factors', 7], (value) => value + 1e-5))).toBe('different');
  });

  test('may lack a field that a later engine adds', async () => {
    const run = await stored(REVIEW, '1.0.0');
    delete run.result.book;
    expect(await verdict(run)).toBe('identical');
  });
});

describe('a correction', () => {
  const correction = {
    id: 'errors',
    version: '1.10.0',
    kinds: ['reserve'],
    title: 'T',
    why: 'W',
    figures: ['standardError'],
    touches: () => true,
  };
  const wrong = () => storedWrong(['total', 'standardError'], (value) => 2 * value);

  test('is cited for the figures that it names', async () => {
    expect(await replayed(await wrong(), [correction])).toMatchObject({
      verdict: 'corrected',
      corrections: [{ id: 'errors', why: 'W' }],
      differences: [{ path: 'total.standardError', correction: 'errors' }],
    });
  });

  test('explains no other figure, kind, input or engine', async () => {
    for (const other of [
      { figures: ['reserve'] },
      { kinds: ['munich'] },
      { touches: () => false },
      { version: '1.0.0' },
    ])
      expect(await verdict(await wrong(), [{ ...correction, ...other }])).toBe('different');
  });

  test('explains no false exhibit', async () => {
    const run = await wrong();
    summary(run)[0].figures[2].value *= 3;
    expect(await verdict(run, [correction])).toBe('different');
  });

  test('explains a refusal only if it says so', async () => {
    const run = await stored(REVIEW, '1.0.0');
    run.input.levels = [2];
    expect(await replayed(run, [correction])).toMatchObject({
      verdict: 'different',
      refusal: expect.stringContaining('levels'),
    });
    expect(await verdict(run, [{ ...correction, refuses: true }])).toBe('corrected');
  });
});

describe.each([ENGINE, '1.0.0'])('what engine %s prints', (engine) => {
  test('fails with any one number changed', async () => {
    const run = await stored(REVIEW, engine);
    const numbers = findAll(run.presentation, (value) => typeof value === 'number').filter(
      ({ path }) => !path.includes('colour'),
    );
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...numbers), async ({ path, value }) => {
        const presentation = withValue(run.presentation, path, value * 1.0137 + 0.0137);
        expect(await verdict({ ...run, presentation })).toBe('different');
      }),
    );
  });

  test.each([
    ['another true figure in its place', ([{ figures }]) => (figures[1].value = figures[0].value)],
    ['a figure as text', ([{ figures }]) => (figures[1].value = '32,000,000')],
    ['an amount as a percentage', ([{ figures }]) => (figures[1].format = 'percent')],
    ['an added figure', ([{ figures }]) => figures.push({ label: 'Margin', value: 123456.7, format: 'amount' })],
    ['a figure in a label', ([{ figures }]) => (figures[1].label = 'Ultimate, 77,777,777 at worst')],
    ['a figure in a note', ([, table]) => (table.note = 'Of which 7,654,321 is prudence.')],
    ['exchanged origins', ([, { rows }]) => ([rows[1][0], rows[2][0]] = [rows[2][0], rows[1][0]])],
    [
      'a swap under a changed title',
      ([, table]) => Object.assign(table, { title: 'Reserves', total: table.total.with(4, table.total[3]) }),
    ],
  ])('fails with %s', async (_, change) => {
    const run = await stored(REVIEW, engine);
    change(summary(run));
    const outcome = await replayed(run);
    expect(outcome.verdict).toBe('different');
    expect(outcome.differences.every(({ printed }) => printed)).toBe(true);
  });

  test('fails with a false headline or seed beside the exhibits', async () => {
    const run = await stored(REVIEW, engine);
    expect(await verdict({ ...run, headline: { ...run.headline, value: 1 } })).toBe('different');
    expect(await verdict({ ...run, seed: 5 })).toBe('different');
  });
});

test('an earlier engine’s exhibits may have had other labels', async () => {
  const run = await stored(REVIEW, '1.0.0');
  run.presentation.sections[0].title = 'Summary';
  summary(run)[0].figures[3].label = 'CV';
  summary(run)[1].columns[1].label = 'Paid to date';
  expect(await verdict(run)).toBe('identical');
  expect(await verdict({ ...run, engine: ENGINE })).toBe('different');
});
