import { expect, test } from './workbench.ts';

const SIZES = 'Lines: Claim numbers and sizes';

async function cover(app, treaty, ...lines) {
  await app.page.getByRole('button', { name: `Lines of ${treaty}` }).click();
  for (const line of lines)
    await app.page
      .getByRole('group', { name: `Lines of ${treaty}` })
      .getByLabel(line)
      .click();
  await app.page.keyboard.press('Escape');
}

test('a strategy is typed as slips, drawn as a tower, and compared', async ({ app }) => {
  const { page } = app;
  await app.go('Omega');
  await app.step('Basis');
  await app.enter('Simulations', '20000');
  await app.step('Strategies');
  await app.press('Add strategy');
  await app.enter('New treaty', '4M x 1,000,000, hours clause');
  await expect(page.locator('.wording .fault')).toHaveText('“hours clause” is not understood.');
  await expect(app.field('New treaty')).toHaveValue('4M x 1,000,000, hours clause');
  await app.enter('New treaty', '4M x 1,000,000');
  await cover(app, 'Treaty 1', 'GTPL');
  await expect(
    page
      .getByRole('img', { name: /Per-claim tower/ })
      .locator('.bars')
      .first(),
  ).toBeVisible();
  await app.press('Run');
  await expect(page.getByRole('alert')).toContainText('Strategy 1 › Treaties › 1');
  await expect(page.getByRole('alert')).toContainText('price the layer in exactly one way');
  await app.press('Terms of Treaty 1');
  await app.enter('Quoted premium', '2000000');
  await expect(app.field('Slip of Treaty 1')).toHaveValue('4m xs 1m, premium 2m');
  await app.enter('New treaty', 'cede 20%');
  await cover(app, 'Treaty 2', 'MOD');
  await app.store('Run');
  await app.tab('Exhibits', 'Strategy 1');
  await expect(app.table('Layers').getByRole('row', { name: /4,000,000 xs 1,000,000/ })).toContainText('50.00%');
  await expect(app.table('Claims and combined ratio').getByRole('row', { name: /^MOD/ })).toContainText(
    (0.8 * 67_959_657.5).toLocaleString('en'),
  );
});

test('a broken matrix is refused by name and mended, and follows the lines', async ({ app }) => {
  const { page } = app;
  await app.go('Omega');
  await app.step('Dependence');
  await app.type('Correlation', 3, 1, '-0.99');
  await expect(app.cell('Correlation', 1, 3)).toHaveText('-0.99');
  await expect(page.getByRole('alert')).toContainText('not positive semi-definite');
  await app.press('Use the nearest valid matrix');
  await expect(page.getByRole('alert')).toBeHidden();
  await app.press('Solvency II preset');
  await app.step('Lines');
  await app.cell('Lines', 0, 0).click();
  await app.press('Remove selected');
  await app.step('Dependence');
  await expect(app.cell('Correlation', 2, 0)).toHaveText('0.5');
  await app.step('Lines');
  await app.cell('Lines', 0, 0).click();
  await app.press(`From a run… ${SIZES}`);
  await app.field('Source').selectOption({ label: 'Claim size: Claim size and frequency fit run (Pareto)' });
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Claim size and frequency/ })
    .click();
  await expect(app.cell(SIZES, 0, 2)).toHaveText('Pareto');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('a line takes its large claims from a fit, and its treaties follow its name and outlast the page', async ({
  app,
}) => {
  const line = { premium: 5e9, lossRatio: 0.7, expenseRatio: 0.25, volatility: 0.05 };
  const treaty = { type: 'quota-share', lines: ['Motor', 'Fire'], stage: 2, retention: 0.5 };
  const item = await app.create('premium-risk', 'Two lines', {
    kind: 'premium-risk',
    lines: ['Motor', 'Fire'].map((name) => ({ name, ...line })),
    strategies: [{ name: 'Expiring', treaties: [treaty] }],
  });
  const stored = async () => (await app.api('items.get', { item })).value;
  const drawer = (name) => app.page.getByRole('button', { name, exact: true });
  await app.open(item);
  await expect(drawer('Claim numbers and sizes')).toHaveAttribute('aria-expanded', 'false');
  await app.press('Large claims');
  await app.cell('Lines', 1, 0).click();
  await app.choose('From a run… Lines: Large claims', /Motor liability large claims/);
  await expect(app.page.locator('.link-note')).toContainText('Fire › Large claims from run');
  await expect
    .poll(async () => (await stored()).lines[1].largeClaims)
    .toMatchObject({ frequency: { path: 'result.frequency.expectedClaims' }, severity: { path: 'result.best' } });
  await app.press('Large claims');
  await expect(app.page.getByText(/^In use: Large claims a year/)).toBeVisible();
  await app.press('Large claims');
  await app.cell('Lines: Large claims', 1, 0).click();
  await app.press('Clear selected Large claims');
  await expect.poll(async () => (await stored()).lines[1]).toEqual({ name: 'Fire', ...line });

  await app.type('Lines', 0, 0, 'Cars');
  await app.step('Strategies');
  await app.field('Slip of Treaty 1').fill('cede 30%, commission 22%');
  await app.reopen();
  await expect
    .poll(async () => (await stored()).strategies[0].treaties)
    .toEqual([{ ...treaty, lines: ['Cars', 'Fire'], retention: 0.7, commission: { type: 'fixed', rate: 0.22 } }]);
});
