import { madeUp } from '../engine/subjects/reserving/textbook/made-up.ts';
import { expect, test } from './workbench.ts';

test('a speed-up is named, adjusted for and stored', async ({ app }) => {
  const { input, truth } = madeUp({ speedUp: 0.3, trend: 0 });
  await app.open(await app.create('reserve', 'Review', { ...input, adjustments: undefined }));
  await app.tab('Steps of the review', 'Selection');
  const sheet = app.page.locator('.selection-sheet');
  await expect(sheet).toContainText('Claims are closing faster');
  await expect(sheet).toContainText('Frequency-severity needs a severity trend');
  await app.cell('Selection', 7, 3).click();
  await expect(app.page.getByRole('columnheader', { name: 'Paid Berquist' })).toBeVisible();
  await expect(sheet.getByText(truth[7].toLocaleString('en-GB'))).toHaveCount(2);
  await app.enter('Severity trend', '0');
  await expect(app.page.getByRole('columnheader', { name: /^Frequency-severity/ }).first()).toBeVisible();
  await app.store();
  await app.page.getByRole('tab', { name: 'Workings' }).click();
  await expect(app.table('Paid, adjusted for settlement')).toBeVisible();
});
