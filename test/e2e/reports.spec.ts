import { expect, test } from './workbench.ts';

test('preview a report, keep its commentary, and save it in each format', async ({ app }) => {
  const { page } = app;
  const words = '<img src=x onerror=alert(1)> for the Board';
  await app.go('Mortgage guarantee');
  await app.store();
  await app.press('Report…');
  const preview = page.getByTitle('Preview').contentFrame();
  await expect(app.field('Preset')).toHaveValue('actuarial');
  await expect(preview.getByRole('heading', { name: 'Factors', exact: true })).toBeVisible();
  await app.field('Preset').selectOption('board');
  await app.field('Commentary').fill(words);
  await expect(preview.getByText(words)).toBeVisible();
  await expect(preview.getByText('DRAFT')).toBeVisible();
  await expect(preview.getByRole('heading', { name: 'Cash flows', exact: true })).toBeHidden();
  await page.getByRole('checkbox', { name: 'Cash flows' }).check();
  await expect(preview.getByRole('heading', { name: 'Cash flows', exact: true })).toBeVisible();
  for (const [format, start] of Object.entries({ PDF: /^%PDF/, Excel: /^PK/, HTML: /^<!doctype[^]*for the Board/ }))
    expect(String(await app.downloaded(() => app.press(`Save ${format}`)))).toMatch(start);

  await app.press('Close');
  await app.go('History');
  await app.go('Mortgage guarantee');
  await app.press('Report…');
  await expect(app.field('Commentary')).toHaveValue(words);
});
