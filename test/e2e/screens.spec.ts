import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './workbench.ts';

const json = (file) => JSON.parse(readFileSync(`examples/${file}`, 'utf8'));
const { analyses } = json('workspace.json');
const ofEachKind = [
  ...Map.groupBy(
    analyses.map(({ file }) => json(file)),
    ({ kind }) => kind,
  ).values(),
].map((own) => (own.find(({ strategies, incurred }) => strategies || incurred) ?? own[0]).name);

async function check(page, screen, onlyColours = false) {
  await expect(page.locator('.plot:not(.js-plotly-plot)')).toHaveCount(0);
  await expect(page.locator('main')).not.toContainText(/NaN|undefined|Infinity|could not be drawn|\[object/);
  // The only frame, a report's preview, runs no script, so axe stays in the page. A chart is one labelled image.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'], iframes: false });
  if (onlyColours) axe.withRules('color-contrast');
  // The navigator is the same on every screen.
  if (!['Data', 'Overview'].includes(screen)) axe.exclude('nav');
  const { violations } = await axe.exclude('.plot > *').analyze();
  expect
    .soft(
      violations.flatMap(({ id, nodes }) => nodes.slice(0, 2).map(({ html }) => `${id}: ${html.slice(0, 150)}`)),
      screen,
    )
    .toEqual([]);
}

test.describe(() => {
  test.use({ colorScheme: 'dark', viewport: { width: 1920, height: 1080 } });

  test('the general screens pass the accessibility check, in both themes', async ({ app }) => {
    const { page } = app;
    for (const theme of ['Light theme', 'Dark theme']) {
      const isSecond = theme === 'Dark theme';
      for (const screen of [
        'Data',
        'Solvency',
        'New analysis',
        'History',
        'Workspace',
        'Motor paid',
        'Illustrative yield curve',
        'Motor review',
        'Import data',
      ]) {
        await app.go(screen);
        await page.getByRole('heading', { level: 1, name: screen }).waitFor({ state: 'attached' });
        await check(page, screen, isSecond);
      }
      await page.locator('input[type=file]').setInputFiles('examples/loss-run.csv');
      await app.table('Reconciliation').waitFor();
      await check(page, 'import', isSecond);
      await page.evaluate(() => (location.hash = '#/compare/7/8'));
      await page.getByRole('table').first().waitFor();
      await check(page, 'comparison', isSecond);
      await page.getByRole('link', { name: /^Run 7/ }).click();
      await app.tab('Exhibits', 'Provenance');
      await check(page, 'run', isSecond);
      await app.press('Report…');
      await page.getByTitle('Preview').waitFor();
      await check(page, 'dialog', isSecond);
      await app.press('Close');
      await app.press(theme);
    }
  });
});

test('the screens of a close pass the accessibility check', async ({ app }) => {
  const { page } = app;
  await app.go('Overview');
  await app.table('Gross reserves by line').waitFor();
  await check(page, 'Overview');
  await app.go('Reserves');
  await app.table('Movement by line').waitFor();
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    await page.getByRole('tabpanel').getByRole('table').first().waitFor();
    await check(page, await tab.textContent());
  }
  await app.go('Report');
  await page.getByTitle('Preview').waitFor();
  await check(page, 'Report');
  await app.go('Data');
  await page.getByRole('link', { name: /^Company/ }).click();
  await app.field('Reporting currency').waitFor();
  await check(page, 'Company');
  await page.evaluate(() => (location.hash = '#/open'));
  await page.locator('input[type=file]').setInputFiles('examples/company-2025.csv');
  await expect(page.getByRole('alert')).toContainText('There is already a close at 31 Dec 2025');
  await check(page, 'Start a close');
});

test('every kind of analysis opens with results, and passes the accessibility check', async ({ app }) => {
  const { page } = app;
  for (const name of ofEachKind) {
    await app.go(name);
    await expect(app.field('Name').first()).toHaveValue(name);
    await page.locator('.results .exhibit').first().waitFor();
    await expect(page.getByRole('alert')).toBeHidden();
    await check(page, name);
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      await expect(page.locator('main')).not.toContainText(/NaN|undefined|Infinity|could not be drawn/);
    }
  }
});

test('every new analysis opens, and either has results or says what it needs', async ({ app }) => {
  const { page } = app;
  for (let k = 0; k < ofEachKind.length; k++) {
    await app.go('New analysis');
    await page
      .locator('button.tile', {
        hasNotText: /^(Close|Range and margin|Solvency position|Reinsurance decision|Capital plan)/,
      })
      .nth(k)
      .click();
    await expect(page.locator('.results').locator('.exhibit, .empty, [role=alert]').first()).toContainText(/./);
    await expect(page.locator('main')).not.toContainText(/NaN|undefined|could not be drawn/);
  }
});

test('a review can be done by keyboard alone', async ({ app }) => {
  const { page } = app;
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 200 && !(await target.evaluate((element) => element.contains(document.activeElement)));
      presses++
    )
      await page.keyboard.press('Tab');
    expect(await target.evaluate((element) => element.contains(document.activeElement))).toBe(true);
  };
  await tabTo(page.getByRole('navigation').getByRole('link', { name: 'Mortgage guarantee review', exact: true }));
  await page.keyboard.press('Enter');
  const before = await app.figure('Reserve').textContent();
  await tabTo(app.cell('Link ratios', 0, 0));
  await page.keyboard.press('ArrowDown', { delay: 50 });
  await page.keyboard.press('Space');
  await expect(app.cell('Link ratios', 1, 0)).toHaveClass(/struck/);
  await expect(app.figure('Reserve')).not.toHaveText(before);
  await tabTo(page.getByRole('tab', { name: 'Reserves' }));
  await page.keyboard.press('ArrowRight');
  await expect(app.table('Selected factors')).toBeVisible();
  await tabTo(page.getByRole('button', { name: 'Store run' }));
  await page.keyboard.press('Enter');
  await expect(page.getByText(/Stored as run/)).toBeVisible();
});
