import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './workbench.ts';

const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('a recipe appends a next diagonal, stops before it loses cells, and Versions tells the story', async ({ app }, {
  outputDir,
}) => {
  const { page } = app;
  const give = async (text) => {
    await app.go('History');
    await app.go('Import data');
    await page.locator('input[type=file]').setInputFiles(file('Marine.csv', text));
  };
  const diagonal = 'Origin,Age,Paid\n2023,36,1700\n2024,24,1650\n2025,12,1200\n';
  await give('Origin,12,24\n2023,1000,1500\n2024,1100,\n');
  await page.getByLabel('Save these choices as a recipe').check();
  await app.press('Import');
  await app.type('Triangle', 0, 1, '1550');
  await app.saved();

  await give(diagonal);
  await app.press('Import by recipe: Marine');
  await expect(page.getByText('Imported Marine, as the next diagonal.')).toBeVisible();
  await give(diagonal);
  await app.press('Import by recipe: Marine');
  await expect(page.getByText('This file is already imported into Marine, so nothing changed.')).toBeVisible();
  await give(diagonal.replace('1700', '1701'));
  await app.press('Import by recipe: Marine');
  await expect(page.getByRole('alert')).toContainText('“Marine” would lose 3 of its 6 known cells');
  await expect(page.locator('.banner.good')).toHaveCount(0);
  await page.screenshot({ path: join(outputDir, 'loss.png') });
  await app.press('Replace and lose these cells');
  await app.press('Open');

  await app.menu('More', 'Versions and runs…');
  await expect(page.getByRole('dialog').locator('tbody').first().getByRole('row')).toHaveText([
    /3 cells cleared.*1 cell changed/,
    /Origin 2025 added.*Next diagonal imported from Marine.csv/,
    /origin 2023 at 24 months: 1,500 → 1,550/,
    /Created/,
  ]);
});

test('a long history of versions is paged', async ({ app }) => {
  const { page } = app;
  await page.evaluate(async () => {
    for (let k = 1; k <= 25; k++)
      await fetch('/api/items.save', { method: 'POST', body: JSON.stringify({ item: 1, name: `Draft ${k}` }) });
  });
  await app.go('Draft 25');
  await app.menu('More', 'Versions and runs…');
  await expect(page.getByText('Renamed: Draft 24 → Draft 25')).toBeVisible();
  await app.press('Older');
  await expect(page.getByRole('button', { name: 'Restore version 1', exact: true })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Older' })).toBeDisabled();
  await app.press('Newer');
  await expect(page.getByText('Renamed: Draft 24 → Draft 25')).toBeVisible();
});

test('an archive’s review arrives, and bringing the run back is no sign-off', async ({ app }, { outputDir }) => {
  const { page } = app;
  const [copy, archive] = [join(app.home, 'Copy.ballast'), join(app.home, 'runs.json')];
  const ballast = (workspace, ...words) =>
    spawnSync(process.execPath, ['bin/ballast.js', ...words, '--workspace', workspace], {
      env: { ...process.env, BALLAST_USER: 'approver' },
    });
  ballast(join(app.home, 'Examples.ballast'), 'backup', '--out', copy);
  for (const status of ['reviewed', 'signed-off']) ballast(copy, 'review', '1', '--status', status);
  ballast(copy, 'export', '1', '--out', archive);

  await app.go('History');
  await page.locator('input[type=file]').setInputFiles(archive);
  await expect(
    page.getByText('Run 1 was here already; 2 reviews arrived, and its status is signed off.'),
  ).toBeVisible();
  await expect(page.locator('.banner.good summary')).toContainText('Run 1 went from draft to signed off.');
  await expect(page.getByText(/^Reused, as already here: “/)).toBeVisible();
  await page.screenshot({ path: join(outputDir, 'merged.png') });

  await page.evaluate(() => (location.hash = '#/run/1'));
  for (const entry of ['Archive', 'Bring back from the archive']) await app.menu('More', entry);
  await app.tab('Exhibits', 'Provenance');
  await expect(page.getByText(/^(Signed off|Archived|Brought back) by/)).toHaveText([
    /Signed off by approver/,
    /Archived by tester/,
    /Brought back by tester/,
  ]);
  await expect(page.getByText(/^Node \d+.*V8/)).toBeVisible();
});

test('Versions tells the archive’s edit from this side’s', async ({ app }, { outputDir }) => {
  const { page } = app;
  const [copy, archive, paid] = ['Copy.ballast', 'runs.json', 'Marine.csv'].map((name) => join(app.home, name));
  const ballast = (workspace, ...words) =>
    spawnSync(process.execPath, ['bin/ballast.js', ...words, '--workspace', workspace], {
      env: { ...process.env, BALLAST_USER: 'approver' },
    });
  const item = await app.create('triangle', 'Marine', {
    values: [[10, 20, 30], [11, 21], [12]],
    firstPeriod: '2022-01',
  });
  ballast(join(app.home, 'Examples.ballast'), 'backup', '--out', copy);
  writeFileSync(paid, 'Origin,12,24,36\n2022,15,25,35\n2023,11,21,\n2024,12,,\n');
  ballast(copy, 'import', paid, '--replace');
  writeFileSync(archive, JSON.stringify({ kind: 'reserve', triangle: { fromItem: item } }));
  ballast(copy, 'run', archive);
  const run = (await app.api('runs.find', { limit: 1000 })).length + 1;
  expect(ballast(copy, 'export', String(run), '--out', archive).status).toBe(0);
  await app.open(item);
  await app.type('Triangle', 2, 0, '13');
  await app.saved();

  await app.go('History');
  await page.locator('input[type=file]').setInputFiles(archive);
  await expect(page.locator('.banner.good summary')).toContainText('1 item edited on both sides: “Marine”.');
  await app.open(item);
  await app.menu('More', 'Versions and runs…');
  await expect(page.getByRole('dialog').locator('tbody').first().getByRole('row')).toContainText([
    /This workspace’s version/,
    /From an archive: approver’s version, imported by tester.*10 → 15.*20 → 25.*30 → 35.*13 → 12/,
  ]);
  await app.press('Compare version 1 with the current one');
  await expect(page.getByRole('region', { name: 'Current version 4 → version 1' })).toContainText('13 → 12');
  await page.screenshot({ path: join(outputDir, 'versions.png') });
});
