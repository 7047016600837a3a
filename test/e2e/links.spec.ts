import { expect, test } from './workbench.ts';

test('a transfer on a real book drops the example’s pattern, inflation and rate, and takes the book’s currency', async ({
  app,
}) => {
  const { page } = app;
  await app.go('New analysis');
  await page.getByRole('button', { name: /^Loss portfolio transfer/ }).click();
  await app.press('From an example');
  await expect(app.field('Currency')).toHaveValue('EUR');
  await app.enter('Currency', '');
  await app.tab('Steps', 'Payments');
  await app.choose('From a run… Real book', /Motor review/);
  await app.choose('Choose… Spot rates', /Illustrative/);
  await expect(app.field('Mean inflation')).toHaveValue('0');
  await app.tab('Steps', 'Cover');
  await expect(app.field('Currency')).toHaveValue('EUR k');
  await app.press('They are checked');
  await expect(page.locator('.example')).toHaveCount(0);
  await app.store('Run');

  await app.enter('Currency', 'GBP m');
  await expect(page.getByRole('alert')).toContainText('the currency "EUR k", not "GBP m"');
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeDisabled();
});

test('a parameter of one segment is refused for another', async ({ app }) => {
  const { page } = app;
  await app.go('Standard formula');
  await app.cell('Segments', 0, 1).click();
  await app.press('From a run… Segments: Regions, cover and own parameters');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: /Property premium/ }).click();
  await expect(dialog.getByRole('alert')).toContainText('That run does not give');
  await app.field('Source').selectOption({ label: 'Own premium σ: Undertaking-specific parameter run' });
  await dialog.getByRole('button', { name: /Property premium/ }).click();
  await expect(page.locator('.results').getByRole('alert')).toContainText(
    'the segment "property", not "motor-liability"',
  );
});

test('a labelled paste fills the triangle that it was pasted into, whatever the others are called', async ({ app }) => {
  const { page } = app;
  const empty = page.getByRole('navigation').getByRole('link', { name: 'New triangle' });
  for (const count of [1, 2]) {
    await app.go('Import data');
    await app.press('Empty triangle');
    await expect(empty).toHaveCount(count);
    await app.cell('Triangle', 0, 0).waitFor();
  }
  await empty.first().click();
  await expect(empty.first()).toHaveAttribute('aria-current');
  const address = page.url();
  await app.cell('Triangle', 0, 0).click();
  await app.paste('AY\t12\t24\n2022\t100\t150\n2023\t110\t\n');
  await app.press('Import');
  await expect(app.cell('Triangle', 0, 1)).toHaveText('150.00');
  await expect(page).toHaveURL(address);
});

test('a link on the blank row makes a row, and a policy limit stays beside its link', async ({ app }) => {
  const { page } = app;
  const items = await app.api('items.list');
  const fit = items.find(({ kind }) => kind === 'claims-fit').item;
  const first = { name: 'Own', expectedClaims: 10, severity: { distribution: 'lognormal', mean: 5, cv: 1 } };
  const item = await app.create('premium-risk', 'One line', { kind: 'premium-risk', lines: [first] });
  const lines = async () => (await app.api('items.get', { item })).value.lines;
  const paper = 'Lines: Claim numbers and sizes';
  const limit = async () =>
    Number(await page.getByRole('columnheader', { name: /^Policy limit/ }).getAttribute('col-id'));
  await app.open(item);
  await app.press('Widen: Inputs');
  await app.cell('Lines', 1, 0).click();
  await app.press(`From a run… ${paper}`);
  await app.field('Source').selectOption({ label: 'Claim size: Claim size and frequency fit run (Lognormal)' });
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Claim size and frequency/ })
    .click();
  await expect(page.locator('.link-note')).toContainText('from run');
  await app.type(paper, 1, await limit(), '500000');
  await expect(page.locator('.link-note')).toContainText('with your own Policy limit');
  await expect
    .poll(lines)
    .toEqual([
      first,
      { severity: { fromRun: expect.any(Number), path: 'result.severities.lognormal', with: { limit: 500_000 } } },
    ]);

  await app.api('runs.start', { item: fit });
  await page.getByRole('button', { name: /^Use run/ }).click();
  const [{ id }] = await app.api('runs.find', { item: fit, limit: 1 });
  await expect.poll(async () => (await lines())[1].severity).toMatchObject({ fromRun: id, with: { limit: 500_000 } });
  const { value } = await app.api('links.follow', { link: (await lines())[1].severity });
  expect(value).toMatchObject({ distribution: 'lognormal', limit: 500_000 });

  await app.press('Unlink');
  await expect.poll(async () => (await lines())[1].severity).toEqual(value);
  await app.menu('More', 'Undo (Ctrl+Z)');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await app.cell(paper, 1, 2).click();
  await app.paste('Gamma');
  await expect(page.getByLabel('Notices')).toContainText(`Claim size no longer follows run ${id}`);
});
