import { expect, test } from './workbench.ts';

// Small enough to work by hand. The ratios are 2, 3, 4 from 12 months, 1.5, 1.5 from 24, and 1.1 from 36.
const TRIANGLE =
  'AY\t12\t24\t36\t48\tPremium\n2021\t100\t200\t300\t330\t500\n2022\t100\t300\t450\t\t500\n2023\t100\t400\t\t\t500\n2024\t100\t\t\t\t500\n';

test('a whole review: exclude, override, add a tail, blend, run, roll forward', async ({ app }) => {
  const { page } = app;
  await app.go('Import data');
  await page.getByText('Drop a file here').click();
  await app.paste(TRIANGLE);
  await app.field('Name').fill('Home paid');
  await app.press('Import');
  await app.menu('Analyse', 'Start a reserve review');
  await expect(app.cell('Link ratios', 2, 0)).toBeVisible();
  await expect(app.figure('Reserve')).toHaveText('700.00');

  await app.cell('Link ratios', 2, 0).click();
  await expect(app.figure('Reserve')).toHaveText('617.50');
  await app.type('Judgements', 0, 1, 'One large claim');
  await app.type('Averages', 9, 2, '1.2');
  await expect(app.figure('Reserve')).toHaveText('760.00');
  await app.field('Kind of tail').selectOption('Given');
  await app.enter('Tail', '1.1');
  await expect(app.figure('Reserve')).toHaveText('964.00');

  await app.tab('Steps of the review', 'Selection');
  await app.enter('Expected loss ratio', '80');
  await app.cell('Selection', 3, 3).click({ modifiers: ['Shift'] });
  await expect(app.figure('Reserve')).toHaveText('916.50');
  const run = await app.store();

  await app.go('Home paid');
  await app.menu('Transform', 'New diagonal…');
  await app.cell('New diagonal', 0, 0).click();
  await app.paste('340\t500\n500\t500\n640\t500\n260\t500\n90\t500\n');
  await app.press('Append');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Give the date');
  await app.field('Valued at').fill('2025-12-31');
  await app.press('Append');
  await app.saved();
  await app.go('Home paid review');
  await app.press('Roll forward…');
  await expect(app.field('Prior run')).toHaveValue(String(run));
  await app.press('Roll forward');
  await expect(app.cell('Averages', 10, 0)).toHaveText('2.5000');
  await expect(app.cell('Judgements', 0, 1)).toHaveText('One large claim');
  await app.tab('Exhibits', 'Roll forward');
  await expect(app.table('Actual against expected').getByRole('row', { name: /^2023/ })).toContainText(
    /200.00.*240.00.*40.00/,
  );
  await expect(app.table('Change in ultimate').getByRole('row', { name: /^2023/ })).toContainText(/792.00.*52.80/);
  await app.store();
});
