import { expect, test } from './workbench.ts';

test('a new analysis is blank but for the company’s currency, and an example’s values are tinted until changed', async ({
  app,
}) => {
  const { page } = app;
  await app.go('New analysis');
  await page.getByRole('button', { name: /^Standard formula/ }).click();
  await app.step('Basis');
  await expect(app.field('Currency')).toHaveValue('EUR');
  await expect(page.getByRole('alert')).toContainText('is needed');

  await app.press('From an example');
  const count = async () =>
    Number((await page.locator('.banner', { hasText: 'tinted' }).textContent()).match(/\d+/)[0]);
  const before = await count();
  await app.step('Own funds');
  const funds = page.locator('.field', { has: app.field('Eligible own funds') });
  await expect(funds).toHaveClass(/example/);
  await app.enter('Eligible own funds', '123456');
  await expect(funds).not.toHaveClass(/example/);
  await app.step('Basis');
  await app.enter('Comment', 'Ours');
  await expect(page.locator('.results')).toContainText(`${before - 1} inputs still hold`);
  await app.press('They are checked');
  await expect(page.locator('main')).not.toContainText('inputs still hold');
});

test('nothing is stored until the first edit, and storing it interrupts no typing', async ({ app }) => {
  const { page } = app;
  const stored = async () => (await app.api('items.list')).filter(({ name }) => name === 'Technical provisions');
  const start = async () => {
    await app.go('New analysis');
    await page.getByRole('button', { name: /^Technical provisions/ }).click();
    await expect(page.locator('header')).toContainText('stored at your first edit');
  };
  await start();
  await start();
  expect(await stored()).toEqual([]);

  await app.step('Basis');
  await app.field('Comment').pressSequentially('Before');
  await expect(page).toHaveURL(/item\/\d+$/);
  await page.keyboard.type(' and after');
  await app.step('Claims');
  await app.enter('Claims expenses', '4');
  await app.saved();
  const [{ item }, ...others] = await stored();
  expect([(await app.api('items.get', { item })).value, others]).toEqual([
    { kind: 'technical-provisions', currency: 'EUR', comment: 'Before and after', expenseRatio: 0.04 },
    [],
  ]);
});
