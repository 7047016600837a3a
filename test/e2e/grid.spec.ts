import { expect, test } from './workbench.ts';

test('ranges, the clipboard, fills, deletion, undo and errors on the cell', async ({ app }) => {
  const { page } = app;
  const cell = (row, column) => app.cell('Triangle', row, column);
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key, { delay: 30 });
  };
  await app.go('Import data');
  await app.press('Empty triangle');
  await cell(0, 0).click();
  await app.paste('10.000,5\t15.000\t16.000\r\n11.000\t17.000\t\r\n12.000\t\t\r\n');
  await expect(cell(1, 1)).toHaveText('17,000');

  await keys('Shift+ArrowRight', 'Shift+ArrowDown', 'Control+c');
  await expect(page.locator('.in-range')).toHaveCount(4);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^10000.5\t15000\r?\n11000\t17000$/);
  await keys('Control+d');
  await expect(cell(1, 1)).toHaveText('15,000');
  await keys('Delete');
  await expect(cell(0, 0)).toHaveText('missing');
  await keys('Control+z', 'Control+z');
  await expect(cell(1, 1)).toHaveText('17,000');
  await keys('Control+y');
  await expect(cell(1, 1)).toHaveText('15,000');

  await cell(0, 0).hover();
  await page.mouse.down();
  await cell(2, 1).hover();
  await page.mouse.up();
  await expect(page.locator('.in-range')).toHaveCount(6);
  await cell(0, 2).click({ modifiers: ['Shift'] });
  await expect(page.locator('.in-range')).toHaveCount(3);

  await cell(0, 0).click();
  await keys('ArrowDown', 'x', 'Enter');
  await expect(cell(1, 0)).toHaveClass(/invalid/);
  await expect(page.getByRole('alert')).toContainText('Origin 2 at 12 months must be a number, not "x"');
  await expect(app.figure('Reserve')).toBeHidden();
  await app.saved();
  await page.reload();
  await expect(cell(1, 0)).toHaveText('x');

  await cell(1, 0).click();
  await app.paste('9.500');
  await app.press('A comma: 1.234,56');
  await expect(cell(1, 0)).toHaveText('9,500');

  await cell(0, 0).click();
  await app.paste('AY\t12\t24\n2022\t5\t10\n2023\t7\t\n');
  await app.press('Import');
  await app.press('Replace and lose these cells');
  await app.press('Open');
  await expect(app.figure('Reserve')).toHaveText('7.00');
  await expect(app.field('Name')).toHaveValue('New triangle');
});

test.describe('under a German locale', () => {
  test.use({ locale: 'de-DE' });

  test('numbers are shown, typed and exported with a decimal comma', async ({ app }) => {
    await app.go('Mortgage guarantee');
    await expect(app.figure('Reserve')).toHaveText('14.546.730');
    await app.type('Triangle', 8, 0, '26.242');
    await expect(app.figure('Reserve')).toHaveText('16.193.522');
    await app.type('Triangle', 8, 0, '13121,5');
    expect(String(await app.downloaded(() => app.menu('More', 'Export to CSV')))).toContain('9;13121,5;');
    await app.go('Motor liability');
    const reserve = await app.figure('Reserve').textContent();
    const selected = app.page.locator('.grid[aria-label="Averages"] .ag-row', { hasText: /^Selected/ });
    await app.type('Averages', await selected.getAttribute('row-index'), 1, '1.025');
    await expect(app.page.getByRole('alert')).toContainText('type “1,025” or “1025”');
    await expect(app.page.locator('main')).not.toContainText('NaN');
    await app.menu('More', 'Undo (Ctrl+Z)');
    await expect(app.figure('Reserve')).toHaveText(reserve);

    await app.go('Market risk');
    await expect(app.page.locator('.notes')).toContainText('Nordland 0.5% 2027');
    await app.go('Motor bootstrap');
    await expect(app.figure('99,5% quantile (EUR k)')).toBeVisible();
  });
});

test('typing along a row shows each entry at once, and an open list enters only what is chosen', async ({ app }) => {
  const { page } = app;
  await app.go('Mortgage guarantee');
  await app.begin('Triangle', 1, 0, '111');
  await page.keyboard.press('Tab');
  await page.locator('.ag-cell-inline-editing input').fill('222');
  await expect(app.cell('Triangle', 1, 0)).toHaveText('111');
  await page.keyboard.press('Escape');
  await expect(app.cell('Triangle', 1, 1)).toHaveText('141,767');
  await app.saved();

  await app.go('Omega');
  await app.cell('Lines: Claim numbers and sizes', 0, 2).dblclick();
  await page.locator('.ag-cell-inline-editing .ag-picker-field-wrapper').click();
  await page.getByRole('option', { name: 'Gamma' }).click();
  await expect(app.cell('Lines: Claim numbers and sizes', 0, 2)).toHaveText('Gamma');
  await app.saved();
  await app.cell('Lines: Claim numbers and sizes', 1, 2).click();
  await page.keyboard.type('weib', { delay: 50 });
  await page.keyboard.press('Enter');
  await expect(app.cell('Lines: Claim numbers and sizes', 1, 2)).toHaveText('Weibull');
  await app.type('Lines: Claim numbers and sizes', 1, 3, '2.5k');
  await expect(app.cell('Lines: Claim numbers and sizes', 1, 3)).toHaveText('2,500');
  await app.saved();
  await app.cell('Lines: Claim numbers and sizes', 0, 2).dblclick();
  await expect(app.status()).toHaveText('Editing…');
  await page.reload();
  await expect(app.cell('Lines: Claim numbers and sizes', 0, 2)).toHaveText('Gamma');
});

test('typing down a list adds a row for each figure', async ({ app }) => {
  const item = await app.create('technical-provisions', 'Typed down', { kind: 'technical-provisions' });
  await app.open(item);
  await app.cell('Claim payments', 0, 0).click();
  for (const [row, amount] of ['5', '60', '700', '8'].entries()) {
    await expect(app.cell('Claim payments', row, 0)).toBeFocused();
    await app.page.keyboard.type(`${amount}\n`, { delay: 30 });
  }
  await expect.poll(async () => (await app.api('items.get', { item })).value.cashFlows).toEqual([5, 60, 700, 8]);
});

test('a pasted rate without its sign is asked about, and Enter on an open list changes nothing', async ({ app }) => {
  await app.page.getByRole('navigation').getByRole('link', { name: 'Marine', exact: true }).waitFor();
  await app.go('Reinsurance');
  await app.cell('Lines', 0, 2).click();
  await app.paste('55\n61');
  await app.press('It is 55%');
  await expect(app.cell('Lines', 1, 2)).toHaveText('61%');
  const segment = app.cell('Lines: Solvency II segments', 2, 0);
  await segment.click();
  for (let presses = 0; presses < 3; presses++) await app.page.keyboard.press('Enter', { delay: 100 });
  await app.page.keyboard.press('Escape');
  await expect(segment).toHaveText('Fire and property');
});

test('the desktop’s Edit menu reaches a grid', async ({ app }) => {
  const command = (name) => app.page.evaluate((own) => window.editCommand(own), name);
  await app.go('Mortgage guarantee');
  await app.type('Triangle', 1, 0, '111');
  await command('undo');
  await expect(app.cell('Triangle', 1, 0)).toHaveText('24,492');
  await command('redo');
  await expect(app.cell('Triangle', 1, 0)).toHaveText('111');
  await command('selectAll');
  await expect(app.cell('Triangle', 0, 3)).toHaveClass(/in-range/);
});

test('Tab carries typing into the next row’s list, a field asks about a pasted fraction, and a short paste says so', async ({
  app,
}) => {
  const { page } = app;
  const document = { kind: 'standard-formula', regime: 'uk', segments: [{}] };
  const item = await app.create(document.kind, 'Typed', document);
  await app.open(item);
  await app.cell('Segments', 0, 0).click();
  for (const text of ['Fire', '10m', '4m', '9m', 'General', '5m']) {
    await page.keyboard.type(text[0]);
    await expect(page.locator('.ag-cell-inline-editing input')).toHaveValue(text[0]);
    await page.keyboard.type(text.slice(1));
    await page.keyboard.press('Tab');
    await expect(page.locator('.ag-cell-inline-editing input')).toBeFocused();
  }
  await page.keyboard.press('Escape');
  await expect
    .poll(async () => (await app.api('items.get', { item })).value.segments)
    .toEqual([
      { segment: 'property', premiumVolume: 1e7, reserveVolume: 4e6, writtenPremium: 9e6 },
      { segment: 'general-liability', premiumVolume: 5e6 },
    ]);

  await app.go('Motor provisions');
  await app.field('Claims expenses').click();
  await app.paste('0.055');
  await app.press('It is 5.5%');
  await expect(app.field('Claims expenses')).toHaveValue('5.5');
  await app.cell('Claim payments', 0, 0).click();
  await app.paste('100\n50');
  await expect(page.getByText('Those below them still hold their earlier values')).toBeVisible();
});

test('no key is lost in typing at full speed on a slow machine, into an added row and beyond the pane’s edge', async ({
  app,
}) => {
  const { page } = app;
  const lines = [{ name: 'First', expectedClaims: 10, severity: { distribution: 'lognormal', mean: 5, cv: 1 } }];
  const portfolio = await app.create('premium-risk', 'Typed fast', { kind: 'premium-risk', lines });
  const row = (i) => Array.from({ length: 13 }, (_, age) => 1000 * (i + 1) + 17 * age);
  const triangle = await app.create('triangle', 'Wide', { values: [row(5), row(6).slice(0, -1), row(7).slice(0, -2)] });
  const stored = async (item) => (await app.api('items.get', { item })).value;
  const slow = async (rate) =>
    app.electron || (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate });
  const typeAlong = async (texts) => {
    for (const text of texts) {
      await page.keyboard.type(String(text));
      await page.keyboard.press('Tab');
    }
  };
  await slow(2);

  await app.open(triangle);
  await app.cell('Triangle', 0, 0).click();
  await typeAlong(row(0));
  await expect.poll(async () => (await stored(triangle)).values[0]).toEqual(row(0));

  await app.open(portfolio);
  await app.press('Add line to Lines');
  await expect(app.cell('Lines', 1, 0)).toBeFocused();
  await typeAlong(['Second', '12500']);
  await expect.poll(async () => (await stored(portfolio)).lines[1]).toMatchObject({ name: 'Second', premium: 12500 });
});
