import { expect, test } from './workbench.ts';

test('Ctrl+K finds an item, a run and a command, and F1 opens the manual at the screen', async ({ app }) => {
  const { page } = app;
  const find = async (text, option) => {
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox', { name: 'An item, a run or a command' }).fill(text);
    await expect(page.getByRole('option', { selected: true, name: option })).toBeVisible();
    await page.keyboard.press('Enter');
  };
  await find('marine tow', /^Marine tower/);
  await expect(app.field('Name').first()).toHaveValue('Marine tower');
  await page.keyboard.press('F1');
  const manual = page.getByRole('article', { name: 'The manual' });
  await expect(manual.getByRole('heading', { name: 'Buy reinsurance' })).toBeInViewport();
  await manual.getByRole('link', { name: 'the workspace page' }).click();
  await expect(manual.getByRole('heading', { name: 'What verifying proves' })).toBeInViewport();
  await page.keyboard.press('Escape');
  await find('run 2', /^Run 2/);
  await expect(page).toHaveURL(/#\/run\/2$/);
  await find('back up', /^Back up/);
  await expect(page.getByRole('dialog', { name: 'Back up' })).toBeVisible();
});

test('Ctrl+K reaches the commands of the screen', async ({ app }) => {
  await app.go('Motor paid');
  await app.saved();
  await app.page.keyboard.press('Control+k');
  await app.page.keyboard.type('versions');
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('dialog')).toContainText('Versions');
});

test('the very first screen offers the example, your own file or a workspace', async ({ app }) => {
  const { page } = app;
  // Making the examples again would take this test's whole time.
  await page.route('**/api/workspace.state', async (route) =>
    route.fulfill({ json: { ...(await (await route.fetch()).json()), isFirstStart: true } }),
  );
  await page.goto(app.address);
  await expect(page.locator('main .tile strong')).toHaveText([/example insurer/, /your own file/, /a workspace/]);
  await page.getByRole('link', { name: /^See the example insurer/ }).click();
  await expect(app.table('Gross reserves by line')).toBeVisible();
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});

test('the navigator follows a review to its close, the date takes it to its twin, and a number format applies at a click', async ({
  app,
}) => {
  const { page } = app;
  const items = await app.api('items.list');
  const [earlier, later] = ['2024', '2025'].map(
    (year) =>
      items.find(({ kind, name, folder }) => kind === 'reserve' && name === 'Marine' && folder.includes(year)).item,
  );
  const date = app.field('Valuation date of the close');
  await page.goto(`${app.address}#/item/${earlier}`);
  await expect(date.locator('option:checked')).toHaveText(/^31\sDec\s2024/);
  await date.selectOption({ index: 0 });
  await expect(page).toHaveURL(new RegExp(`#/item/${later}$`));

  await page.goto(`${app.address}#/item/${items.find(({ kind }) => kind === 'company').item}`);
  await app.field('Number format').selectOption({ label: '1.234,56' });
  await app.press('Show the new one');
  await expect(page.getByRole('navigation')).toContainText(/\d{3}\.\d{3}/);
  await expect(page.getByRole('button', { name: 'Show the new one' })).toBeHidden();
});
