import { expect, test } from './workbench.ts';

const dated = (values) => ({ values, firstPeriod: '2021-01' });
const PAID = { ...dated([[100, 200, 250, 240], [200, 400, 500], [100, 500], [100]]), premium: [500, 1000, 1250, 500] };

test('bound the ratios, derive the loss ratio, and add recoveries and expenses', async ({ app }) => {
  const data = await app.create('triangle', 'Paid', PAID);
  await app.create('triangle', 'Salvage', dated([[10, 20, 25, 24], [20, 40, 50], [10, 50], [10]]));
  await app.open(await app.create('reserve', 'Review', { kind: 'reserve', triangle: { fromItem: data } }));

  await app.press('Bounds and floor');
  await app.enter('Highest ratio', '3');
  await app.field('Floor at 1').check();
  await app.page.getByText('Volume, up to 3, floor 1').click();
  await expect(app.cell('Link ratios', 2, 0)).toHaveClass(/struck/);
  // The factors are 2, 1.25 and 1.
  await expect(app.figure('Reserve')).toHaveText('275.00');
  await app.field('Kind of tail').selectOption('exponential');
  await app.enter('Attached at', '36');
  await expect(app.cell('Averages', 11, 2)).toHaveText(/1\.062/);
  await app.field('Kind of tail').selectOption('');

  await app.tab('Steps of the review', 'Selection');
  await app.press('Rate changes and trend');
  await app.field('Derive the expected loss ratio from mature origins').check();
  await app.page.getByRole('group', { name: 'Mature origins' }).getByLabel('2021').uncheck();
  await expect(app.cell('Premiums', 3, 2)).toHaveText(/^50(\.0+)?%$/);
  await app.press('Add row to Rate changes');
  await app.type('Rate changes', 0, 0, '2024-01-01');
  await app.type('Rate changes', 0, 1, '25');
  await expect(app.cell('Premiums', 3, 2)).toHaveText(/^40(\.0+)?%$/);

  await app.tab('Steps of the review', 'Expenses');
  await app.press('Add Recoveries');
  await app.choose('Choose… Recoveries to date', 'Salvage');
  await app.press('Add Unallocated expenses');
  await app.press('Add row to Expenses by calendar year');
  await app.type('Expenses by calendar year', 0, 0, '2024');
  await app.type('Expenses by calendar year', 0, 1, '59');
  await app.enter('Case reserves', '40');
  await app.page.getByRole('tab', { name: 'Recoveries and expenses' }).click();
  await expect(app.table('Beside the claims reserve').getByRole('row').last()).toHaveText(
    /275\.00.*27\.50.*22\.00.*269\.50/,
  );
  await app.store();
});
