import { expect, test } from './workbench.ts';

test('a point of the frontier becomes a strategy, and the years are saved', async ({ app }) => {
  const { page } = app;
  await app.go('Epsilon retention search');
  await expect(app.table('Efficient combinations')).toContainText('Expiring: XL');
  const point = await page.locator('.scatterlayer .trace').nth(1).locator('.point').first().boundingBox();
  await page.mouse.click(point.x + point.width / 2, point.y + point.height / 2, { delay: 100 });
  await expect(page.getByText(/is now a strategy of “Epsilon, six strategies”/)).toBeVisible();

  await page.getByRole('link', { name: /^Run \d+$/ }).click();
  await page.getByRole('heading', { level: 1, name: /^Run \d+/ }).waitFor();
  await app.table('Efficient combinations').getByRole('button').first().click();
  await expect(page.getByText(/has this strategy already/)).toBeVisible();
  await page.getByRole('link', { name: 'Open it' }).last().click();
  await app.step('Strategies');
  await expect(page.getByRole('tab', { name: /^7\. Property XL/ })).toBeVisible();

  const lines = [{ name: 'Hull', expectedClaims: 50, severity: { distribution: 'lognormal', mean: 10, cv: 1 } }];
  await app.open(await app.create('premium-risk', 'Small', { kind: 'premium-risk', lines, simulations: 1000 }));
  await app.store('Run');
  const file = await app.downloaded(() => app.menu('More', 'Save the simulated years as CSV'));
  expect(file.toString('utf8', 0, 60)).toContain('"Year","Gross claims: Hull"');
});

test('a cover on the close shows its effect on the ratio', async ({ app }) => {
  await app.open(await app.create('loss-portfolio-transfer', 'Cover'));
  await app.choose('Choose… Solvency position', /^Solvency at 31 Dec 2025/);
  await app.enter('Ceded share', '50%');
  await app.press('Add Reinsurer');
  await app.enter('Credit quality step', '1');
  await app.store('Run');
  await expect(app.table('Loss portfolio transfer: terms')).toContainText('Motor liability');
  const [before, after] = await Promise.all(
    ['Ratio before', 'Ratio after'].map((label) => app.figure(label).textContent()),
  );
  expect(parseFloat(after)).toBeGreaterThan(parseFloat(before));
  await app.go('Adverse development cover on the close');
  await app.table('Adverse development cover: terms').waitFor();
});
