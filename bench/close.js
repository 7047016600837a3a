// A company's second close, of quarterly 40 × 40 paid and incurred triangles, in the window.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { saveItem } from '#db/items.ts';
import { Store } from '#db/store.ts';
import { evaluate } from '#engine/evaluate.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { closesOf } from '#main/services/company/company.ts';
import { openClose } from '#main/services/company/opening.ts';
import { planOf } from '#main/services/company/plan.ts';
import { currentRun } from '#main/services/company/sign-off.ts';
import { standingClose } from '#main/services/company/standing.ts';
import { serve } from '#test/e2e/serve.js';
import { findChromium } from '../scripts/setup.js';

const SIZE = 40;
const OPENINGS = 5;
const EDITS = 5;

function trianglesOf(lines, size, valuationDate) {
  return Array.from({ length: lines }, (_, l) => {
    const random = new Random(l);
    const paid = Array.from({ length: SIZE }, () => {
      let total = 0;
      return Array.from(
        { length: SIZE },
        (_, age) => (total += Math.round(1e5 * 0.85 ** age * (0.5 + random.uniform()))),
      );
    });
    const incurred = paid.map((row) =>
      row.map((amount, age) => Math.round(amount + 4e5 * 0.85 ** age * (0.8 + 0.4 * random.uniform()))),
    );
    return Object.entries({ Paid: paid, Incurred: incurred }).map(([folder, square]) => {
      const values = square.slice(0, size).map((row, i) => row.slice(0, size - i));
      return {
        name: `Line ${l}`,
        folder,
        triangle: { values, firstPeriod: '2016-01', originGrain: 'quarter', valuationDate },
      };
    });
  }).flat();
}

async function company(path, lines) {
  const store = await Store.open(path, { user: 'bench', create: true });
  const opening = { company: { name: 'Insurer', currency: 'EUR', unit: 'thousands' }, note: '' };
  const first = openClose(store, planOf(store, trianglesOf(lines, SIZE - 1, '2025-09-30'), {}), opening);
  const priorRun = await currentRun(store, first, (document) => evaluate(document, singleThread));
  const plan = planOf(store, trianglesOf(lines, SIZE, '2025-12-31'), {}, (await standingClose(store, first)).input);
  const item = openClose(store, plan, { ...opening, priorRun });
  store.close();
  return item;
}

/** A program that has just started on a workspace, with its first screen drawn. */
async function started(browser, path) {
  const server = await serve(['--workspace', path], {});
  const page = await (await browser.newContext({ viewport: { width: 1366, height: 768 } })).newPage();
  await page.goto(server.address);
  await page.getByRole('heading', { level: 1 }).waitFor();
  return { page, api: new URL('/api/', server.address).href, stop: () => page.context().close().then(server.stop) };
}

async function timeToFigures(page, act) {
  const start = performance.now();
  await act();
  await page.waitForFunction(() => document.querySelector('.headline') && document.querySelector('tfoot'));
  return performance.now() - start;
}

/** A program starts on the latest close by itself, unless it is archived. */
async function archivedCopy(path) {
  const copy = path.replace('.ballast', '-archived.ballast');
  copyFileSync(path, copy);
  const store = await Store.open(copy, { user: 'bench' });
  for (const { item } of closesOf(store)) saveItem(store, item, { archived: true });
  store.close();
  return copy;
}

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

/** In the page: from saving one cell of a line's triangle to the answer with the company's new total. */
async function editToTotal({ item, amount }) {
  const call = async (name, input) =>
    (await fetch(`/api/${name}`, { method: 'POST', body: JSON.stringify(input) })).json();
  const triangle = (await call('items.list', {})).findLast(({ folder }) => folder.endsWith('/Paid')).item;
  const { value } = await call('items.get', { item: triangle });
  value.values.at(-1)[0] = amount;
  const start = performance.now();
  await call('items.save', { item: triangle, content: value });
  await call('close.total', { item });
  return performance.now() - start;
}

export async function* closeTimings(folder) {
  for (const lines of [20, 200]) {
    const path = join(folder, `close-${lines}.ballast`);
    const item = await company(path, lines);
    const browser = await chromium.launch({ executablePath: findChromium() });
    const [cold, openings, switches, edits] = [await archivedCopy(path), [], [], []];
    for (let k = 0; k < OPENINGS; k++) {
      const first = await started(browser, cold);
      openings.push(
        await timeToFigures(first.page, () => first.page.evaluate((to) => (location.hash = to), `#/item/${item}`)),
      );
      await first.stop();
      const { page, api, stop } = await started(browser, join(folder, 'empty.ballast'));
      const open = async () => {
        await page.evaluate((body) => fetch('/api/workspace.open', { method: 'POST', body }), JSON.stringify({ path }));
        await page.reload({ waitUntil: 'commit' });
      };
      switches.push(await timeToFigures(page, open));
      await page.goto(api);
      for (let e = 0; e < EDITS; e++)
        edits.push(await page.evaluate(editToTotal, { item, amount: 1e5 + edits.length }));
      await stop();
    }
    await browser.close();
    yield [`Open a close of ${lines} lines, with nothing computed yet`, median(openings)];
    yield ['… with opening its workspace and loading the window', median(switches)];
    yield ['… an edit, to the company’s total', median(edits)];
  }
}
