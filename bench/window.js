import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { createItem } from '#db/items.ts';
import { Store } from '#db/store.ts';
import { evaluate } from '#engine/evaluate.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { storeRun } from '#main/services/workspace/history.ts';
import { serve } from '#test/e2e/serve.js';
import { findChromium } from '../scripts/setup.js';

const triangle = (size, seed) =>
  Array.from({ length: size }, (_, i) =>
    Array.from({ length: size - i }, (_, age) => Math.round((1000 + seed + i) * Math.sqrt(1 + age) + ((i * age) % 7))),
  );

async function largeWorkspace(path) {
  const store = await Store.open(path, { user: 'bench', create: true });
  const { input, ...rest } = await evaluate({ kind: 'reserve', triangle: { values: triangle(10, 0) } }, singleThread);
  store.write(() => {
    createItem(store, 'triangle', {
      name: 'Monthly',
      content: { values: triangle(240, 0), originGrain: 'month', firstPeriod: '2006-01' },
    });
    createItem(store, 'reserve', { name: 'Review', content: { ...input, diagnostics: true } });
    for (let k = 0; k < 5000; k++)
      createItem(store, 'triangle', {
        name: `Segment ${k}`,
        folder: `Set/Measure ${k % 5}`,
        content: { values: triangle(10, k) },
      });
    for (let k = 0; k < 10_000; k++)
      storeRun(
        store,
        { ...rest, input: { ...input, name: `Quarter ${k}` } },
        [{ item: 3 + (k % 5000), version: 1 }],
        3 + (k % 5000),
      );
  });
  store.close();
  return path;
}

/** From the user's event to the moment that the page holds the answer, measured inside the page. */
async function latency(page, event, act, selector, text) {
  const watcher = await page.evaluateHandle(
    ([name, query, wanted]) => {
      const read = () => document.querySelector(query)?.textContent;
      const before = read();
      const promise = new Promise((resolve) => {
        let start;
        addEventListener(name, ({ timeStamp }) => (start = timeStamp), { capture: true });
        new MutationObserver(
          () => (wanted ? read()?.includes(wanted) : read() !== before) && resolve(performance.now() - start),
        ).observe(document.body, { subtree: true, childList: true, characterData: true });
      });
      return { wait: () => promise };
    },
    [event, selector, text],
  );
  await act();
  return watcher.evaluate(({ wait }) => wait());
}

async function median(count, timing) {
  const times = [];
  for (let k = 0; k < count; k++) times.push(await timing(k));
  return times.sort((a, b) => a - b)[count >> 1];
}

export async function* windowTimings(folder) {
  const path = await largeWorkspace(join(folder, 'large.ballast'));
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const start = performance.now();
  const server = await serve(['--workspace', path]);
  try {
    await page.goto(server.address);
    await page.getByRole('table', { name: 'Runs' }).waitFor();
    yield ['Start to the first screen, with 5,000 triangles and 10,000 runs', performance.now() - start];
    const click = (name) => () => page.locator('nav a', { hasText: name }).first().click();
    yield ['Open the history of 10,000 runs', await latency(page, 'click', click('History'), '.full table', 'Quarter')];
    yield [
      'Search it',
      await latency(
        page,
        'input',
        () => page.getByLabel('Search runs').fill('quarter 4321'),
        '.full table',
        'Quarter 4321',
      ),
    ];
    yield [
      'Search 5,000 triangles',
      await latency(
        page,
        'input',
        () => page.getByLabel('Search the workspace').fill('segment 4999'),
        '.tree',
        'Segment 4999',
      ),
    ];
    await page.getByLabel('Search the workspace').fill('');

    await click('Review')();
    const cell = (row, column) => `.grid [row-index="${row}"] [col-id="${column}"]`;
    const exclude = (k) =>
      page.waitForTimeout(700).then(() =>
        latency(
          page,
          'click',
          () =>
            page
              .locator(cell(k % 7, 1 + (k % 2)))
              .first()
              .click({ delay: 100 }),
          '.headline',
        ),
      );
    yield ['Exclude a link ratio, to the new reserve', await median(11, exclude)];

    await click('Monthly')();
    await page.locator('.headline').waitFor();
    await page.locator(cell(0, 1)).click();
    const edit = async (k) => {
      await page.keyboard.type(String(1500 + k), { delay: 30 });
      return latency(page, 'keydown', () => page.keyboard.press('Enter'), cell(k, 1), `1,50${k}`);
    };
    yield ['Enter a cell of a 240 × 240 triangle', await median(9, edit)];
    yield [
      '… and its reserves, after a 400 ms pause',
      await latency(page, 'keydown', () => page.keyboard.press('Delete'), '.headline'),
    ];
  } finally {
    await browser.close();
    await server.stop();
  }
}
