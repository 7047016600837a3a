import { expect, test } from './workbench.ts';

test('a new analysis is blank but for the company’s currency, and an example’s values are tinted until changed', async ({
  app,
}) => {
  const { page } = app;
  await app.go('New analysis');
  await page.getByRole('button', { name: /^Standard formula/ }).click();
  await expect(app.field('Currency')).toHaveValue('EUR');
  await expect(page.getByRole('alert')).toContainText('is needed');

  await app.press('From an example');
  const count = async () =>
    Number((await page.locator('.banner', { hasText: 'tinted' }).textContent()).match(/\d+/)[0]);
  const before = await count();
  const funds = page.locator('.field', { has: app.field('Eligible own funds') });
  await expect(funds).toHaveClass(/example/);
  await app.enter('Eligible own funds', '123456');
  await app.enter('Comment', 'Ours');
  await expect(funds).not.toHaveClass(/example/);
  await expect(page.locator('.results')).toContainText(`${before - 1} inputs still hold`);
  await app.press('They are checked');
  await expect(page.locator('main')).not.toContainText('inputs still hold');
});
