// Installs the product in each of its three forms, outside the checkout, and gives each the main jobs.
// The desktop package is built on a placeholder for Electron, so this checks its contents and not its window.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { prepare, ROOT } from '../scripts/setup.js';
import { serve } from './e2e/serve.js';

prepare();
const folder = mkdtempSync(join(tmpdir(), 'ballast-packages-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const exec = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });

function made(...parts) {
  mkdirSync(join(folder, ...parts), { recursive: true });
  return join(folder, ...parts);
}

async function exercise(name, root) {
  const [home, program] = [made(name, 'home'), join(root, 'bin/ballast.js')];
  const workspace = ['--workspace', join(home, 'work.ballast')];
  const ballast = (...words) => exec(home, process.execPath, program, ...words, ...workspace);
  const { total } = JSON.parse(ballast('reserve', join(root, 'examples/mortgage-guarantee.csv'), '--json'));
  // Mack (1993).
  assert.equal(Math.round(total.standardError / 1000), 3729);
  ballast('run', join(root, 'examples/omega.json'), '--threads', '2');
  assert.match(ballast('replay', '2'), /identical/i);
  for (const [type, start] of Object.entries({ pdf: '%PDF', xlsx: 'PK', html: '<!doctype' })) {
    ballast('report', '1', '2', '--out', `report.${type}`);
    assert.ok(readFileSync(join(home, `report.${type}`), 'latin1').startsWith(start), type);
  }
  // The example's quarter: closed, signed off, taken to the solvency ratio, and put before the board.
  const close = JSON.parse(ballast('run', join(root, 'examples/close.json'), '--json'));
  const ofLines = close.lines.reduce((sum, { gross }) => sum + gross.reserve, 0);
  assert.ok(close.lines.length === 5 && Math.abs(close.total.gross.reserve - ofLines) < 0.01);
  ballast('run', join(root, 'examples/solvency.json'));
  for (const id of ['3', '4']) {
    for (const status of ['reviewed', 'signed-off']) ballast('review', id, '--status', status);
    assert.match(ballast('replay', id), /identical/i);
  }
  ballast('report', '3', '4', '--preset', 'board', '--out', 'board.html');
  const paper = readFileSync(join(home, 'board.html'), 'utf8');
  assert.ok(paper.includes(Math.round(ofLines / 1000).toLocaleString('en')) && paper.includes('Signed off by'));
  ballast('verify');
  // A first start computes every example in the job workers.
  const server = await serve([], { BALLAST_HOME: home }, program);
  const { origin, searchParams } = new URL(server.address);
  const page = await fetch(origin, { headers: { authorization: `Bearer ${searchParams.get('token')}` } });
  await server.stop();
  assert.equal(page.status, 200);
  assert.ok(existsSync(join(root, 'dist/THIRD-PARTY-NOTICES.txt')));
  console.log(`${name}: reserves, the close, workers, database, reports and pages all work`);
}

function installed(name, address) {
  exec(made(name), 'npm', 'install', '--prefix', '.', '--loglevel=error', address);
  return join(folder, name, 'node_modules/ballast');
}

// The marker and switches that electron-builder looks for when it sets the fuses.
made('runtime', 'resources');
writeFileSync(join(folder, 'runtime/electron'), `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09${'1'.repeat(9)}`);
const settings = [`-c.electronDist=${join(folder, 'runtime')}`, `-c.directories.output=${made('desktop')}`];
exec(ROOT, 'npx', 'electron-builder', '--dir', '--linux', '--x64', ...settings);
const unpacked = join(folder, 'desktop/linux-unpacked/resources/app.asar.unpacked');
assert.ok(!existsSync(join(unpacked, 'node_modules/node')));
await exercise('desktop', unpacked);

const tarball = exec(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim();
await exercise('tarball', installed('tarball', join(folder, tarball)));
await exercise('git', installed('git', `git+${pathToFileURL(ROOT)}`));
