import { expect, test } from './workbench.ts';

test('a triangle to Mack reserves, a portfolio to its capital, and both there after a restart', async ({ app }) => {
  await app.go('Import data');
  await app.page.locator('input[type=file]').setInputFiles('examples/mortgage-guarantee.csv');
  await app.field('Name').fill('My triangle');
  await app.press('Import');
  await expect(app.figure('Reserve')).toHaveText('14,546,730');
  await expect(app.figure('Standard error')).toHaveText('3,728,870');
  await expect(app.page.locator('.plot .bars').first()).toBeVisible();

  // Doubling the youngest origin's only amount adds its reserve of 1,646,792 once more.
  await app.type('Triangle', 8, 0, '26242');
  await expect(app.figure('Reserve')).toHaveText('16,193,522');
  await expect(app.figure('Standard error')).not.toHaveText('3,728,870');
  const reserveRun = await app.store();

  await app.go('Omega');
  await app.type('Lines', 0, 0, 'Personal accident');
  await app.step('Basis');
  await app.enter('Simulations', '100000000');
  await app.press('Run');
  await expect(app.page.getByRole('progressbar')).toHaveAttribute('value', /0\.\d/);
  await app.tab('Exhibits', 'Self-check');
  await app.press('Cancel');
  await expect(app.page.getByText('Cancelled. Nothing was stored.')).toBeVisible();
  await app.enter('Simulations', '1000000');
  expect(await app.store('Run')).toBe(reserveRun + 1);
  await app.tab('Exhibits', 'Gross');
  await expect(app.table('Capital at 99.5%')).toContainText('Personal accident');
  expect(parseFloat(await app.figure('SCR over premium').textContent())).toBeCloseTo(18.5, 0);
  await expect(app.page.getByRole('img', { name: /Distribution of the total loss/ }).locator('.bars')).toBeVisible();

  await app.stop();
  await app.start();
  await app.go('My triangle');
  await expect(app.figure('Reserve')).toHaveText('16,193,522');
  await app.go('History');
  await expect(app.table('Runs').getByRole('link')).toContainText(['Omega', 'My triangle']);
});
