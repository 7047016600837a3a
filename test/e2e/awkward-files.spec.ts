import { expect, test } from './workbench.ts';

const FILE = 'The file as it is';
const RESULT = 'Resulting triangle';

async function offer(app, name, text) {
  if (!(await app.page.getByRole('heading', { name: 'Import data' }).isVisible())) await app.go('Import data');
  await app.page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
}

async function mark(app, part, [top, left], [bottom, right]) {
  await app.cell(FILE, top, left).hover();
  await app.page.mouse.down();
  await app.cell(FILE, bottom, right).hover();
  await app.page.mouse.up();
  await app.page.getByRole('group', { name: 'Mark the selected cells' }).getByRole('button', { name: part }).click();
}

test('a question shows what each answer gives, and a full square suggests its date', async ({ app }) => {
  await offer(app, 'paid.csv', 'AY,1,2,3,4\n2020,900,400,150,20\n2021,950,420,160\n2022,980,450\n2023,990');
  const question = app.page.getByRole('group', { name: 'Question' });
  await expect(question.getByRole('table').first()).toContainText('1,470');
  await question.getByRole('button', { name: /^Incremental/ }).click();
  await expect(app.cell(RESULT, 0, 3)).toHaveText('20.00');

  await offer(app, 'square.csv', 'AY,12,24,36\n2021,100,150,160\n2022,110,170,180\n2023,120,175,190');
  await app.press('Value it at 31 Dec 2023');
  await expect(app.page.getByText('Amounts after the valuation date are left out.')).toBeVisible();
});

test('cells that are marked by hand are kept in the recipe, which asks when the triangle has grown', async ({
  app,
}) => {
  const sheet = (rows) => `Book 7,,,,\n?,x,a,b,c\n${rows}`;
  await offer(app, 'odd.csv', sheet('2021,5,100,150,160\n2022,5,110,170,\n2023,5,120,,'));
  await mark(app, 'Amounts', [2, 2], [4, 4]);
  await mark(app, 'Origins', [2, 0], [4, 0]);
  await expect(app.field('Range')).toHaveValue('C3:E5,A3:A5');
  await expect(app.cell(RESULT, 1, 1)).toHaveText('170.00');
  await app.page.getByLabel(/Save these choices/).check();
  await app.press('Import');
  await expect(app.figure('Reserve')).toBeVisible();

  await offer(app, 'next.csv', sheet('2021,5,100,150,160,165\n2022,5,110,170,180\n2023,5,120,175\n2024,5,130'));
  await app.press('Import by recipe: odd');
  await app.press('Take all of it');
  await expect(app.cell(RESULT, 0, 3)).toHaveText('165.00');
  await expect(app.cell(RESULT, 3, 0)).toHaveText('130.00');
});

test('a dropped file is recognised as a curve, or as a table of a form', async ({ app }) => {
  await offer(app, 'december.csv', 'Year,Forward rate\n1,2%\n2,2%\n3,2%');
  await expect(app.page.getByLabel('The file holds')).toHaveValue('curve');
  await expect(app.page.getByText(/turned into annual spot rates/)).toBeAttached();

  await offer(app, 'panel.csv', 'Name,Probability,Loss given default\nRe,0.5%,300\nOther Re,1%,200');
  await expect(app.page.getByLabel('The file holds')).toHaveValue('table');
  await app.page
    .getByRole('button', { name: /Counterparties…$/ })
    .first()
    .click();
  await app.press('Use 2 rows');
  await expect(app.cell('Counterparties', 1, 0)).toHaveText('Other Re');
});
