import { expect, test } from 'vitest';
import { headOf } from '#db/log.ts';
import { review } from '#db/runs.ts';
import { frontOf } from '#main/services/reports/front.ts';
import { checkSections, firstPreset, reportOf } from '#main/services/reports/presets.ts';
import { ballast, example, EXAMPLES, scratch } from '#test/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { closeOf, NAMES, pdfPages, reporting, small, workbook } from './support.ts';

const { hostile, report, store, stored } = await reporting();
const withPoppler = test.skipIf(!onPath('pdftotext'));
const board = { preset: 'board' };
const html = async (ids, choices) => new TextDecoder().decode(await report(ids, 'html', choices));
const text = async (ids, choices) => (await html(ids, choices)).replace(/^[^]*?<\/style>|(<[^>]*>\s*)+/g, ' ');

const gross = { triangle: small(1111), blend: [{ origin: 0, ultimate: 201_980, comment: 'A late award.' }] };
const lastYear = { triangle: { firstPeriod: '2023-01', values: [[111_100, 166_650], [222_200]] } };
const prior = { valuationDate: '2024-12-31', lines: [{ name: 'Motor', gross: lastYear }] };
const line = await stored({ ...gross, name: 'Motor review' });
const earlier = await stored(closeOf(prior.lines, { name: 'Last year', valuationDate: prior.valuationDate }));
const close = await stored(closeOf([{ name: 'Motor', gross }], { prior }), [{ run: earlier }, { run: line }]);

withPoppler('a close’s first page has the company, date, draft mark, figures, movement and words', async () => {
  const pages = pdfPages(await report([close], 'pdf', { ...board, commentary: 'We ask the Board to approve.' }));
  // The reserve was 222,200 × 0.5, and is 300 × 1,111 and the 2,000 typed above paid.
  for (const expected of ['Harbour Mutual', 'Valuation date 31 Dec 2025', 'DRAFT', 'EUR k', 'We ask the Board'])
    expect(pages[0]).toContain(expected);
  expect(pages[0]).toMatch(/335 +224 .*Gross reserve +Change in gross reserve/s);
  expect(pages[0]).toMatch(/From opening to closing.* 111 +-478 .* 335\n/s);
  expect(pages.join()).not.toMatch(/[0-9a-f]{64}|Settings|Motor review/);
});

test('signing off lifts the draft mark, and every preset prints the review', async () => {
  const id = await stored(closeOf([{ name: 'Motor', gross }]));
  expect(await text([id], board)).toMatch(/DRAFT.*Gross reserves by line.*Gross reserve by line/s);
  review(store, id, { status: 'reviewed' });
  review(store, id, { status: 'signed-off', comment: 'The preparer’s own sign-off.' });
  for (const preset of ['board', 'actuarial', 'audit']) {
    const own = await text([id], { preset });
    expect(own).not.toContain('DRAFT');
    expect(own).toMatch(/Signed off by tester, .*: The preparer’s own sign-off/);
  }
});

withPoppler('200 lines fit eight pages, with the largest and “Other”, and what is cut is said', async () => {
  const lines = Array.from({ length: 200 }, (_, k) => ({
    name: `Line ${k + 1} ${'with a long name '.repeat(6)}`.trim(),
    gross: { triangle: small(1000 * (k + 1)) },
    ceded: { share: 0.1 },
  }));
  const id = await stored(closeOf(lines));
  // Lines 1 to 188 hold 300 × 188 × 189 / 2.
  expect(await text([id], board)).toMatch(
    /Line 189 .*Other \(188\) [\d,]+ 5,329,800 Total [\d,]+ 6,030,000 The 12 largest of 200/s,
  );
  const sections = Object.fromEntries(reportOf(store, [id], board).ticks.map(({ title }) => [title, true]));
  const pages = pdfPages(await report([id], 'pdf', { ...board, sections, commentary: 'Many words. '.repeat(5000) }));
  expect(pages.length).toBeLessThanOrEqual(8);
  expect(pages.join()).toMatch(/The commentary is cut here.*Left out to keep to eight pages/s);
});

test('Actuarial adds each line, in the company’s unit and with its judgements, but not the prior close', async () => {
  const own = await text([close], { preset: 'actuarial' });
  expect(own.slice(own.lastIndexOf('Motor review'))).toMatch(/Reserve \(EUR k\) 335 .*amounts in EUR k.*A late award/s);
  expect(own).not.toMatch(/Last year|In its source|[0-9a-f]{64}|Data and judgements/);
});

test('Audit adds hashes, and each triangle once', async () => {
  const own = await text([close], { preset: 'audit' });
  expect(own.match(/Run hash [0-9a-f]{64}/g)).toHaveLength(2);
  expect(own.match(/111,100 166,650 199,980/g)).toHaveLength(1);
  expect(own).toMatch(/Inputs printed earlier.*Triangle Year end: Lines › Motor/s);
});

test('ticks add and remove sections', async () => {
  const own = await text([close], { ...board, sections: { 'By origin': false, Judgements: true } });
  expect(own).toContain('A late award');
  expect(own).not.toContain('Reserves by origin');
  expect(() => checkSections(reportOf(store, [close], board), ['Orgin'])).toThrow(/no section “Orgin”.*“By origin”/);
  expect([firstPreset(store, [close]), firstPreset(store, [line])]).toEqual(['board', 'actuarial']);
});

test('an analysis in the company’s currency takes its name and unit, and no other does', async () => {
  const id = await stored({ ...gross, currency: 'EUR' });
  const figure = (currency) => reportOf(store, [id], board, { name: 'Harbour', currency, unit: 'thousands' }).front;
  expect(figure('EUR').company).toBe('Harbour');
  expect(figure('EUR').exhibits[0].figures[0]).toMatchObject({
    label: 'Reserve (EUR k)',
    value: expect.closeTo(335.3),
  });
  expect(figure('USD').exhibits[0].figures[0]).toMatchObject({
    label: 'Reserve (EUR)',
    value: expect.closeTo(335_300),
  });
});

test('the first page keeps users’ text as text, and lists what is to be checked', async () => {
  expect(await html([hostile], { ...board, title: NAMES[0], commentary: NAMES[0] })).not.toMatch(/<script|<i>/);
  const id = await stored({ triangle: { values: [[100, 150, 180], [200, 300], [0]] } });
  expect(await text([id], board)).toMatch(/Check this 1\. .*The latest amount is zero/s);
});

withPoppler('every kind of analysis has a Board report, alone and in one pack', { timeout: 300_000 }, async () => {
  const documents = await Promise.all(EXAMPLES.map((name) => example(name)));
  const ids = [];
  for (const document of new Map(documents.map((own) => [own.kind, own])).values()) {
    const id = await stored('simulations' in document ? { ...document, simulations: 1000 } : document);
    const pages = pdfPages(await report([id], 'pdf', board));
    expect(pages.length, document.kind).toBeLessThanOrEqual(8);
    expect(pages.join(), document.kind).not.toMatch(/NaN|undefined/);
    ids.push(id);
  }
  expect(pdfPages(await report(ids, 'pdf', board)).length).toBeLessThanOrEqual(8);
  expect((await workbook(await report(ids, 'xlsx', { preset: 'audit' }))).worksheets[0].name).toBe('Summary');
});

test('the command takes a preset, and refuses one that it does not know', () => {
  const run = (more) =>
    ballast(['report', String(close), '--workspace', store.path, '--out', scratch('board.html'), ...more.split(' ')]);
  expect(run('--preset board --without Range').status).toBe(0);
  expect(run('--preset bored').stderr).toContain('board, actuarial, audit');
  expect(run('--without Range').stderr).toContain('need a --preset');
});

test('ceded amounts have the decimals of the gross, and ceded exhibits say that they are', async () => {
  // A reserve of 30,000 k, of which 1.234% is 370.2 k.
  const id = await stored(closeOf([{ name: 'Motor', gross: { triangle: small(100_000) }, ceded: { share: 0.01234 } }]));
  const plain = await text([id], {});
  expect(plain).toMatch(/Ceded reserves by line.*? Total 963 370 /s);
  expect(plain).not.toContain('370.20');
  expect(await text([id], { preset: 'actuarial' })).toMatch(/Ceded: reserves by origin.*Net: expected payments/s);
});

test('a claim’s average cost is not rounded away to the company’s unit', async () => {
  // The oldest origin's ultimate is 180 × 1,111, for 18 claims.
  const id = await stored({ name: 'Counted', triangle: small(1111), counts: { triangle: small(0.1) } });
  const own = await text([await stored(closeOf([{ name: 'Counted', gross }]), [{ run: id }])], { preset: 'actuarial' });
  expect(own).toMatch(/Counts and average cost, amounts in EUR Origin.*? 2023 18 18 11,110 /s);
});

test('a first page counts the open checks that it has no room for, and says where they are', () => {
  const [{ run }] = reportOf(store, [close], board).chapters;
  const warnings = Array.from({ length: 8 }, (_, k) => ({ level: k ? 'check' : 'note', text: 'Odd.' }));
  const last = (preset) => frontOf([{ ...run, warnings }], preset, []).checks.at(-1);
  expect(last('board')).toMatch(/^And 4 more, of 7 open checks. The Actuarial report lists them all/);
  expect(last('audit')).toContain('This report lists them all');
});

test('an Audit report names every source', async () => {
  const sources = Array.from({ length: 15 }, (_, k) => ({ file: `part-${k + 1}.csv`, sha256: '0'.repeat(64) }));
  expect(await text([await stored(gross, sources)], { preset: 'audit' })).toContain('part-15.csv');
});

test('sentences take the report’s number format, and the user’s own words do not', async () => {
  const id = await stored({
    kind: 'reserve',
    triangle: small(1),
    development: { tail: 2.5 },
    blend: [{ origin: 0, ultimate: 200, comment: 'Some 1.025 claims are open.' }],
  });
  const own = await text([id], { preset: 'actuarial', locale: 'de' });
  expect(own).toContain('The tail factor 2,5000 is above 2');
  expect(own).toContain('Some 1.025 claims are open.');
});

test('a board paper prints enough of the history’s fingerprint to verify against', async () => {
  expect(await text([close], board)).toContain(`fingerprint of the history ${headOf(store).hash.slice(0, 12)}`);
});
