import { expect, test } from './workbench.ts';

test('a chart draws and labels every category, and a long name leaves room for the bars', async ({ app }, {
  outputDir,
}) => {
  const names = ['__proto__', 'constructor', 'Fire and other damage '.repeat(9), 'A <b> & B'];
  const triangle = { values: [[100, 150, 160, 165], [110, 170, 180], [120, 175], [130]] };
  const segments = names.map((name) => ({ name, triangle }));
  await app.open(await app.create('reserve-batch', 'Odd names', { kind: 'reserve-batch', segments }));
  await app.store('Run');
  const plot = app.page.locator('.plot').first();
  await expect(plot.locator('.xtick')).toHaveText(['__proto__', 'constructor', /^Fire and.*…$/, 'A <b> & B']);
  await expect(plot.locator('.bars .point')).toHaveCount(4);
  const [bar, whole] = [await plot.locator('.bars .point').first().boundingBox(), await plot.boundingBox()];
  expect(bar.height).toBeGreaterThan(whole.height / 2);
  await plot.screenshot({ path: `${outputDir}/chart.png` });
});
