import { expect, test } from './workbench.ts';

test('from a triangle to provisions to a solvency ratio, with no figure retyped', async ({ app }) => {
  const { page } = app;
  const start = async (title) => {
    await app.go('New analysis');
    await page.getByRole('button', { name: new RegExp(`^${title}`) }).click();
    await app.press('From an example');
  };
  await app.go('Liability paid');
  const reserve = await app.figure('Reserve').textContent();
  await app.store();

  await start('Technical provisions');
  await app.choose('From a run… Claim payments', /Liability paid/);
  await app.choose('Choose… Spot rates', /Illustrative/);
  const number = async (label) => Number((await app.figure(label).textContent()).replace(/[,%]/g, ''));
  await expect(app.table('Under the 2020 rules')).not.toContainText('Recoverables');
  const bestEstimate = await number('Best estimate (EUR)');
  expect(bestEstimate / Number(reserve.replace(',', ''))).toBeGreaterThan(0.9);
  expect(bestEstimate / Number(reserve.replace(',', ''))).toBeLessThan(0.97);
  const provisions = await app.store();

  await start('Standard formula');
  await app.cell('Technical provisions', 0, 0).click();
  await app.choose('From a run… Technical provisions', new RegExp(`Run ${provisions}:`));
  for (const branch of ['Non-life underwriting', 'Premium and reserve', 'Motor liability'])
    await app.table('Standard formula').getByRole('button', { name: branch }).click();
  await app.table('Standard formula').getByRole('button', { name: 'Volume' }).click();
  await expect(app.table('Standard formula').getByRole('row', { name: /^Reserve volume/ })).toContainText(
    bestEstimate.toLocaleString('en'),
  );
  expect(await number('Solvency ratio')).toBeCloseTo((100 * 92_000) / (await number('SCR (EUR)')), 1);
  await app.store();

  await app.go('Technical provisions');
  await app.enter('Claims expenses', '10');
  const newer = await app.store();
  await app.go('Standard formula 2');
  const before = await number('Solvency ratio');
  await app.press(`Use run ${newer}`);
  await expect.poll(() => number('Solvency ratio')).toBeLessThan(before);
});
