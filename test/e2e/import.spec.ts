import { readFileSync } from 'node:fs';
import { expect, test } from './workbench.ts';

const give = async (app, file) => {
  await app.go('Import data');
  await app.page.locator('input[type=file]').setInputFiles(file);
};

test('only a real ambiguity asks, and a finding can be changed', async ({ app }) => {
  await give(app, 'test/fixtures/files/ambiguous-numbers.csv');
  await expect(app.page.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await expect(app.cell('The file as it is', 1, 1)).toHaveClass(/role-value/);
  await app.press('A comma: 1.234,56');
  await expect(app.cell('Resulting triangle', 0, 0)).toHaveText('1,250.00');
  await app.field('Decimal mark').selectOption('.');
  await expect(app.cell('Resulting triangle', 0, 0)).toHaveText('1.2500');
});

test('a loss run becomes a set, and next period’s file is one click', async ({ app }) => {
  const { page } = app;
  await give(app, 'examples/loss-run.csv');
  await page.getByRole('group', { name: 'Segments by' }).getByLabel('Line').check();
  await app.enter('Valuation date', '2024-12-31');
  await expect(page.getByRole('heading', { name: /4 triangles, valued at 31 Dec 2024/ })).toBeVisible();
  const rows = readFileSync('examples/loss-run.csv', 'utf8').trim().split('\n').slice(1);
  await expect(app.table('Reconciliation').getByRole('row', { name: /after the valuation/ })).toContainText(
    String(rows.filter((row) => row.split(',')[3] > '2024-12-31').length),
  );
  await page.getByLabel('Save these choices as a recipe').check();
  await app.press('Import');
  await app.cell('Triangle', 0, 0).waitFor();
  await expect(app.field('Valuation date')).toHaveValue('2024-12-31');

  await give(app, 'examples/loss-run.csv');
  await app.press('Import by recipe: loss-run');
  await expect(page.getByText('Imported 4 triangles, 4 of them as a new version.')).toBeVisible();
  await app.press('Open');
  await expect(app.field('Valuation date')).toHaveValue('2025-12-31');

  await app.go('New analysis');
  await page.getByRole('button', { name: /^Reserves for many segments/ }).click();
  await app.field('Folder').selectOption('loss-run/Amount');
  await app.store('Run');
  await expect(app.table('Segments')).toContainText('Property');
});

test('triangles are combined and exported, and a form’s table is imported', async ({ app }) => {
  const { page } = app;
  await app.go('Motor incurred');
  await app.menu('Transform', 'Combine with others…');
  await page.getByRole('dialog').getByLabel('Motor incurred').selectOption('difference');
  await page.getByRole('dialog').getByLabel('Motor paid').check();
  await app.press('Create');
  const first = (name) => Number(readFileSync(`examples/${name}.csv`, 'utf8').match(/^2016,(\d+)/m)[1]);
  await expect(app.cell('Triangle', 0, 0)).toHaveText(
    (first('motor-incurred') - first('motor-paid')).toLocaleString('en'),
  );
  expect(String(await app.downloaded(() => app.menu('More', 'Export to Excel')))).toMatch(/^PK/);

  await app.go('Three reinsurers');
  await app.press('Import… Counterparties');
  await app.paste('Name\tDefault probability\tLoss given default\nOnly\t1%\t250\n');
  await app.press('Use 1 row');
  await app.store('Run');
  await expect(app.figure('Exact VaR 99.5% (CZK m)')).toHaveText('250.00');
});

test('the file and its choices wait through other screens, until imported or discarded', async ({ app }) => {
  const leaveAndReturn = async () => {
    await app.go('History');
    await app.table('Runs').waitFor();
    await app.page.goBack();
  };
  await give(app, 'test/fixtures/files/ambiguous-numbers.csv');
  await app.press('A comma: 1.234,56');
  await app.field('Name').fill('Kept');
  await leaveAndReturn();
  await expect(app.cell('Resulting triangle', 0, 0)).toHaveText('1,250.00');
  await expect(app.field('Name')).toHaveValue('Kept');
  await app.press('Import');
  await app.cell('Triangle', 0, 0).waitFor();
  await app.go('Import data');
  await expect(app.page.getByText('Drop a file here')).toBeVisible();

  await give(app, 'examples/motor-paid.csv');
  await app.press('Discard');
  await leaveAndReturn();
  await expect(app.page.getByText('Drop a file here')).toBeVisible();
});

test('what a table’s headings stand for is remembered for the next file, and can be changed', async ({ app }) => {
  const offer = async (amount) => {
    await app.press('Import… Counterparties');
    await app.paste(`Motpart\tDefault probability\tLoss given default\nOnly\t1%\t${amount}\n`);
  };
  await app.go('Three reinsurers');
  await offer(250);
  await app.press('Motpart is Name');
  await app.press('Use 1 row');
  await offer(300);
  await expect(app.page.getByRole('button', { name: 'Use 1 row' })).toBeEnabled();
  await app.page
    .getByRole('group', { name: /for an earlier file/ })
    .getByLabel('Motpart is Name')
    .click();
  await expect(app.page.getByRole('group', { name: 'Question' })).toContainText('"Motpart" is not a known column');
});
