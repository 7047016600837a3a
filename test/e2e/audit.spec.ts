import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from './workbench.ts';

test('sign off, change the data, compare, restore, replay, report, and carry it to another workspace', async ({
  app,
}) => {
  const { page } = app;
  await app.go('Mortgage guarantee');
  const first = await app.store();
  await page.getByRole('link', { name: `Run ${first}`, exact: true }).click();
  for (const [comment, status] of Object.entries({ Checked: 'Reviewed', Agreed: 'Signed off' })) {
    await app.press('Review…');
    await app.field('Comment').fill(comment);
    await app.press('Record');
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect(page.locator('header')).toContainText(status);
  }
  await app.go('Mortgage guarantee');
  await app.type('Triangle', 8, 0, '26242');
  const second = await app.store();

  await app.go('History');
  await expect(app.table('Runs').getByRole('row').nth(2)).toContainText(/14,546,730.*Signed off.*Out of date/);
  for (const id of [first, second]) await app.field(`Select run ${id}`).check();
  const archive = await app.downloaded(() => app.press('Export archive'));
  await app.press('Report…');
  expect(String(await app.downloaded(() => app.press('Save PDF')))).toMatch(/^%PDF/);
  await app.press('Close');
  await app.press('Compare');
  await expect(page.getByRole('region', { name: 'Changed inputs' }).getByRole('row', { name: /9 › 12/ })).toContainText(
    '26,242',
  );
  await expect(app.table('Reserves: Reserves by origin').getByRole('row', { name: /Total › Reserve/ })).toContainText(
    '1,646,792',
  );

  await app.go('Mortgage guarantee');
  await app.menu('More', 'Versions and runs…');
  await app.press('Restore version 1');
  await expect(app.figure('Reserve')).toHaveText('14,546,730');
  await app.press('Copy Reserves by origin');
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/Total\t32029758\t\t46576488\.14/);
  expect((await app.downloaded(() => app.press('Save Ultimate by origin as an image'))).toString('latin1', 1, 4)).toBe(
    'PNG',
  );

  await app.go('Workspace');
  await page.getByRole('link', { name: 'Back up…' }).click();
  await app.press('Back up');
  await expect(page.getByText(/Backed up to/)).toBeVisible();
  await page.getByRole('link', { name: 'New…' }).click();
  await expect(app.field('File name')).toBeFocused();
  await app.field('File name').fill('Auditor');
  await app.press('Create');
  await expect(page.getByText('This workspace is empty')).toBeVisible();
  await app.go('History');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'runs.json', mimeType: 'application/json', buffer: archive });
  await app.table('Runs').getByRole('link').last().click();
  await app.press('Replay');
  await expect(page.getByText(/Run \d+ is identical/)).toBeVisible();
  await app.tab('Exhibits', 'Provenance');
  await expect(page.getByText(/Signed off by tester.*Agreed/)).toBeVisible();
  await app.menu('More', 'Start a new analysis from this run');
  await expect(app.cell('Link ratios', 0, 0)).toBeVisible();
  await app.go('Workspace');
  await app.press('Verify the workspace');
  await expect(page.getByText(/^Intact/)).toBeVisible();
  await page.getByRole('button', { name: /Examples\.ballast/ }).click();
  await expect(page.getByRole('heading', { name: /^Example Insurance at/, level: 1 })).toBeVisible();
});

test('a run from the command line appears in the open window, with its name as text', async ({ app }) => {
  const name = '<img src=x onerror=alert(1)><b>=1+1';
  const input = JSON.stringify({
    kind: 'reserve',
    name,
    triangle: { values: [[1, 2], [1]], origins: [name, '<a href="x">b</a>'] },
  });
  spawnSync(process.execPath, ['bin/ballast.js', 'run', '-', '--workspace', join(app.home, 'Examples.ballast')], {
    input,
  });
  await app.page.getByRole('navigation').getByRole('link', { name }).click();
  await expect(app.page.locator('.xtick').last()).toHaveText('<a href="x">b</a>');
  await expect(app.page.locator('main img, main .plot a')).toHaveCount(0);
});
