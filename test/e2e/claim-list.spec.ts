import { expect, test } from './workbench.ts';

test('a claim list goes from a file to a layer’s burning cost', async ({ app }) => {
  const { page } = app;
  await app.go('Import data');
  await page.locator('input[type=file]').setInputFiles('examples/large-claims.csv');
  await page.getByRole('button', { name: /Claim list…$/ }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Leave them out' }).click();
  await app.press('Use 311 rows');
  await app.enter('Reporting threshold', '150000');
  await app.press('Run');
  await expect(page.getByText(/the list holds (Motor|General) liability and/).first()).toBeVisible();
  await app.enter('Line to fit', 'Motor liability');
  await app.tab('Steps', 'Years and prices');
  await app.enter('Claims inflation', '4');
  await app.enter('Next year', '2026');
  await expect(app.field('Next year')).toHaveValue('2026');
  await app.tab('Steps', 'Layers');
  await app.press('Add layer to Layers');
  await app.type('Layers', 0, 1, '500000');
  await app.type('Layers', 0, 2, '500000');
  await app.store('Run');
  await app.tab('Exhibits', 'Layers');
  await expect(app.table('Layer prices')).toContainText('500,000 xs 500,000');
  await expect(app.table('Layer losses by year').getByRole('row')).toHaveCount(12);
});
