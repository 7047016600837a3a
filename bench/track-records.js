// Scores every model of a reserve range on squares whose outcomes are known, and rewrites the engine's records.
// node bench/track-records.js SQUARES.json [MODEL…], where the file is {name: {paid, incurred, premium}} of full squares.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lognormalQuantile } from '#engine/foundation/numerics/special.ts';
import { RANGE_MODELS } from '#engine/subjects/reserving/ranges/analysis/models.ts';
import { prepare, ROOT } from '../scripts/setup.js';

const LEVELS = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];
const RECORDS = join(ROOT, 'engine/subjects/reserving/ranges/analysis/track-records.json');
const PAID_ONLY = 'recommended, paid only';

prepare();
const [file, ...asked] = process.argv.slice(2);
const books = Object.values(JSON.parse(readFileSync(file, 'utf8')));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const known = (square, later = 0) => ({ values: square.map((row, i) => row.slice(0, square.length - i + later)) });
const paidBy = ({ paid }, later) => sum(known(paid, later).values.map((row) => row.at(-1)));

function totals(documentOf) {
  const input = JSON.stringify(books.map(documentOf));
  const { stdout } = spawnSync(process.execPath, ['bin/ballast.js', 'run', '-', '--json'], {
    cwd: ROOT,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return JSON.parse(stdout);
}

const rangeOf = (model, later) => (book) => ({
  kind: 'reserve-range',
  triangle: known(book.paid, later),
  levels: LEVELS,
  simulations: 10_000,
  ...(model === PAID_ONLY ? {} : { model, premium: book.premium, incurred: { triangle: known(book.incurred, later) } }),
  ...(model.startsWith('clark') && { horizonMonths: 12 * book.paid.length }),
});

const pinball = (quantiles, outcome) =>
  sum(LEVELS.map((level, k) => Math.max(level * (outcome - quantiles[k]), (level - 1) * (outcome - quantiles[k]))));
const rounded = (value) => Number(value.toFixed(3));

function coverage(cases) {
  const share = (test) => rounded(cases.filter(test).length / cases.length);
  return {
    answered: cases.length,
    inside90: share(({ quantiles, outcome }) => quantiles[1] <= outcome && outcome <= quantiles[5]),
    outside99: share(({ quantiles, outcome }) => outcome < quantiles[0] || outcome > quantiles[6]),
  };
}

const macks = totals((book) => ({ kind: 'reserve', triangle: known(book.paid) })).map(({ total }) => total);

/** The score is the pinball loss in Mack's standard errors, over that of Mack's lognormal for the ultimate. */
function recordOf(results) {
  const cases = results.flatMap(({ total }, k) =>
    total ? { ...macks[k], quantiles: total.quantiles, outcome: paidBy(books[k], Infinity) - macks[k].latest } : [],
  );
  const loss = (quantilesOf) =>
    sum(
      cases
        .filter(({ standardError }) => standardError)
        .map((own) => pinball(quantilesOf(own), own.outcome) / own.standardError),
    );
  const lognormal = ({ ultimate, standardError, latest }) =>
    LEVELS.map((level) => lognormalQuantile(ultimate, standardError / ultimate, level) - latest);
  return { ...coverage(cases), score: rounded(loss(({ quantiles }) => quantiles) / loss(lognormal)) };
}

const records = JSON.parse(readFileSync(RECORDS, 'utf8'));
records.squares = books.length;
for (const model of asked.length ? asked : [...Object.keys(RANGE_MODELS), PAID_ONLY]) {
  const results = totals(rangeOf(model, 0));
  console.log(model, (records.models[model] = recordOf(results)));
  if (model !== 'recommended') continue;
  const next = totals(rangeOf(model, 1));
  const paid = books.map((book) => paidBy(book, 1) - paidBy(book, 0));
  records.nextYear = coverage(
    results.map(({ cashFlows }, k) => ({
      quantiles: cashFlows[0]?.quantiles ?? LEVELS.map(() => 0),
      outcome: paid[k],
    })),
  );
  records.oneYear = coverage(
    results.map(({ total }, k) => ({ ...total.oneYear, outcome: paid[k] + next[k].total.mean })),
  );
  console.log(records.nextYear, records.oneYear);
}
writeFileSync(RECORDS, `${JSON.stringify(records, null, 2)}\n`);
