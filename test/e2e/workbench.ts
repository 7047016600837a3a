import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, test as base, expect } from '@playwright/test';
import { serve } from './serve.js';

export { expect };

/** The lightest screen. The overview would load and draw a chart for every test. */
const FIRST = '#/data';

/** The window, in either shell, with the gestures that the tests share. */
class Workbench {
  page;
  requests = [];
  faults = [];

  constructor(home, context) {
    this.home = home;
    this.context = context;
  }

  async start() {
    const env = { BALLAST_HOME: this.home, BALLAST_USER: 'tester' };
    if (this.context) {
      // Chromium's requests are watched below; this watches the server's and its workers'.
      const server = await serve([], {
        ...env,
        NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'watch-network.cjs'))}`,
      });
      this.address = server.address;
      this.page = await this.context.newPage();
      this.stop = () => this.page.close().then(server.stop);
      this.watch();
      await this.page.goto(server.address + FIRST);
    } else {
      this.electron = await _electron.launch({
        args: ['.', `--user-data-dir=${this.home}`, '--lang=en-GB'],
        env: { ...process.env, ...env },
      });
      this.page = await this.electron.firstWindow();
      this.stop = () => this.electron.close();
      this.watch();
    }
    await this.page.getByRole('navigation').waitFor();
  }

  /** Closes the tab with no chance of a prompt, and opens another. */
  async reopen() {
    await this.page.close();
    this.page = await this.context.newPage();
    this.watch();
    await this.page.goto(this.address + FIRST);
    await this.page.getByRole('navigation').waitFor();
  }

  /** Calls a route as another window would. The server may have just closed an idle connection, hence the retries. */
  async api(name, data = {}) {
    const response = await this.context.request.post(new URL(`/api/${name}`, this.address).href, {
      data,
      maxRetries: 2,
    });
    expect(response.ok(), await response.text()).toBe(true);
    return response.json();
  }

  create = async (kind, name, content) => (await this.api('items.create', { kind, name, content })).item;

  /** Waits for the navigator to list it, if it is new. */
  async open(item) {
    await this.page.evaluate((first) => (location.hash = first), FIRST);
    await this.page.getByRole('navigation').locator(`a[href="#/item/${item}"]`).click();
    await this.saved();
  }

  watch() {
    this.page.on('request', (request) => this.requests.push(request.url()));
    this.page.on('pageerror', (error) => this.faults.push(error.stack));
    // A refused call is an answer, not a fault.
    this.page.on(
      'console',
      (message) =>
        ['error', 'warning'].includes(message.type()) &&
        !/status of 40[09]/.test(message.text()) &&
        this.faults.push(message.text()),
    );
  }

  /** Returns once the last screen has gone, since the next may have a control like one of its own. */
  async go(name) {
    await this.page.getByRole('navigation').getByRole('link', { name, exact: true }).click();
    await expect
      .poll(() => this.page.locator('main').evaluate((main) => main.dataset.address === location.hash), {
        intervals: [20],
      })
      .toBe(true);
  }

  press = (name) => this.page.getByRole('button', { name, exact: true }).click();
  field = (name) => this.page.getByLabel(name, { exact: true }).and(this.page.locator('input, select, textarea'));
  tab = (list, name) => this.page.getByRole('tablist', { name: list }).getByRole('tab', { name, exact: true }).click();
  /** A step with a fault has a mark after its name. */
  step = (name) =>
    this.page
      .getByRole('tablist', { name: 'Steps' })
      .getByRole('tab', { name: new RegExp(`^${name}( ⚠)?$`) })
      .click();
  table = (name) => this.page.getByRole('table', { name, exact: true });
  card = (label) => this.page.locator('.headline div', { has: this.page.getByText(label, { exact: true }) });
  figure = (label) => this.card(label).locator('dd:not(.remark)');
  remark = (label) => this.card(label).locator('dd.remark');
  cell = (grid, row, column) =>
    this.page.locator(`.grid[aria-label="${grid}"] [row-index="${row}"] [col-id="${column}"]`);
  status = () => this.page.locator('header').getByRole('status');
  saved = () => expect(this.page.getByRole('status').filter({ hasText: /^Saved$/ })).toBeVisible();

  async enter(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  /** Leaves the cell's editor open. */
  async begin(grid, row, column, text) {
    await this.cell(grid, row, column).click();
    await this.page.keyboard.press('F2');
    await this.page.locator('.ag-cell-inline-editing input').fill(text);
  }

  async type(grid, row, column, text) {
    await this.begin(grid, row, column, text);
    await this.page.keyboard.press('Enter');
  }

  async paste(text) {
    await (this.electron
      ? this.electron.evaluate(({ clipboard }, own) => clipboard.writeText(own), text)
      : this.page.evaluate((own) => navigator.clipboard.writeText(own), text));
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  async menu(name, entry) {
    await this.press(name);
    await this.press(entry);
  }

  async choose(button, name) {
    await this.press(button);
    await this.page.getByRole('dialog').getByRole('button', { name }).first().click();
    await expect(this.page.getByRole('dialog')).toBeHidden();
  }

  /** Presses a run button, and gives the stored run's number. */
  async store(button = 'Store run') {
    const earlier = this.page.getByText(/Stored as run \d+/);
    await expect(async () => {
      await this.page.getByRole('button', { name: 'Dismiss' }).evaluateAll((all) => all.forEach((own) => own.click()));
      await expect(earlier).toHaveCount(0, { timeout: 1000 });
    }).toPass();
    await this.press(button);
    return Number((await this.page.getByText(/Stored as run \d+/).textContent({ timeout: 60_000 })).match(/\d+/)[0]);
  }

  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return readFileSync(await download.path());
  }
}

export const test = base.extend({
  async app({ context }, use, { project, testId }) {
    const inElectron = project.name === 'electron';
    base.skip(inElectron && !existsSync('node_modules/electron/path.txt'), 'The Electron runtime is not installed.');
    // Not named by the test's title: without a UTF-8 locale, Chromium cannot read a file whose path is not ASCII.
    const home = join(project.outputDir, `home-${testId}`);
    mkdirSync(home, { recursive: true });
    copyFileSync(join(process.env.BALLAST_FIRST_HOME, 'Examples.ballast'), join(home, 'Examples.ballast'));
    const app = new Workbench(home, inElectron ? undefined : context);
    await app.start();
    await use(app);
    await app.stop();
    expect(app.faults).toEqual([]);
    expect(
      app.requests.filter((url) => !/^(blob:)?(http:\/\/127\.0\.0\.1:\d+|ballast:\/\/app)\/|^data:/.test(url)),
    ).toEqual([]);
    expect(existsSync(join(home, 'connections')), 'the server opened a connection').toBe(false);
  },
});
