import { expect, test } from './workbench.ts';

/** The grids outside drawers that have to be scrolled sideways. */
const overflowing = (page) =>
  page.locator('.grid:not(.drawer *)').evaluateAll((grids) =>
    grids
      .filter((grid) => {
        const { scrollWidth, clientWidth } = grid.querySelector('.ag-body-horizontal-scroll-viewport');
        return scrollWidth > clientWidth;
      })
      .map(({ ariaLabel }) => ariaLabel),
  );

test('on a laptop, and at 150%, a review’s ages and a position’s lines are all in view', async ({ app }) => {
  const { page } = app;
  for (const size of [
    { width: 1366, height: 768 },
    { width: 911, height: 512 },
  ]) {
    await page.setViewportSize(size);
    await app.go('Motor liability');
    await expect(app.cell('Link ratios', 0, 8)).toBeInViewport({ ratio: 0.99 });
    await app.go('Solvency');
    await app.step('Lines');
    await app.cell('Premiums', 0, 0).waitFor();
    await expect.poll(() => overflowing(page)).toEqual([]);
  }
  await expect(page.locator('.jumps')).toContainText(/Solvency ratio: \d/);
  await expect(app.figure('MCR ratio')).not.toBeInViewport();
  await app.press('↓ Results');
  await expect(app.figure('MCR ratio')).toBeInViewport();
});

test('methods that join the selection sheet scroll, and do not take the places of its pinned columns', async ({
  app,
}) => {
  await app.go('Motor damage');
  await app.tab('Review', 'Selection');
  const heading = (name) =>
    app.page.locator('.grid[aria-label="Selection"]').getByRole('columnheader', { name, exact: true });
  await heading('Selected').waitFor();
  await app.enter('Expected loss ratio', '62');
  await expect(heading('Paid BF')).toBeVisible();
  await expect(heading('Selected')).toBeInViewport();
  await expect(heading('Munich paid')).not.toBeInViewport();
});
