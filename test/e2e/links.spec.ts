import { expect, test } from './workbench.ts';

test('a transfer on a real book drops the example’s pattern, inflation and rate, and takes the book’s currency', async ({
  app,
}) => {
  const { page } = app;
  await app.go('New analysis');
  await page.getByRole('button', { name: /^Loss portfolio transfer/ }).click();
  await app.choose('From a run… Real book', /Motor review/);
  await app.choose('Choose… Spot rates', /Illustrative/);
  await expect(app.field('Mean inflation')).toHaveValue('0');
  await expect(app.field('Currency')).toHaveValue('EUR k');
  await app.press('They are checked');
  await expect(app.field('Comment')).toHaveValue('');
  await app.store('Run');

  await app.enter('Currency', 'GBP m');
  await expect(page.getByRole('alert')).toContainText('the currency "EUR k", not "GBP m"');
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeDisabled();
});

test('a parameter of one segment is refused for another', async ({ app }) => {
  const { page } = app;
  await app.go('Standard formula');
  await app.cell('Segments', 0, 1).click();
  await app.press('From a run… Segments');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: /Property premium/ }).click();
  await expect(dialog.getByRole('alert')).toContainText('That run does not give');
  await app.field('Source').selectOption({ label: 'Own premium σ: Undertaking-specific parameter run' });
  await dialog.getByRole('button', { name: /Property premium/ }).click();
  await expect(page.locator('.results').getByRole('alert')).toContainText(
    'the segment "property", not "motor-liability"',
  );
});

test('a labelled paste fills the triangle that it was pasted into, whatever the others are called', async ({ app }) => {
  const { page } = app;
  const empty = page.getByRole('navigation').getByRole('link', { name: 'New triangle' });
  for (const count of [1, 2]) {
    await app.go('Import data');
    await app.press('Empty triangle');
    await expect(empty).toHaveCount(count);
    await app.cell('Triangle', 0, 0).waitFor();
  }
  await empty.first().click();
  await expect(empty.first()).toHaveAttribute('aria-current');
  const address = page.url();
  await app.cell('Triangle', 0, 0).click();
  await app.paste('AY\t12\t24\n2022\t100\t150\n2023\t110\t\n');
  await app.press('Import');
  await expect(app.cell('Triangle', 0, 1)).toHaveText('150.00');
  await expect(page).toHaveURL(address);
});
