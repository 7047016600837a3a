import { findChromium, installFromDebian, onPath, prepare, run } from './setup.js';

prepare();
const [part, ...filters] = process.argv.slice(2);
if (part === 'unit') {
  run(`vitest run ${filters.map((filter) => JSON.stringify(filter)).join(' ')}`);
  process.exit();
}

// Playwright's own Chromium is the fallback where there is no Debian package.
if (!findChromium() && !installFromDebian('chromium')) run('playwright install chromium');
// These read the reports back. Where they cannot be had, those tests are reported as skipped.
if (!onPath('pdftotext') || !onPath('soffice')) installFromDebian('poppler-utils', 'libreoffice-calc');

for (const command of [
  'eslint .',
  'prettier --check --log-level warn .',
  'tsc',
  'node scripts/imports.js',
  'vitest run',
  'playwright test',
]) {
  console.log(`\n> ${command}`);
  run(command);
}
