import { execFileSync } from 'node:child_process';
import { onPath } from '../../scripts/setup.js';
import { expect, test } from './workbench.ts';

const numberOf = async (figure) => Number((await figure.textContent()).replace(/[,%]/g, ''));

test('from the example’s close and a claim list to a chosen programme, the plan and their board pages', async ({
  app,
}) => {
  const { page } = app;
  const step = (name) => page.getByRole('navigation').locator(`a[href="#/${name}"]`);
  const items = await app.api('items.list');
  for (const { item } of items.filter(({ kind }) => ['reinsurance', 'capital-plan'].includes(kind)))
    await app.api('items.save', { item, archived: true });
  await page.reload();

  await app.go('Import data');
  await page.locator('input[type=file]').setInputFiles('examples/large-claims.csv');
  await page.getByRole('button', { name: /Claim list…$/ }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Leave them out' }).click();
  await app.press('Use 311 rows');
  await app.enter('Reporting threshold', '150000');
  await app.enter('Line to fit', 'Motor liability');
  const fit = await app.store('Run');

  await step('reinsurance').click();
  await app.press('Weigh programmes at 31 Dec 2025');
  await expect(app.cell('Lines', 0, 1)).toHaveText('76,000,000');
  for (const [row, ratio] of ['19', '24', '29', '27', '22'].entries()) await app.type('Lines', row, 3, ratio);
  await app.press('Large claims');
  await app.cell('Lines', 0, 0).click();
  await app.choose('From a run… Lines: Large claims', new RegExp(`^Run ${fit}:`));
  await app.tab('Steps', 'Programmes');
  await app.press('Duplicate programme');
  await page.getByRole('tab', { name: '2. Programme 2' }).click();
  await app.enter('Programme', 'Motor layer');
  await app.enter('New treaty', '750k xs 250k, 20 reinstatements at 0%, loading 25%');
  await page.getByRole('button', { name: 'Lines of Treaty 3' }).click();
  await page.getByRole('group', { name: 'Lines of Treaty 3' }).getByLabel('Motor liability').click();
  await page.keyboard.press('Escape');
  await app.tab('Steps', 'Decision');
  await app.field('Chosen programme').selectOption('Motor layer');
  await app.tab('Steps', 'Basis');
  await app.enter('Simulations', '10000');
  await app.store('Run');
  await expect(app.figure('Chosen programme')).toHaveText('Motor layer');
  const cellOf = (table, row, column) => app.table(table).getByRole('row', { name: row }).locator('th, td').nth(column);
  const [premium, commission, recoveries, cost] = await Promise.all(
    ['Ceded premium', 'Commission', 'Recoveries', 'Net cost'].map((row) =>
      numberOf(cellOf('Programmes side by side', new RegExp(`^${row}`), 3)),
    ),
  );
  expect(Math.abs(premium - commission - recoveries - cost)).toBeLessThanOrEqual(2);
  await expect(app.table('Treaties of Motor layer')).toContainText('750k xs 250k');

  await step('plan').click();
  await app.press('Start the plan at 31 Dec 2025');
  await app.enter('Growth', '3');
  await app.enter('Dividends', '50');
  await app.store('Run');
  await expect(page.locator('.results')).toContainText('With the programme “Motor layer”');
  await expect(page.getByRole('img', { name: /how far it may stray/ })).toBeVisible();
  const [position] = await app.api('runs.find', { kind: 'solvency', limit: 1 });
  expect(await numberOf(cellOf('Own funds and SCR', /^Solvency ratio/, 1))).toBeCloseTo(
    100 * position.headline.value,
    1,
  );

  // A change to one triangle reaches the plan through the close, the position and the decision.
  const headroom = app.figure('Loss that breaches 100% today (EUR k)');
  const before = await numberOf(headroom);
  const incurred = items.find(
    ({ kind, folder, name }) =>
      kind === 'triangle' && /2025.*Marine.*incurred|2025.*incurred.*Marine/i.test(folder + name),
  );
  await page.evaluate((item) => (location.hash = `#/item/${item}`), incurred.item);
  await app.type('Triangle', 9, 0, '19000000');
  await app.saved();
  await app.go('Plan');
  await expect(page.locator('.results')).toContainText('Out of date');
  await app.store('Run');
  await expect.poll(() => numberOf(headroom)).toBeLessThan(before - 1000);

  await app.go('Report');
  const pdf = await app.downloaded(() => app.press('Save PDF'));
  if (onPath('pdftotext')) {
    const text = execFileSync('pdftotext', ['-', '-'], { input: pdf, encoding: 'utf8' });
    expect(text.split('\f').length - 1).toBeLessThanOrEqual(8);
    for (const words of ['Programmes side by side', 'Motor layer', 'Own funds and SCR, amounts', 'Dec 2030'])
      expect(text).toContain(words);
  }
});
