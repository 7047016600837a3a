// Takes the manual's pictures from a new example workspace.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { serve } from '#test/e2e/serve.js';
import { findChromium } from './setup.js';

/** Charts give no sign of having been drawn. */
const SETTLING = 2500;

const home = mkdtempSync(join(tmpdir(), 'ballast-pictures-'));
const server = await serve([], { BALLAST_HOME: home, BALLAST_USER: 'actuary' });
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: 'en-GB' });
  page.setDefaultTimeout(120_000);
  const go = (name) => page.getByRole('navigation').getByRole('link', { name, exact: true }).first().click();
  const tab = (name) => page.getByRole('tab', { name, exact: true }).first().click();
  const screens = {
    screenshot: () => go('Overview'),
    review: () => go('Motor liability').then(() => tab('Selection')),
    range: () => go('Motor range'),
    solvency: () => go('Solvency'),
    reinsurance: () => go('Reinsurance').then(() => tab('Programmes')),
    plan: () => go('Plan'),
    report: () => go('Report'),
    import: () => go('Import data').then(() => page.setInputFiles('input[type=file]', 'examples/motor-paid.csv')),
  };
  await page.goto(server.address);
  for (const [name, show] of Object.entries(screens)) {
    await show();
    await page.waitForTimeout(SETTLING);
    await page.screenshot({ path: `docs/${name}.png` });
  }
} finally {
  await browser.close();
  await server.stop();
  rmSync(home, { recursive: true });
}
