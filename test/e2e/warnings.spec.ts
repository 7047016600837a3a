import { expect, test } from './workbench.ts';

const ADJUSTED = {
  kind: 'standard-formula',
  regime: 'eu-2020',
  segments: [{ segment: 'marine', premiumVolume: 1000, reserveVolume: 0, writtenPremium: 0 }],
  earnedPremium: 1000,
  absoluteFloor: 1,
  ownFunds: 900,
  lossAbsorbency: 240,
};

test('a doubtful figure is marked, and the report prints why it was accepted', async ({ app }) => {
  const { page } = app;
  await app.open(await app.create('standard-formula', 'Adjusted', ADJUSTED));
  await expect(page.getByRole('list', { name: 'To check' })).toContainText('more than any tax rate');
  await expect(app.remark('Solvency ratio')).toHaveText('Check this: warning 1');

  await app.press('Acknowledge…');
  await app.field('Reason').fill('Profit sharing, <b>agreed</b> with the supervisor');
  await page.getByRole('dialog').getByRole('button', { name: 'Acknowledge' }).click();
  await expect(app.remark('Solvency ratio')).toHaveText('Acknowledged: warning 1');
  const { result } = await app.api('runs.get', { id: await app.store() });
  expect(result.warnings[0]).toContain('Acknowledged: Profit sharing, <b>agreed</b>');

  await app.step('Own funds');
  await app.enter('Loss-absorbing adjustment', '300');
  await expect(app.remark('Solvency ratio')).toHaveText('Check this: warning 1');
});

test('a simulation’s warning is acknowledged for its next run', async ({ app }) => {
  const book = { origins: [{ origin: '2024', payments: [60, 40] }] };
  const transfer = { kind: 'loss-portfolio-transfer', book, discount: { force: 0.02, volatility: 0.01 } };
  await app.open(await app.create(transfer.kind, 'No CV', transfer));
  await app.store('Run');
  await app.press('Acknowledge…');
  await app.field('Reason').fill('Fixed instalments');
  await app.page.getByRole('dialog').getByRole('button', { name: 'Acknowledge' }).click();
  await expect(app.page.getByText('Out of date', { exact: true })).toBeVisible();
  const { result } = await app.api('runs.get', { id: await app.store('Run') });
  expect(result.warningDetails[0].acknowledged).toBe('Fixed instalments');
});

test('a doubt about a run stands on what is built on it', async ({ app }) => {
  const triangle = { values: [[100, 150, 160], [110, 170], [120]] };
  await app.open(await app.create('reserve', 'Long tail', { kind: 'reserve', triangle, development: { tail: 3 } }));
  const cashFlows = { fromRun: await app.store(), path: 'result.annualCashFlows' };
  const provisions = {
    kind: 'technical-provisions',
    regime: 'uk',
    cashFlows,
    spotRates: [0],
    extrapolate: true,
    scr: 1,
  };
  await app.open(await app.create(provisions.kind, 'On it', provisions));
  await expect(app.page.getByRole('list', { name: 'To check' })).toContainText(
    'In its source “Long tail”: The tail factor',
  );
  const { warnings } = await app.api('runs.get', { id: await app.store() });
  expect(warnings[0].text).toContain('In its source “Long tail”');
});
