import { expect, test } from './workbench.ts';

const square = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size - i }, (_, k) => 1_000_000.25 + 1000 * k + i));
const DATED = { values: [[10, 20, 30], [11, 21], [12]], firstPeriod: '2022-01' };

const LEAVINGS = {
  'a menu command': (app) => app.page.evaluate(() => (location.hash = '#/history')),
  Back: (app) => app.page.goBack(),
  'a reload': (app) => app.page.reload(),
  'a close': (app) => app.reopen(),
};

for (const [leaving, leave] of Object.entries(LEAVINGS)) {
  test(`text still in a field, a name, a comment or a cell survives ${leaving}`, async ({ app }) => {
    const triangle = await app.create('triangle', 'Small', DATED);
    const analysis = await app.create('lognormal-capital', 'Capital');
    const leaveTyping = async (item, type, stored) => {
      await app.open(item);
      await type();
      await expect(app.status()).toHaveText('Editing…');
      await leave(app);
      await expect.poll(() => app.api('items.get', { item })).toMatchObject(stored);
    };
    await leaveTyping(analysis, () => app.field('Currency').fill('CHF'), { value: { currency: 'CHF' } });
    await leaveTyping(analysis, () => app.field('Comment').fill('Why\nso'), { value: { comment: 'Why\nso' } });
    await leaveTyping(analysis, () => app.field('Name').fill('Renamed'), { name: 'Renamed' });
    await leaveTyping(triangle, () => app.begin('Triangle', 1, 1, '2x'), {
      value: { values: [[10, 20, 30], [11, '2x'], [12]] },
    });
  });
}

test('typing survives a page that gets no last word, unless Escape took it back', async ({ app }) => {
  const item = await app.create('triangle', 'Small', DATED);
  await app.open(item);
  await app.field('Name').fill('Taken back');
  await app.page.keyboard.press('Escape');
  await app.saved();
  await app.page.evaluate(() => {
    for (const name of ['pagehide', 'visibilitychange', 'focusout'])
      addEventListener(name, (event) => event.stopImmediatePropagation(), true);
  });
  await app.cell('Triangle', 2, 0).click();
  await app.page.keyboard.press('7', { delay: 50 });
  await expect(app.status()).toHaveText('Editing…');
  await app.stop();
  await app.start();
  expect(await app.api('items.get', { item })).toMatchObject({
    name: 'Small',
    version: 2,
    value: { values: [[10, 20, 30], [11, 21], [7]] },
  });
});

test('a cell of a large triangle, and a large paste, survive a close', async ({ app }) => {
  const item = await app.create('triangle', 'Large', { values: square(120) });
  const cell = async (i, k) => (await app.api('items.get', { item })).value.values[i][k];
  await app.open(item);
  await app.begin('Triangle', 2, 1, '777');
  await app.reopen();
  await expect.poll(() => cell(2, 1)).toBe(777);

  await app.open(item);
  await app.cell('Triangle', 0, 0).click();
  await app.paste(
    square(120)
      .map((row) => row.map((value) => 2 * value).join('\t'))
      .join('\n'),
  );
  await expect(app.cell('Triangle', 0, 0)).toHaveText(/^2,000,00/);
  await app.reopen();
  await expect.poll(() => cell(119, 0)).toBe(2_000_238.5);
});

test('text that cannot be stored is quoted in a notice, even after a reload', async ({ app }) => {
  const item = await app.create('triangle', 'Small', DATED);
  const notices = () => app.page.getByLabel('Notices');
  await app.open(item);
  await app.enter('Name', ' ');
  await expect(notices()).toContainText('Name: the entry was not stored');
  await app.field('Valuation date').pressSequentially('12');
  await expect(app.status()).toHaveText('Editing…');
  await app.field('View').selectOption('Incremental');
  await app.begin('Triangle', 1, 1, '1O');
  await expect(notices()).toContainText('Valuation date: the entry was not stored');
  await app.page.reload();
  await expect.poll(async () => Object.keys(await app.api('kept.get'))).toHaveLength(3);
  await app.page.reload();
  await expect(notices()).toContainText('Small, origin 2023 at 24 months: “1O” was not stored');
});

test('an unanswered dialog keeps its text for the next launch, and a cancelled one does not', async ({ app }) => {
  const diagonal = async () => {
    await app.go('Mortgage guarantee');
    await app.menu('Transform', 'New diagonal…');
  };
  const review = async () => {
    await app.page.evaluate(() => (location.hash = '#/run/1'));
    await app.press('Review…');
  };
  await diagonal();
  await app.begin('New diagonal', 1, 0, '4321');
  await expect(app.status()).toHaveText('Editing…');
  await review();
  await app.field('Comment').fill('Half a thought');
  await app.reopen();
  await expect.poll(async () => Object.values(await app.api('kept.get'))).toContain('Half a thought');
  await app.stop();
  await app.start();
  await review();
  await expect(app.field('Comment')).toHaveValue('Half a thought');
  await app.press('Cancel');
  await app.press('Review…');
  await expect(app.field('Comment')).toHaveValue('');
  await app.press('Cancel');
  await diagonal();
  await expect(app.cell('New diagonal', 1, 0)).toHaveText('4,321');
});

test('an edit that fails to save outlives its screen, and is tried again', async ({ app }) => {
  const item = await app.create('triangle', 'Small', DATED);
  await app.open(item);
  await app.page.route('**/edits.{save,stage}', (route) =>
    route.fulfill({ status: 409, json: { message: 'It is locked.' } }),
  );
  await app.type('Triangle', 2, 0, '13');
  await expect(app.status()).toHaveText('Not saved');
  await app.go('History');
  await expect(app.page.getByLabel('Notices')).toContainText('It is locked.');
  await app.page.unrouteAll();
  await expect.poll(async () => (await app.api('items.get', { item })).value.values[2]).toEqual([13]);
});

test.describe('with a change from elsewhere', () => {
  const LONGER = { values: [[9, 19, 29, 39], ...DATED.values], firstPeriod: '2021-01', premium: [1, 2, 3, 4] };

  test('an open cell editor writes into its own origin, and the active cell follows its own', async ({ app }) => {
    const item = await app.create('triangle', 'Small', DATED);
    await app.open(item);
    await app.begin('Triangle', 1, 0, '777');
    await app.api('items.save', { item, content: LONGER });
    await expect(app.page.getByText('version 2')).toBeVisible();
    await app.page.keyboard.press('Enter');
    await expect(app.cell('Triangle', 0, 3)).toHaveText('39.00');
    await expect(app.cell('Triangle', 3, 0)).toBeFocused();
    const { value } = await app.api('items.get', { item });
    expect(value).toEqual({ ...LONGER, values: [[9, 19, 29, 39], [10, 20, 30], [777, 21], [12]] });
    await expect(app.page.getByRole('alert')).toBeHidden();

    await app.page.keyboard.press('Control+z');
    await expect.poll(async () => (await app.api('items.get', { item })).value).toEqual(LONGER);
  });

  test('so does one in a review whose triangle changes', async ({ app }) => {
    const triangle = await app.create('triangle', 'Small', DATED);
    const item = await app.create('reserve', 'Review', { kind: 'reserve', triangle: { fromItem: triangle } });
    await app.open(item);
    await app.tab('Steps of the review', 'Selection');
    await app.begin('Premiums', 1, 0, '777');
    await app.api('items.save', { item: triangle, content: LONGER });
    await expect(app.table('Reserves by origin')).toContainText('2021');
    await app.page.keyboard.press('Enter');
    await expect
      .poll(async () => (await app.api('items.get', { item })).value.typedPremiums)
      .toEqual([{ origin: 2, amount: 777 }]);
  });

  for (const [leaving, choice, figure] of [
    ['a menu command', 'Take the earlier edit', '888.00'],
    ['a close', 'Keep the later edit', '777.00'],
  ]) {
    test(`both edits of one cell survive ${leaving}, and a backup works`, async ({ app }) => {
      const item = await app.create('triangle', 'Small', DATED);
      await app.open(item);
      await app.begin('Triangle', 1, 1, '777');
      await app.api('items.save', { item, content: { ...DATED, values: [[10, 20, 35], [11, 888], [12]] } });
      await LEAVINGS[leaving](app);
      await app.page.evaluate(() => (location.hash = '#/workspace/backup'));
      await app.press('Back up');
      await expect(app.page.getByText(/Backed up to/)).toBeVisible();

      await app.open(item);
      await expect(app.page.getByRole('alert')).toContainText('Origin 2023 at 24 months: 888 by tester, then 777');
      await app.press(choice);
      await expect(app.page.getByRole('alert')).toBeHidden();
      await expect(app.cell('Triangle', 1, 1)).toHaveText(figure);
      await expect(app.cell('Triangle', 0, 2)).toHaveText('35.00');
    });
  }
});

test('closing, or switching workspace, asks while a job is running', async ({ app }) => {
  const { page } = app;
  await app.go('Omega, six strategies');
  await app.step('Basis');
  await app.enter('Simulations', '10000000');
  await app.press('Run');
  await expect(page.getByRole('progressbar')).toHaveAttribute('value');
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();
  expect(await page.evaluate('storeBeforeClosing()')).toEqual({ edits: false, jobs: true });

  const question = page.getByRole('dialog', { name: 'A calculation is still running' });
  await app.go('Workspace');
  await app.press('Open the examples');
  await question.getByRole('button', { name: 'Cancel' }).click();
  expect(await app.api('jobs.running')).toBe(1);
  await page.getByRole('link', { name: 'New…' }).click();
  await app.field('File name').fill('Other');
  await app.press('Create');
  await app.press('Stop it and switch');
  await expect(page.getByText('This workspace is empty')).toBeVisible();
});

test('undo and redo outlive a change of screen, and take back a restored version', async ({ app }) => {
  const item = await app.create('triangle', 'Small', DATED);
  const awayAndPress = async (key, figure) => {
    await app.go('History');
    await app.open(item);
    await app.page.keyboard.press(key);
    await expect(app.cell('Triangle', 2, 0)).toHaveText(figure);
  };
  await app.open(item);
  await app.type('Triangle', 2, 0, '13');
  await app.type('Triangle', 2, 0, '14');
  await awayAndPress('Control+z', '13.00');
  await awayAndPress('Control+y', '14.00');
  await app.menu('More', 'Versions and runs…');
  await app.press('Restore version 1');
  await expect(app.cell('Triangle', 2, 0)).toHaveText('12.00');
  await awayAndPress('Control+z', '14.00');
});

test('a judgement made again gets its comment back', async ({ app }) => {
  const item = await app.create('reserve', 'Review', {
    kind: 'reserve',
    triangle: { ...DATED, premium: [40, 40, 40] },
    development: {
      exclude: [{ origin: 0, age: 0, comment: 'One large claim' }],
      select: [{ age: 1, average: 'simple', comment: 'Thin data' }],
    },
    blend: [{ origin: 2, weights: { 'chain-ladder': 1 }, comment: 'Too young' }],
  });
  await app.open(item);
  await app.cell('Link ratios', 0, 0).click();
  await expect(app.cell('Judgements', 0, 1)).toHaveText('Thin data');
  await app.saved();
  await app.page.reload();
  await app.cell('Link ratios', 0, 0).click();
  await expect(app.cell('Judgements', 0, 1)).toHaveText('One large claim');

  await app.cell('Averages', 0, 1).click();
  await expect(app.cell('Judgements', 1, 1)).toBeHidden();
  await app.cell('Averages', 1, 1).click();
  await expect(app.cell('Judgements', 1, 1)).toHaveText('Thin data');

  await app.tab('Steps of the review', 'Selection');
  await app.cell('Selection', 2, 0).click();
  await app.press('Take back this origin’s selection');
  await expect(app.page.getByLabel('Notices')).toContainText('“Too young” will come back');
  await app.cell('Selection', 2, 2).click();
  await expect.poll(async () => (await app.api('items.get', { item })).value.blend?.[0].comment).toBe('Too young');
});

test('in a comment, Enter starts a line and Escape takes the typing back', async ({ app }) => {
  const item = await app.create('reserve-batch', 'Noted', { kind: 'reserve-batch', comment: 'First' });
  await app.open(item);
  const comment = app.field('Comment').last();
  await comment.fill('Second');
  await comment.press('Enter');
  await expect(comment).toHaveValue('Second\n');
  await comment.press('Escape');
  await expect(comment).toHaveValue('First');
  await app.saved();
  expect(await app.api('items.get', { item })).toMatchObject({ version: 1 });
});
