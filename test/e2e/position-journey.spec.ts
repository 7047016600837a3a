import { execFileSync } from 'node:child_process';
import { onPath } from '../../scripts/setup.js';
import { expect, test } from './workbench.ts';

const numberOf = async (figure) => Number((await figure.textContent()).replace(/[,%]/g, ''));

test('from the example’s close, a holdings file and a curve to both ratios, which follow a triangle', async ({
  app,
}) => {
  const { page } = app;
  const importInto = async (field, file, button) => {
    await app.press(`Import… ${field}`);
    await page.getByRole('dialog').locator('input[type=file]').setInputFiles(file);
    await page.getByRole('dialog').getByRole('button', { name: button }).click();
  };
  await app.page.getByRole('navigation').getByRole('link', { name: 'Marine', exact: true }).waitFor();
  await app.go('Solvency');
  await app.menu('More', 'Archive');
  await page.getByRole('navigation').locator('a[href="#/solvency"]').waitFor();
  await app.go('Solvency');
  await app.press('Work out the solvency ratio at 31 Dec 2025');
  await importInto('Spot rates', 'examples/yield-curve.csv', /^Use/);
  await app.tab('Steps', 'Holdings');
  await importInto('Holdings', 'examples/holdings.csv', /^Use \d+ rows/);
  await app.enter('Symmetric adjustment', '5');

  // Premiums and the rest of the balance sheet belong to their date, so the ratios say that they lack them.
  const ratio = app.figure('Solvency ratio, incomplete');
  await expect(ratio).toHaveText(/^\d+\.\d+%$/);
  await expect(app.figure('MCR ratio, incomplete')).toHaveText(/^\d+\.\d+%$/);
  await expect(app.table('What is blank or typed')).toContainText('Unearned premium');
  const [funds, scr, before] = await Promise.all(
    [app.figure('Eligible funds (EUR k)'), app.figure('SCR (EUR k)'), ratio].map(numberOf),
  );
  expect(before).toBeCloseTo((100 * funds) / scr, 1);
  await page.getByRole('tab', { name: 'Provisions' }).click();
  const reserve = await page.getByRole('navigation').locator('output').textContent();
  await expect(
    app.table('From the close to the technical provisions').getByRole('row', { name: /^Total/ }),
  ).toContainText(reserve);
  await app.store();

  const items = await app.api('items.list');
  const incurred = items.find(
    ({ kind, folder, name }) =>
      kind === 'triangle' && /2025.*Marine/.test(folder + name) && /incurred/i.test(folder + name),
  );
  await page.evaluate((item) => (location.hash = `#/item/${item}`), incurred.item);
  await app.type('Triangle', 9, 0, '19000000');
  await app.saved();
  await app.go('Solvency');
  await page.getByRole('tab', { name: 'Solvency', exact: true }).click();
  await expect.poll(() => numberOf(ratio)).toBeLessThan(before - 1);

  const after = await ratio.textContent();
  await app.go('Report');
  const pdf = await app.downloaded(() => app.press('Save PDF'));
  if (onPath('pdftotext')) {
    const pages = execFileSync('pdftotext', ['-', '-'], { input: pdf, encoding: 'utf8' }).split('\f');
    expect(pages.length - 1).toBeLessThanOrEqual(8);
    for (const text of [after, 'incomplete']) expect(pages[0]).toContain(text);
  }
});
