// Times the main jobs as whole processes, beside their baselines. `npm run bench -- WORD` runs the matching ones.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { installFromDebian, onPath, prepare, ROOT } from '../scripts/setup.js';
import { closeTimings } from './close.js';
import { writeEvents } from './events.js';
import { writeHoldings } from './holdings.js';
import { writeLossRun } from './loss-run.js';
import { windowTimings } from './window.js';

const REPEATS = 5;
const [TIME, PYTHON] = ['/usr/bin/time', '/usr/bin/python3'];

prepare();
const works = (...command) => spawnSync(command[0], command.slice(1)).status === 0;
if (!existsSync(TIME) || !works(PYTHON, '-c', 'import scipy') || !works('Rscript', '-e', 'library(actuar)')) {
  if (!installFromDebian('time', 'python3-scipy', 'r-cran-actuar'))
    throw new Error('The benchmark needs GNU time, SciPy and R with actuar.');
}
const folder = mkdtempSync(join(tmpdir(), 'ballast-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.env.BALLAST_HOME = folder;

function measure(command) {
  const start = performance.now();
  const { status, stderr } = spawnSync(TIME, ['-f', '%M', ...command], {
    cwd: ROOT,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command.join(' ')}\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

/** The median time and the most memory of each. They take turns, since a machine's speed drifts. */
function measureInTurn(commands) {
  const rounds = Array.from({ length: REPEATS }, () => commands.map(measure));
  return commands.map((_, k) => ({
    seconds: rounds.map((round) => round[k].seconds).sort((a, b) => a - b)[REPEATS >> 1],
    megabytes: Math.max(...rounds.map((round) => round[k].megabytes)),
  }));
}

const once = (make) => {
  let made;
  return () => (made ??= make());
};
const ballast = (...words) => [process.execPath, 'bin/ballast.js', ...words];
const example = (name) =>
  JSON.parse(
    readFileSync(join(ROOT, 'examples', `${name}.json`), 'utf8').replaceAll(
      '"file": "',
      `"file": "${join(ROOT, 'examples')}/`,
    ),
  );
let documents = 0;
const document = (name, change) => () => {
  const file = join(folder, `document-${documents++}.json`);
  writeFileSync(file, JSON.stringify({ ...example(name), scenarios: undefined, sensitivities: undefined, ...change }));
  return ballast('run', file, '--json');
};
const reported = (size, format) => () => {
  const values = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size - i }, (_, age) =>
      Math.round(1e5 * (1 + i / size) * Math.log(2 + age + ((i * age) % 7) / 8)),
    ),
  );
  const workspace = ['--workspace', join(folder, `${size}-${format}.ballast`)];
  writeFileSync(join(folder, 'triangle.json'), JSON.stringify({ kind: 'reserve', triangle: { values } }));
  measure(ballast('run', join(folder, 'triangle.json'), ...workspace));
  return ballast('report', '1', '--out', join(folder, `report.${format}`), ...workspace);
};
const lossRuns = [1e6, 1e7].map((rows) => once(() => writeLossRun(join(folder, `${rows}.csv`), rows)));
const imported = (size) => () => ballast('import', lossRuns[size](), '--workspace', join(folder, 'import.ballast'));
const invested = (rows) => () =>
  document('market-risk', { holdings: { file: writeHoldings(join(folder, 'holdings.csv'), rows) } })();

const withEvents =
  (events, ...covers) =>
  () =>
    document('omega-strategies', {
      simulations: 1e6,
      events: { file: writeEvents(join(folder, 'events.csv'), events) },
      strategies: example('omega-strategies').strategies.map(({ name, treaties }) => ({
        name,
        treaties: [...treaties, ...covers],
      })),
    })();
const catastropheCover = { type: 'per-event', retention: 1e7, limit: 9e7, reinstatements: [1], loading: 0.5 };

const baselines = {
  'No events': document('omega-strategies', { simulations: 1e6 }),
  'NumPy premium': () => [PYTHON, 'bench/premium.py'],
  'NumPy bootstrap': () => [PYTHON, 'bench/bootstrap.py'],
  'R read.csv': () => [onPath('Rscript'), '-e', `invisible(read.csv("${lossRuns[0]()}"))`],
};
const { lines } = example('omega');
const lowRetention = [
  {
    name: 'Low',
    treaties: lines.map(({ name }) => ({ line: name, type: 'excess-of-loss', retention: 1000, loading: 0.1 })),
  },
];
const manyLines = Array.from({ length: 100 }, (_, l) => ({
  name: `Line ${l}`,
  expectedClaims: 100 + 37 * l,
  structureSd: 0.1,
  severity: { distribution: 'lognormal', mean: 2000 + 50 * l, cv: 3 },
}));
const largestPortfolio = (treatiesOf) =>
  document('omega', {
    lines: manyLines,
    dependence: undefined,
    simulations: 100,
    strategies: Array.from({ length: 50 }, (_, s) => ({
      name: `Strategy ${s}`,
      treaties: manyLines.flatMap(({ name }) => treatiesOf(s).map((treaty) => ({ line: name, ...treaty }))),
    })),
  });
const layer = (retention, limit) => ({ type: 'excess-of-loss', retention, limit, loading: 0.1 });
const sized = (name, simulations, change) =>
  [1, 10].map((by) => document(name, { ...change, simulations: simulations * by }));

const bayesian = (model, simulations) =>
  document('motor-range', {
    model,
    simulations,
    compare: undefined,
    review: undefined,
    triangle: { file: join(ROOT, 'examples', 'motor-paid.csv') },
    incurred:
      model === 'changing-settlement'
        ? undefined
        : { triangle: { file: join(ROOT, 'examples', 'motor-incurred.csv') } },
  });
const stan = (...words) => [onPath('Rscript'), 'bench/stan.R', join(folder, 'stan.rds'), ...words];
const compiledStan = once(() => {
  if (!works('Rscript', '-e', 'library(rstan)') && !installFromDebian('r-cran-rstan'))
    throw new Error('The peer needs R with rstan.');
  console.error(`Stan compiled in ${cost(measure(stan()))}, which its row leaves out.`);
});

// Each job: its name, its command, the same at ten times the size, and its baseline.
const JOBS = [
  ['Start-up (--version)', () => ballast('--version')],
  ['Mack on a CSV file', () => ballast('reserve', 'examples/motor-paid.csv', '--json')],
  ['Omega gross, 1,000,000 years', ...sized('omega', 1e6), 'NumPy premium'],
  [
    'Omega gross, ten times the claims',
    document('omega', { lines: lines.map((line) => ({ ...line, expectedClaims: 10 * line.expectedClaims })) }),
    undefined,
    'NumPy premium',
  ],
  ['Omega and six strategies, 1,000,000 years', ...sized('omega-strategies', 1e6), 'NumPy premium'],
  ['Six strategies and 100,000 events', withEvents(1e5), undefined, 'No events'],
  [
    'Six strategies and 100,000 events, with a per-event cover in each',
    withEvents(1e5, catastropheCover),
    undefined,
    'No events',
  ],
  [
    'Omega, every line retaining 1,000 a claim',
    document('omega', { strategies: lowRetention }),
    undefined,
    'NumPy premium',
  ],
  [
    'Largest portfolio, quota shares differ',
    largestPortfolio((s) => [layer(5e4, 1e6), { type: 'quota-share', retention: 0.4 + s / 100 }]),
  ],
  [
    'Largest portfolio, layers differ',
    largestPortfolio((s) => [layer(5e4 + 1000 * s, 1.5e5), layer(2e5 + 1000 * s, 1e6)]),
  ],
  ['Bootstrap, 10 × 10, 100,000 replicates', ...sized('motor-bootstrap', 1e5), 'NumPy bootstrap'],
  ...['changing-settlement', 'correlated-years', 'paid-incurred'].map((model) => [
    `Bayesian range, ${model}, 10 × 10, 20,000 draws`,
    bayesian(model, 2e4),
    bayesian(model, 2e5),
    'NumPy premium',
  ]),
  ['Projection, 3 years, 400,000 paths', ...sized('standard-insurer', 4e5), 'NumPy premium'],
  ['Transfer, 400,000 paths', ...sized('transfer', 4e5), 'NumPy premium'],
  ['Loss run, 1,000,000 rows, amounts and counts', imported(0), imported(1), 'R read.csv'],
  ['Market risk, 50,000 holdings from a CSV file', invested(5e4), invested(5e5)],
  ['Report as PDF, 120 × 120', reported(120, 'pdf')],
  ...['pdf', 'xlsx', 'html'].map((format) => [`Report as ${format.toUpperCase()}, 600 × 600`, reported(600, format)]),
  ['Peer: R actuar, Omega, 200 years claim by claim', () => [onPath('Rscript'), 'bench/actuar.R']],
  [
    'Peer: Stan, changing-settlement, 10 × 10, 20,000 draws',
    () => {
      compiledStan();
      return stan('changing-settlement');
    },
  ],
];

const wanted = (name) => name.toLowerCase().includes((process.argv[2] ?? '').toLowerCase());
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
row('job', 'time, memory', 'baseline', 'time over baseline', 'ten times the size');
row(...Array(5).fill('---'));
for (const [name, command, larger, baseline] of JOBS.filter(([name]) => wanted(name))) {
  const [own, base] = measureInTurn([command(), ...(baseline ? [baselines[baseline]()] : [])]);
  row(
    name,
    cost(own),
    base ? `${baseline}: ${cost(base)}` : '',
    base ? (own.seconds / base.seconds).toFixed(2) : '',
    larger ? cost(measure(larger())) : '',
  );
}
if (wanted('window')) {
  console.log('\n| in the window | time |\n| --- | --- |');
  for await (const [name, milliseconds] of windowTimings(folder)) row(name, `${milliseconds.toFixed(0)} ms`);
}
if (wanted('close')) {
  console.log('\n| a close | time |\n| --- | --- |');
  for await (const [name, milliseconds] of closeTimings(folder)) row(name, `${milliseconds.toFixed(0)} ms`);
}
