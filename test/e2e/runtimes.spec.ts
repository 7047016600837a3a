import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { build } from 'vite';
import { getBody } from '#db/contents.ts';
import { findRuns } from '#db/runs.ts';
import { sha256, Store } from '#db/store.ts';
import { CATALOGUE } from '#engine/catalogue.ts';

/** The engine alone, as one script for a page. */
async function bundledEngine() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      lib: { entry: resolve(import.meta.dirname, 'engine-in-page.js'), name: 'engine', formats: ['iife'] },
    },
  });
  return output[0].code;
}

test('every example gives the same bytes in Node and in Chromium', async ({ page }) => {
  await page.addScriptTag({ content: await bundledEngine() });
  // These runs were computed by the product's own workers, under Node.
  const store = await Store.open(join(process.env.BALLAST_FIRST_HOME, 'Examples.ballast'), { user: 'tester' });
  const runs = findRuns(store, {});
  expect(new Set(runs.map(({ kind }) => kind))).toEqual(new Set(CATALOGUE.keys()));
  for (const run of runs) {
    const inChromium = await page.evaluate((input) => window.engine.evaluateText(input), getBody(store, run.input));
    expect([sha256(inChromium.result), sha256(inChromium.presentation)], run.name).toEqual([
      run.result,
      run.presentation,
    ]);
  }
  store.close();
});
