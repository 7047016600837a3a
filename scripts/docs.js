// Writes the generated pages: the JSON Schema, the corrections, and our figures beside the papers' printed ones.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORRECTIONS } from '#engine/corrections.ts';
import { correctionsPage } from './corrections-page.js';
import { prepare, ROOT } from './setup.js';

prepare();
const EXAMPLES = join(ROOT, 'examples');
const ballast = (words, input) =>
  execFileSync(process.execPath, [join(ROOT, 'bin/ballast.js'), ...words], {
    cwd: EXAMPLES,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
const example = (name) => JSON.parse(readFileSync(join(EXAMPLES, `${name}.json`), 'utf8'));
const run = (name, change) =>
  JSON.parse(ballast(['run', '-', '--json'], JSON.stringify({ ...example(name), ...change })));

const figure = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const percent = (value, digits = 2) => figure(100 * value, digits);
const table = (headings, rows) =>
  [headings, headings.map((_, c) => (c ? '---:' : '---')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
const printed = (text) => text.split(' ');
/** One row for each name, from columns of equal length. */
const across = (names, ...columns) => names.map((name, r) => [name, ...columns.map((column) => column[r])]);

function insurer(name, { cv, skewness, scr, total, combined }) {
  const { gross, strategies } = run(`${name.toLowerCase()}-strategies`, { simulations: 1_000_000 });
  const { lines } = gross;
  const positions = [gross, ...strategies];
  return `### ${name}

${table(
  ['Line', 'CV %, printed', 'ours', 'Skewness, printed', 'ours', 'SCR ratio %, printed', 'ours'],
  across(
    lines.map((line) => line.name),
    printed(cv),
    lines.map(({ claims }) => percent(claims.cv)),
    printed(skewness),
    lines.map(({ claims }) => figure(claims.skewness, 2)),
    printed(scr),
    lines.map((line) => `${percent(line.scrRatio[0])} ± ${percent(line.scrError[0] / line.openingPremium)}`),
  ),
)}

The total SCR ratio is printed as ${total}%. Ours is ${percent(gross.total.interpolatedScrRatio[0])}% by the interpolated aggregation, and ${percent(gross.total.scrRatio[0])}% by the Gaussian copula.

${table(
  ['Mean combined ratio %', ...positions.map((position) => position.name)],
  [
    ['printed', ...printed(combined)],
    ['ours', ...positions.map((position) => percent(position.total.combinedRatio.mean))],
  ],
)}`;
}

function premiumRisk() {
  const { total: standard } = run('omega-comparison').strategies[0];
  const [joined, apart] = [{}, { dependence: { copula: 'independent' } }].map(
    (change) => run('omega', change).gross.total,
  );
  return `## Clemente, Savelli and Zappa (2015)

Tables 4, 5 and 7, against 1,000,000 simulated years. Our CVs and skewnesses are exact; ± is one sampling error.

${insurer('Omega', {
  cv: '15.34 11.15 9.00 8.68 18.26',
  skewness: '0.30 0.22 0.95 0.18 2.84',
  scr: '9.08 11.93 26.65 24.81 65.32',
  total: '19.35',
  combined: '101.29 101.24 101.77 101.77 101.77 101.81 102.20',
})}

${insurer('Epsilon', {
  cv: '17.01 11.89 19.66 9.39 42.14',
  skewness: '0.37 0.23 6.56 0.21 12.87',
  scr: '12.19 13.41 66.58 26.81 168.82',
  total: '30.76',
  combined: '101.29 101.24 101.77 101.77 101.77 102.21 102.40',
})}

### Differences

- The printed parameters are rounded, σq to a tenth of a per cent, and the printed results have sampling errors of their own. That covers the small gaps by line.
- The printed skewnesses are sample values. For a heavy line a sample rarely holds the claims that make the third moment, so it falls far short; the same holds, mildly, for the CV.
- The text names a Gaussian copula, but the printed total SCR is that of the interpolated aggregation, and the printed total moments are those of independent lines. Omega's total CV is printed as 5.87%; ours is ${percent(apart.claims.cv)}% for independent lines and ${percent(joined.claims.cv)}% with the copula.
- The excess-of-loss retention is not in the text, and only GTPL's loading is. The examples retain the mean claim plus 15 standard deviations and load the other lines by 10%, so the last two strategies are no independent check. Epsilon's printed figures imply higher loadings.
- The standard formula is printed as 22.78% of premium. Ours is ${percent(standard.standard / standard.openingPremium)}%, with Accident uncorrelated.`;
}

function projection() {
  const insurers = [
    ['A', 'insurer-a', '18.5 22.4 24.3'],
    ['Standard', 'standard-insurer', '20.3 25.0 27.5'],
    ['B', 'insurer-b', '23.6 29.8 33.5'],
    ['C', 'insurer-c', '50.4 63.9 71.6'],
  ];
  const reading = (file, chargePremiumReserveGrowth) =>
    run(file, { simulations: 400_000, sensitivities: undefined, chargePremiumReserveGrowth })
      .years.map((year) => percent(year.rbcVar[0], 1))
      .join(', ');
  return `## Savelli and Ballotta (2006)

Risk-based capital by VaR 99.5%, in per cent of premium, over one, two and three years; 400,000 paths.

${table(
  ['Insurer', 'printed', 'ours, as the equation is written', 'ours, without the growth of the premium reserve'],
  insurers.map(([name, file, own]) => [name, printed(own).join(', '), reading(file, true), reading(file, false)]),
)}

The slides' equation charges the year's result with the growth of the premium reserve. The printed figures lie between the results with and without that term, so neither reading reproduces them. The default is the equation as written; \`chargePremiumReserveGrowth\` selects the other.`;
}

function transfer() {
  const { total, percentilePremium, costOfCapital } = run('transfer', { simulations: 400_000, scenarios: undefined });
  return `## D'Ortona, Marcarelli and Melisi (2020)

Tables 2 and 4 to 6, against 400,000 paths.

${table(
  ['', 'printed', 'ours'],
  [
    ['Best estimate', '2,962,289', figure(total.bestEstimate)],
    ['CV %', '2.54', percent(total.cv)],
    ['Financial CV %', '1.11', percent(total.financialCv)],
    ['Insurance CV %', '2.29', percent(total.insuranceCv)],
    ['95th percentile', '3,082,589', figure(percentilePremium)],
    ['Loading at 6% cost of capital', '37,327', figure(costOfCapital[0].loading)],
  ],
)}

The table of parameters is incomplete. The example's mean claim, force of interest, σq and speed of reversion were fitted to the printed results, so the agreement is no independent check. Table 3 puts the printed percentile at 94.4%; it was fitted as the 95th, which leaves our CVs lower. The paper gives no path for the SCR; ours runs off with the best estimate, which loads less.`;
}

function regulation() {
  const { origins, total } = run('mortgage-review', { development: undefined, mack: undefined });
  const rows = [...origins.slice(1), total];
  const { commonShock } = run('three-reinsurers');
  const [lognormal, { reserve, sd }] = [run('lognormal-capital'), example('lognormal-capital')];
  const multiples = [...lognormal.var, ...lognormal.expectedShortfall].map((capital) =>
    figure(capital / reserve / sd, 3),
  );
  return `## Cipra and Hendrych

Table 6, which is the mortgage guarantee example of Mack (1993). Their Table 5 misprints 476,599 as 467,599; we use Mack's value.

${table(
  ['Origin', 'Reserve in thousands, printed', 'ours', 'Standard error %, printed', 'ours'],
  across(
    printed('2 3 4 5 6 7 8 9 Total'),
    printed('93 265 834 1,568 3,696 3,487 2,956 1,647 14,547'),
    rows.map((row) => figure(row.reserve / 1000)),
    printed('65 53 38 38 28 37 61 133 26'),
    rows.map((row) => percent(row.standardError / row.reserve, 0)),
  ),
)}

${table(
  ['', 'printed', 'ours'],
  [
    [
      'Table 4, σ = 12%: VaR and expected shortfall at 99% and 99.5%, in σ',
      '2.594, 2.925, 3.054, 3.366',
      multiples.join(', '),
    ],
    ['Simplified IBNR', '144,500', figure(run('simplified-ibnr').reserve)],
    ['Default loss: mean', '9.3', figure(commonShock.mean, 1)],
    ['Default loss: standard deviation', '36.4', figure(commonShock.sd, 1)],
    ['Default loss: normal VaR 99.5%', '103.2', figure(commonShock.normalVar[0], 1)],
    ['Default loss: exact VaR 99.5%', 'not printed', figure(commonShock.var[0], 1)],
  ],
)}

The printed IBNR is rounded. The default loss is far from normal, so the exact VaR of the same model is more than twice the approximation, and Ballast shows both. Their Table 1 does not follow from their formula 12, so it is not reproduced.`;
}

const page = `# Validation

Our figures beside those that the papers print. \`npm run docs\` writes this page from the examples. The tests hold the engine to reference values from R ChainLadder, closed forms and independent simulations; no model is adjusted to meet a printed figure.

${[premiumRisk, projection, transfer, regulation].map((part) => part()).join('\n\n')}

## Savelli (2006)

The parameters of companies ALFA and BETA, and QIS2's factors, were not available, so its results cannot be reproduced. The risk-reserve and QIS2 examples use illustrative values, and their formulas are tested against closed forms.
`;
writeFileSync(join(ROOT, 'docs/validation.md'), page);
writeFileSync(join(ROOT, 'docs/schema.json'), ballast(['schema']));
writeFileSync(join(ROOT, 'docs/corrections.md'), correctionsPage(CORRECTIONS));
