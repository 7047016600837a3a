import { findChromium, installFromDebian, onPath, prepare, run } from './setup.js';

prepare();
// Playwright's own Chromium is the fallback where there is no Debian package.
if (!findChromium() && !installFromDebian('chromium')) run('playwright install chromium');
// These read the reports back. Where they cannot be had, those tests are reported as skipped.
if (!onPath('pdftotext') || !onPath('soffice')) installFromDebian('poppler-utils', 'libreoffice-calc');

for (const command of ['eslint .', 'prettier --check --log-level warn .', 'tsc', 'vitest run', 'playwright test']) {
  console.log(`\n> ${command}`);
  run(command);
}
