import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from '../../scripts/setup.js';
import { expect, test } from './workbench.ts';

const rowsOf = (year) => readFileSync(`examples/company-${year}.csv`, 'utf8').trim().split('\n');
const file = (rows) => ({ name: 'claims.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
const amount = (value) => Math.round(value).toLocaleString('en');

/** Volume-weighted Chain-Ladder on the file's paid amounts, written apart from the engine. */
function chainLadder(year) {
  const cells = rowsOf(year)
    .slice(1)
    .map((row) => row.split(','));
  let [reserve, paid] = [0, 0];
  for (const own of Map.groupBy(cells, ([line]) => line).values()) {
    const rows = [...Map.groupBy(own, ([, origin]) => origin).values()].map((row) =>
      row.map((cell) => Number(cell[3])),
    );
    const sumAt = (age, length) => rows.reduce((all, row) => all + (row.length > length ? row[age] : 0), 0);
    for (const row of rows) {
      let ultimate = row.at(-1);
      for (let age = row.length; age < rows.length; age++) ultimate *= sumAt(age, age) / sumAt(age - 1, age);
      reserve += ultimate - row.at(-1);
      paid += row.at(-1);
    }
  }
  return { reserve, paid };
}

async function emptyWorkspace(app) {
  await app.api('workspace.create', { folder: app.home, name: 'Insurer' });
  await app.page.goto(app.address);
  await expect(app.page.getByText('This workspace is empty')).toBeVisible();
}

/** Counts clicks from now on. Choosing a file counts as two. */
async function clickCounter(page) {
  await page.evaluate(() => {
    window.clicks = 0;
    window.counting ??=
      (addEventListener('pointerdown', () => window.clicks++, true),
      addEventListener(
        'change',
        ({ target }) => (window.clicks += target.matches('select, [type=file]') ? 2 : 0),
        true,
      ),
      true);
  });
  return () => page.evaluate(() => window.clicks);
}

async function firstClose(app) {
  await app.page.getByRole('link', { name: /^Close a quarter/ }).click();
  await app.page.locator('input[type=file]').setInputFiles(file(rowsOf(2024)));
  await expect(app.table('A review for each line')).toContainText('paid, incurred, claim counts and premium');
  await app.field('Reporting currency').click();
  await app.field('Reporting currency').fill('EUR');
  await app.press('Make the close');
}

test('two closes from files, with no figure retyped', async ({ app }) => {
  const { page } = app;
  const [before, after] = [2024, 2025].map(chainLadder);
  await emptyWorkspace(app);
  let clicks = await clickCounter(page);
  await firstClose(app);
  await expect(app.figure('Gross reserve (EUR)')).toHaveText(amount(before.reserve));
  await app.go('Report');
  const pdf = await app.downloaded(() => app.press('Save PDF'));
  expect(await clicks()).toBeLessThanOrEqual(25);
  if (onPath('pdftotext')) {
    const pages = execFileSync('pdftotext', ['-', '-'], { input: pdf, encoding: 'utf8' }).split('\f');
    expect(pages.length - 1).toBeLessThanOrEqual(8);
    for (const text of ['Insurer', '2024', amount(before.reserve)]) expect(pages[0]).toContain(text);
  }

  // The second file holds only the new diagonal.
  clicks = await clickCounter(page);
  await app.go('Reserves');
  await app.press('Roll forward…');
  await page
    .locator('input[type=file]')
    .setInputFiles(file(rowsOf(2025).filter((row, k) => !k || row.split(',')[2] === '2025')));
  await expect(page.getByText('No cell of the prior close is restated.')).toBeVisible();
  await app.press('Roll forward');
  const total = app.table('Movement by line').getByRole('row', { name: /^Total/ });
  for (const figure of [before.reserve, before.paid - after.paid, after.reserve])
    await expect(total).toContainText(amount(figure));
  expect(await clicks()).toBeLessThanOrEqual(8);
});

test('a close is queried, answered and signed, and then no edit moves it', async ({ app }) => {
  const { page } = app;
  await emptyWorkspace(app);
  await firstClose(app);
  await app.press('Set for many lines…');
  await app.field('Method for the youngest origins').selectOption({ label: 'Cape Cod' });
  await app.field('Reason').fill('Little is paid yet');
  await app.press('Set');
  await app.tab('The close', 'Rates and reinsurance');
  await app.field('Ceded of Marine').selectOption({ label: 'A share' });
  await app.enter('Ceded share of Marine', '40');
  await expect(app.figure('Net reserve (EUR)')).toBeVisible();

  await app.tab('The close', 'Review');
  const judgements = app.table('Judgements to review');
  await judgements
    .getByRole('row', { name: /^Marine Cape Cod on the youngest 2 Little is paid/ })
    .getByRole('button', { name: 'Query…' })
    .click();
  await app.field('Query').fill('Why two?');
  await app.press('Record');
  const marine = app.table('Gross reserves by line').getByRole('row', { name: /^Marine/ });
  await expect(marine).toContainText('1 query');
  await app.press('Sign off…');
  await expect(page.getByRole('dialog')).toContainText('Answer the queries on Marine');
  await app.press('Cancel');
  await app.go('Marine');
  await expect(page.getByText(/Query by .*Why two\?/)).toBeVisible();
  await page.getByRole('link', { name: /Answer it/ }).click();
  await app.tab('The close', 'Review');
  await app.press('Answer…');
  await app.field('Answer').fill('As last year');
  await app.press('Record');
  await expect(marine).toContainText('To review');
  await app.press('Agree with all the rest');
  await expect(marine).toContainText('Reviewed');
  await app.press('Sign off…');
  await app.press('Sign off');
  await expect(page.getByText(/Signed off by tester.*The preparer’s own sign-off/)).toBeVisible();

  const signed = await app.figure('Gross reserve (EUR)').textContent();
  const { item } = (await app.api('items.list')).find(({ kind, name }) => kind === 'reserve' && name === 'Marine');
  const { value } = await app.api('items.get', { item });
  await app.api('items.save', { item, content: { ...value, development: { tail: 1.5 } } });
  await expect(page.getByText(/have been edited since/)).toBeVisible();
  await expect(app.figure('Gross reserve (EUR)')).toHaveText(signed);
  await app.press('Withdraw sign-off…');
  await app.field('Reason').fill('A tail was missing');
  await app.press('Withdraw');
  await expect(app.figure('Gross reserve (EUR)')).not.toHaveText(signed);
});

test('a workspace of format 1 has all its analyses under Studies', async ({ app }) => {
  const path = join(app.home, 'Old.ballast');
  copyFileSync('test/fixtures/format-1.ballast', path);
  await app.api('workspace.open', { path });
  await app.page.reload();
  const analyses = (await app.api('items.list')).filter(
    ({ kind, archived }) => !archived && !['triangle', 'curve', 'recipe'].includes(kind),
  );
  expect(analyses.length).toBeGreaterThan(20);
  const studies = app.page.locator('.group', { has: app.page.getByRole('heading', { name: 'Studies' }) });
  await expect(studies.getByRole('link')).toHaveText(analyses.map(({ name }) => name));
});
