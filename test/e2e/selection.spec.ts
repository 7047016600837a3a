import { expect, test } from './workbench.ts';

// The factors are 2 and 1.25, so Chain-Ladder gives 250, 500 and 250. At 80%, BF gives 250, 480 and 340.
const TRIANGLE = { values: [[100, 200, 250], [200, 400], [100]], firstPeriod: '2022-01', premium: [500, 500, 500] };
const NEXT = {
  ...TRIANGLE,
  values: [[100, 200, 250, 250], [210, 400, 500], [100, 200], [100]],
  premium: [500, 500, 500, 500],
};
const [CL, BF, TYPED, SELECTED] = [1, 2, 6, 7];

async function start(app, fields = {}, triangle = TRIANGLE, tab = 'Selection') {
  const data = await app.create('triangle', 'Paid', triangle);
  const content = { kind: 'reserve', triangle: { fromItem: data }, method: { lossRatio: 0.8 }, ...fields };
  const item = await app.create('reserve', 'Review', content);
  await app.open(item);
  await app.tab('Steps of the review', tab);
  return { data, item, selected: (origin) => app.cell('Selection', origin, SELECTED) };
}

test('select by click, Shift-click, keyboard, typed ultimate and typed weight', async ({ app }) => {
  const { selected } = await start(app, {
    blend: [{ origin: 1, weights: { 'chain-ladder': 0.7, 'bornhuetter-ferguson': 0.3 } }],
  });
  await expect(app.cell('Selection', 1, BF)).toHaveText('30% × 480.00');
  await app.cell('Selection', 2, BF).click();
  await expect(selected(2)).toHaveText('340.00');
  await app.cell('Selection', 2, CL).click({ modifiers: ['Shift'] });
  await expect(selected(2)).toHaveText('295.00');
  await app.page.keyboard.press('Space');
  await expect(selected(2)).toHaveText('250.00');
  await app.page.keyboard.press('ArrowRight');
  await app.page.keyboard.press('Shift+Space');
  await expect(selected(2)).toHaveText('295.00');

  await app.type('Selection', 0, TYPED, '260');
  await app.type('Selection', 0, SELECTED + 1, 'One open claim');
  await expect(app.page.getByLabel('Selected reserve')).toHaveText('Reserve 299.00');
  await app.field('Show weights').check();
  await app.type('Selection', 1, BF, '25');
  await expect(app.cell('Selection', 1, CL)).toHaveText('75%');
  await expect(selected(1)).toHaveText('495.00');
  await expect(app.figure('Reserve')).toHaveText('300.00');
});

test('a typed premium leaves the others to follow an import', async ({ app }) => {
  const { data } = await start(app);
  await app.type('Premiums', 1, 0, '1000');
  await app.saved();
  await app.api('items.save', { item: data, content: { ...TRIANGLE, premium: [500, 600, 750] } });
  await expect(app.cell('Selection', 2, BF)).toHaveText('460.00');
  await expect(app.cell('Selection', 1, BF)).toHaveText('560.00');
  await app.type('Premiums', 1, 1, '1.5');
  await expect(app.cell('Selection', 1, BF)).toHaveText('640.00');
});

test('an open origin’s premium is asked about', async ({ app }) => {
  await start(app, {}, { ...TRIANGLE, firstAge: 6, valuationDate: '2024-06-30' });
  await expect(app.cell('Premiums', 2, 3)).toHaveText('50%');
  await app.press('Earned to date');
  await expect(app.cell('Selection', 2, BF)).toHaveText('580.00');
});

test('a pasted benchmark is picked at one age', async ({ app }) => {
  await start(app, {}, TRIANGLE, 'Factors');
  await app.cell('Benchmark factors', 0, 0).click();
  await app.paste('3\n1.5\n');
  await expect(app.cell('Averages', 9, 1)).toHaveText('1.5000');
  await expect(app.figure('Reserve')).toHaveText('250.00');
  await app.cell('Averages', 9, 1).click();
  await expect(app.figure('Reserve')).toHaveText('400.00');
  await app.press('Remove Benchmark');
  await expect(app.figure('Reserve')).toHaveText('250.00');
});

test('a rule moves on with the youngest origins, after a preview', async ({ app }) => {
  const { data, item, selected } = await start(app);
  await app.press('Add a rule');
  await app.cell('Rules by maturity', 0, BF).click();
  await expect(selected(1)).toHaveText('480.00');
  await expect(app.cell('Selection', 2, SELECTED + 1)).toHaveText('Rule: youngest 2');
  await app.store();

  await app.press('Roll forward…');
  const dialog = app.page.getByRole('dialog');
  await expect(dialog.getByRole('alert')).toContainText(/still valued at 31 Dec\w* 2024/);
  await expect(dialog.getByRole('button', { name: 'Roll forward' })).toBeDisabled();
  await app.api('items.save', { item: data, content: NEXT });
  await expect(dialog).toContainText('2023 at 12 months: 200 to 210');
  await expect(app.table('What each judgement becomes')).toContainText('Applies to 2024 and 2025');
  await app.press('Roll forward');
  await expect(app.page).not.toHaveURL(new RegExp(`item/${item}$`));
  await app.tab('Steps of the review', 'Selection');
  await expect(app.cell('Selection', 1, SELECTED + 1)).toHaveText('480.00');
  await expect(app.cell('Selection', 1, SELECTED + 2)).toHaveText('+20.00');
});

test('on a small screen, the selected methods stay in view while the others scroll', async ({ app }) => {
  await app.page.setViewportSize({ width: 1366, height: 768 });
  const times = (size) => ({
    ...TRIANGLE,
    values: TRIANGLE.values.map((row) => row.map((value) => size * value)),
    premium: TRIANGLE.premium.map((value) => size * value),
  });
  await start(
    app,
    { incurred: { triangle: times(200_000) }, blend: [{ origin: 2, weights: { 'incurred-benktander': 1 } }] },
    times(160_000),
  );
  const grid = app.page.getByRole('group', { name: 'Selection', exact: true });
  const heading = (name) => grid.getByRole('columnheader', { name, exact: true });
  for (const distance of [0, 3000]) {
    await grid.hover();
    await app.page.mouse.wheel(distance, 0);
    await expect(heading(distance ? 'Paid Benktander' : 'Incurred CL')).toBeInViewport();
    for (const name of ['Origin', 'Paid CL', 'Incurred Benktander', 'Selected'])
      await expect(heading(name)).toBeInViewport({ ratio: 0.95 });
  }
  // A click selects the method under it, which keeps its place until the focus leaves.
  const column = await heading('Paid Benktander').getAttribute('col-id');
  await app.cell('Selection', 1, column).click();
  await expect(app.cell('Selection', 1, column)).toHaveClass(/picked/);
  await expect(heading('Paid Benktander')).toHaveAttribute('col-id', column);
  await app.field('Show weights').focus();
  await expect(heading('Paid Benktander')).toHaveAttribute('col-id', '2');
  // 400 paid, and the fifth still to come of BF's 480.
  await expect(app.cell('Selection', 1, 2)).toHaveText((496 * 160_000).toLocaleString('en'));
});
