import { expect, test } from './workbench.ts';

test('a strategy is built in the grid, drawn as a tower, and compared', async ({ app }) => {
  const { page } = app;
  await app.go('Omega');
  await app.enter('Simulations', '20000');
  await app.press('Add strategy');
  await app.press('Add treaty to Treaties');
  await app.cell('Treaties', 0, 1).click();
  await app.paste('GTPL\t1000000\t4000000');
  await expect(
    page
      .getByRole('img', { name: /Per-claim tower/ })
      .locator('.bars')
      .first(),
  ).toBeVisible();
  await app.press('Run');
  await expect(page.getByRole('alert')).toContainText('Strategy 1 › Treaties › 1');
  await expect(page.getByRole('alert')).toContainText('price the layer in exactly one way');
  await app.cell('Treaties', 0, 3).click();
  await app.paste('4000000\t\t2000000');
  await app.cell('Treaties', 1, 0).click();
  await app.paste('Quota share\tMOD');
  await app.type('Treaties', 1, 2, '80');
  await app.store('Run');
  await app.tab('Exhibits', 'Strategy 1');
  await expect(app.table('Layers').getByRole('row', { name: /4,000,000 xs 1,000,000/ })).toContainText('50.00%');
  await expect(app.table('Claims and combined ratio').getByRole('row', { name: /^MOD/ })).toContainText(
    (0.8 * 67_959_657.5).toLocaleString('en'),
  );
});

test('a broken matrix is refused by name and mended, and follows the lines', async ({ app }) => {
  const { page } = app;
  await app.go('Omega');
  await app.type('Correlation', 3, 1, '-0.99');
  await expect(app.cell('Correlation', 1, 3)).toHaveText('-0.99');
  await expect(page.getByRole('alert')).toContainText('not positive semi-definite');
  await app.press('Use the nearest valid matrix');
  await expect(page.getByRole('alert')).toBeHidden();
  await app.press('Solvency II preset');
  await app.cell('Lines', 0, 0).click();
  await app.press('Remove selected');
  await expect(app.cell('Correlation', 2, 0)).toHaveText('0.5');
  await app.cell('Lines', 0, 0).click();
  await app.press('From a run… Lines');
  await app.field('Source').selectOption({ label: 'Claim size: Claim size and frequency fit run (Pareto)' });
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Claim size and frequency/ })
    .click();
  await expect(app.cell('Lines', 0, 3)).toHaveText('Pareto');
  await expect(page.getByRole('alert')).toBeHidden();
});
