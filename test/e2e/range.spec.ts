import { expect, test } from './workbench.ts';

test('a line’s range shows its selection, and the close’s margin reaches the plan', async ({ app }) => {
  const { page } = app;
  await app.go('Marine');
  await app.press('Range…');
  await app.enter('Simulations', '1000');
  await app.store('Run');
  await expect(app.figure('The selection’s percentile')).toHaveText(/^\d+\.\d+%$/);
  await app.tab('Exhibits', 'Models');
  await expect(app.table('The models side by side').getByRole('row', { name: /^Changing settlement/ })).toContainText(
    '%',
  );

  await app.go('Reserves');
  await app.tab('The close', 'Range');
  await expect(app.table('Margin by line')).toContainText('Marine');
  await page.getByRole('link', { name: /^Open “Range and margin/ }).click();
  await app.enter('Confidence level', '90');
  await app.store('Run');
  await expect(app.figure('Net margin at 90% (EUR k)')).toHaveText(/^[\d,]+$/);
  await app.tab('Exhibits', 'Working');
  const cv = await app
    .table('The total')
    .getByRole('row', { name: /^One-year CV/ })
    .getByRole('cell')
    .last()
    .textContent();

  await app.go('Plan');
  await app.tab('Steps', 'Risks');
  await app.choose('From an analysis… Reserve volatility', /^Range and margin/);
  await app.store('Run');
  await app.tab('Exhibits', 'Assumptions');
  await expect(app.table('What the plan assumes').getByRole('row', { name: /^Reserve volatility/ })).toContainText(cv);
});
