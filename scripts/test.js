import { debianInstall, findChromium, HEADLESS_SHELL, onPath, prepare, run, started } from './setup.js';

const [part, ...filters] = process.argv.slice(2);
if (part === 'unit') {
  prepare();
  run(`vitest run ${filters.map((filter) => JSON.stringify(filter)).join(' ')}`);
  process.exit();
}

// Poppler and LibreOffice read the reports back. Where they cannot be had, those tests are reported as skipped.
const installs = [
  process.env.BALLAST_CHROMIUM || onPath(HEADLESS_SHELL) ? undefined : debianInstall([HEADLESS_SHELL]),
  onPath('pdftotext') && onPath('soffice') ? undefined : debianInstall(['poppler-utils', 'libreoffice-calc']),
].filter(Boolean);
// They install while the packages do, and while the source is checked.
const installing = installs.length ? started(installs.map((command) => `(${command})`).join('; ')) : undefined;
prepare();

const checks = ['eslint .', 'prettier --check --log-level warn . && tsc && node scripts/imports.js'];
console.log(checks.map((command) => `> ${command}`).join('\n'));
const passed = await Promise.all(checks.map(started));
await installing;
if (passed.includes(false)) process.exit(1);
// Playwright's own Chromium is the fallback where there is no Debian package.
if (!findChromium()) run('playwright install chromium');

for (const command of ['vitest run', 'playwright test']) {
  console.log(`\n> ${command}`);
  run(command);
}
