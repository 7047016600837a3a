import { expect, test } from './workbench.ts';

const CALENDAR = { firstPeriod: '2024-01', valuationDate: '2025-12-31' };
const UNDISCOUNTED = {
  kind: 'technical-provisions',
  regime: 'eu-2016',
  segment: 'motor-liability',
  spotRates: [0, 0, 0, 0],
};

const visit = async (app, item) => {
  await app.page.evaluate((id) => (location.hash = `#/item/${id}`), item);
  await app.page.reload();
  await app.saved();
};

test('an edit of the gross triangle reaches the provisions through a formula and a review', async ({ app }) => {
  const { page } = app;
  const triangle = (name, values, more = {}) => app.create('triangle', name, { values, ...CALENDAR, ...more });
  const gross = await triangle('Home gross', [[1000, 1500], [1200]], { premium: [2000, 2200], currency: 'EUR' });
  await triangle('Home ceded', [[100, 150], [200]], { premium: [200, 300] });
  await triangle('Dollars', [[1, 2], [3]], { currency: 'USD' });
  const provisions = await app.create('technical-provisions', 'Home provisions', UNDISCOUNTED);
  await visit(app, gross);
  await app.menu('Transform', 'Combine with others…');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Home gross', { exact: true }).selectOption('difference');
  await dialog.getByLabel('Dollars').check();
  await app.press('Create');
  await expect(dialog.getByRole('alert')).toContainText('cannot be combined');
  await dialog.getByLabel('Dollars').uncheck();
  await dialog.getByLabel('Home ceded').check();
  await app.field('Name of the new triangle').fill('Home net');
  await app.press('Create');
  // The only factor is 1.5, so the reserve is half of the latest origin.
  await expect(app.figure('Reserve')).toHaveText('500.00');
  await app.menu('Analyse', 'Start a reserve review');
  await expect(app.field('Name')).toHaveValue('Home net review');

  await visit(app, provisions);
  await app.choose('From an analysis… Claim payments', /Home net review/);
  await expect(app.cell('Claim payments', 0, 0)).toHaveText(/^500/);
  const run = await app.store();
  const { sources } = await app.api('runs.get', { id: run });
  expect(sources.map(({ label }) => label)).toContain(`Run ${run - 1}, Home net review`);

  await visit(app, gross);
  await app.type('Triangle', 1, 0, '1600');
  await page.evaluate((id) => (location.hash = `#/item/${id}`), provisions);
  await expect(app.cell('Claim payments', 0, 0)).toHaveText(/^700/);
  await expect(page.getByText('The figures below are newer')).toBeVisible();
  await app.press('Update');
  await expect(app.table('Updated').getByRole('row', { name: /^Home net review/ })).toContainText(/500.*700/);
  await expect(page.getByText('The figures below are newer')).toBeHidden();
});

test('a simulation upstream shows as out of date until Update, and a pin says what it rests on', async ({ app }) => {
  const { page } = app;
  const values = [[100, 150, 160, 165], [110, 170, 185], [120, 175], [130]];
  const triangle = await app.create('triangle', 'Small', { values });
  const content = { kind: 'bootstrap', triangle: { fromItem: triangle }, simulations: 200 };
  const bootstrap = await app.create('bootstrap', 'Small range', content);
  const provisions = await app.create('technical-provisions', 'Small provisions', UNDISCOUNTED);
  await visit(app, bootstrap);
  await app.store('Run');
  await visit(app, provisions);
  await app.press('From a run… Claim payments');
  await app.field('Source').selectOption({ label: 'Bootstrap run' });
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Small range/ })
    .click();
  await app.store();

  await app.api('items.save', { item: triangle, content: { values: values.map((row) => row.map((own) => 2 * own)) } });
  await expect(page.getByText(/pinned to run \d+, Small range, whose inputs have changed/)).toBeVisible();
  await expect(page.getByText('The figures below are newer')).toBeHidden();
  await app.press('Follow its analysis');
  await expect(page.getByText('Out of date: the figures below rest on an earlier run of “Small range”')).toBeVisible();
  await app.press('Update');
  await expect(app.table('Updated').getByRole('link')).toHaveText(['Small range', 'Small provisions']);
  await expect(page.getByText(/Out of date/)).toHaveCount(0);
});

test('a new diagonal at September stays September', async ({ app }) => {
  const item = await app.create('triangle', 'Small', { values: [[100, 150], [120]], ...CALENDAR });
  await visit(app, item);
  await app.menu('Transform', 'New diagonal…');
  await app.cell('New diagonal', 0, 0).click();
  await app.paste('155\n170\n80\n');
  await app.field('Valued at').fill('2026-09-30');
  await expect(app.page.getByText('2026 at 9 months')).toBeVisible();
  await app.press('Append');
  await expect(app.field('Valuation date')).toHaveValue('2026-09-30');
});
