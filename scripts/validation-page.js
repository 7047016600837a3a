// Our figures beside the papers' printed ones.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RANGE_TITLES } from '#engine/subjects/reserving/ranges/analysis/models.ts';
import records from '#engine/subjects/reserving/ranges/analysis/track-records.json' with { type: 'json' };
import { ROOT } from './setup.js';

const EXAMPLES = join(ROOT, 'examples');
export const ballast = (words, input) =>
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

function insurer(name, { cv, skewness, scr, total, combined, net }) {
  const { gross, strategies } = run(`${name.toLowerCase()}-strategies`, {
    simulations: 1_000_000,
    levels: [0.995, 0.9997],
  });
  const { lines } = gross;
  const positions = [gross, ...strategies];
  const netRow = ([strategy, part, level, own]) => {
    const position = positions.find((one) => one.name === strategy);
    const line = position.lines.find((one) => one.name === part);
    const ratios = line ? line.scrRatio : position.total.interpolatedScrRatio;
    return [`${strategy}, ${part}, ${level}%`, own, percent(ratios[level === 99.5 ? 0 : 1])];
  };
  return `### ${name}

${table(
  ['Line', 'CV %, printed', 'ours', 'Skewness, printed', 'ours', 'SCR over premium %, printed', 'ours'],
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

The total SCR over premium is printed as ${total}%. Ours is ${percent(gross.total.interpolatedScrRatio[0])}% by the interpolated aggregation, and ${percent(gross.total.scrRatio[0])}% by the Gaussian copula.

${table(
  ['Mean combined ratio %', ...positions.map((position) => position.name)],
  [
    ['printed', ...printed(combined)],
    ['ours', ...positions.map((position) => percent(position.total.combinedRatio.mean))],
  ],
)}

${table(['SCR over gross premium, %', 'printed', 'ours'], net.map(netRow))}`;
}

function premiumRisk() {
  const { total: standard } = run('omega-comparison').strategies[0];
  const [joined, apart] = [{}, { dependence: { copula: 'independent' } }].map(
    (change) => run('omega', change).gross.total,
  );
  return `## Clemente, Savelli and Zappa (2015)

Tables 4, 5 and 7, and the net SCRs that the text reads from Figures 3 and 4, against 1,000,000 simulated years. Our CVs and skewnesses are exact; ± is one sampling error. Totals of the net SCRs are by the interpolated aggregation.

${insurer('Omega', {
  cv: '15.34 11.15 9.00 8.68 18.26',
  skewness: '0.30 0.22 0.95 0.18 2.84',
  scr: '9.08 11.93 26.65 24.81 65.32',
  total: '19.35',
  combined: '101.29 101.24 101.77 101.77 101.77 101.81 102.20',
  net: [
    ['QSF1', 'total', 99.5, '17.55'],
    ['XL', 'GTPL', 99.5, '47'],
    ['Gross', 'total', 99.97, '31'],
    ['XL', 'total', 99.97, '23'],
  ],
})}

${insurer('Epsilon', {
  cv: '17.01 11.89 19.66 9.39 42.14',
  skewness: '0.37 0.23 6.56 0.21 12.87',
  scr: '12.19 13.41 66.58 26.81 168.82',
  total: '30.76',
  combined: '101.29 101.24 101.77 101.77 101.77 102.21 102.40',
  net: [
    ...['QSF1', 'QSF2', 'QSS1', 'QSS2'].map((strategy) => [strategy, 'total', 99.5, '27 to 29']),
    ['XL', 'total', 99.5, '21.5'],
    ['XL', 'GTPL', 99.5, '78'],
    ['XL', 'Property', 99.5, '35'],
    ['Gross', 'total', 99.97, '79'],
    ['XL', 'total', 99.97, '29'],
  ],
})}

### Differences

- The printed parameters are rounded, σq to a tenth of a per cent, and the printed results have sampling errors of their own. That covers the small gaps by line.
- The printed skewnesses are sample values. For a heavy line a sample rarely holds the claims that make the third moment, so it falls far short; the same holds, mildly, for the CV.
- The text names a Gaussian copula, but the printed total SCR is that of the interpolated aggregation, and the printed total moments are those of independent lines. Omega's total CV is printed as 5.87%; ours is ${percent(apart.claims.cv)}% for independent lines and ${percent(joined.claims.cv)}% with the copula.
- The excess-of-loss retention is not in the text, and only GTPL's loading is. The examples retain the mean claim plus 15 standard deviations and load the other lines by 10%, so the last two strategies are no independent check. Epsilon's printed combined ratios imply higher loadings, which would also raise its net SCRs.
- At 99.97% only 300 of a million years lie beyond the quantile, so both the printed figures and ours are rough there, and Epsilon's most.
- The standard formula is printed as 22.78% of premium. Ours is ${percent(standard.standard / standard.openingPremium)}%, with Accident uncorrelated.`;
}

function projection() {
  const insurers = [
    ['A', 'insurer-a', '18.5 22.4 24.3', '3.19'],
    ['Standard', 'standard-insurer', '20.3 25.0 27.5', '2.07'],
    ['B', 'insurer-b', '23.6 29.8 33.5', '1.57'],
    ['C', 'insurer-c', '50.4 63.9 71.6', '1.54'],
  ];
  const reading = (file, chargePremiumReserveGrowth) =>
    run(file, { simulations: 400_000, sensitivities: undefined, chargePremiumReserveGrowth })
      .years.map((year) => percent(year.rbcVar[0], 1))
      .join(', ');
  const solved = (file) => {
    const line = { ...example(file).line, safetyLoading: undefined };
    return percent(run(file, { line, profitPerSd: 0.3, simulations: 1000, sensitivities: undefined }).safetyLoading);
  };
  return `## Savelli and Ballotta (2006)

Risk-based capital by VaR 99.5%, in per cent of premium, over one, two and three years; 400,000 paths.

${table(
  ['Insurer', 'printed', 'ours, as the equation is written', 'ours, without the growth of the premium reserve'],
  insurers.map(([name, file, own]) => [name, printed(own).join(', '), reading(file, true), reading(file, false)]),
)}

The slides' equation charges the year's result with the growth of the premium reserve. The printed figures lie between the results with and without that term, so neither reading reproduces them. The default is the equation as written; \`chargePremiumReserveGrowth\` selects the other.

${table(
  ['Safety loading % for b = 0.30', 'printed', 'ours'],
  insurers.map(([name, file, , own]) => [name, own, solved(file)]),
)}

The slides give b = 0.30 only as an example, and do not print the moments behind their loadings. We have not found the cause of the gap. The capital above uses the printed loadings.`;
}

function transfer() {
  const { inflation } = example('transfer');
  const [base, steady] = [inflation, { ...inflation, sd: 0 }].map((own) =>
    run('transfer', { inflation: own, simulations: 400_000, scenarios: undefined }),
  );
  const { total, percentilePremium, costOfCapital } = base;
  const [rows, steadyRows] = [base, steady].map(({ origins, total: all }) => [...origins, all]);
  const inflationPart = (all, without) => percent(Math.sqrt(all * all - without * without));
  return `## D'Ortona, Marcarelli and Melisi (2020)

Tables 2, 4 to 6 and 8, against 400,000 paths. As in the paper, the structure factor's past is held fixed.

${table(
  [
    'Origin',
    'Best estimate, printed',
    'ours',
    'Insurance CV %, printed',
    'ours',
    'Without inflation risk, printed',
    'ours',
  ],
  across(
    rows.map((row) => row.origin),
    printed('7,360 24,326 53,162 95,975 161,248 248,581 358,328 492,238 660,624 860,448 2,962,289'),
    rows.map((row) => figure(row.bestEstimate)),
    printed('5.13 4.74 4.38 4.32 4.38 4.20 4.26 4.04 4.03 4.19 2.29'),
    rows.map((row) => percent(row.insuranceCv)),
    printed('5.12 4.69 4.31 4.22 4.17 3.98 4.03 3.68 3.74 3.82 1.71'),
    steadyRows.map((row) => percent(row.insuranceCv)),
  ),
)}

${table(
  ['In total', 'printed', 'ours'],
  [
    ['CV %', '2.54', percent(total.cv)],
    ['Financial CV %', '1.11', percent(total.financialCv)],
    [
      'CV % of inflation alone',
      inflationPart(0.0229, 0.0171),
      inflationPart(total.insuranceCv, steady.total.insuranceCv),
    ],
    ['95th percentile', '3,082,589', figure(percentilePremium)],
    ['Loading at 6% cost of capital', '37,327', figure(costOfCapital[0].loading)],
  ],
)}

- The table of parameters is incomplete. The example's mean claim, force of interest, structure sd and speed of reversion were fitted to the printed results, so the agreement is no independent check.
- Most of the gap in the total CV is inflation risk, which is taken here as the root of the difference between the two variances. Without it the totals nearly agree. The paper's inflation must vary more than its formula 13 does with the parameters as we read them.
- The printed 95th percentile is a point of Table 3's grid, where the distribution function is 94.4%. The paper's own 95th percentile is therefore higher, and further from ours.
- Our lower CV accounts for about two fifths of the gap in the loading. The rest depends on how the SCR runs off, which the paper does not say. Ours runs off with the best estimate.`;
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

function ranges() {
  const { squares, models, oneYear, nextYear } = records;
  const row = ([name, { answered, inside90, outside99, score }]) => [
    RANGE_TITLES[name] ?? 'Recommended, from paid alone',
    answered,
    percent(inside90, 1),
    percent(outside99, 1),
    figure(score, 2),
  ];
  return `## Reserve ranges

Each model forecast the payments of ${squares} real triangles to age ten, from what was known at the end of 1997. **The data is from the United States:** accident years 1988 to 1997 of six lines, in the Casualty Actuarial Society's Schedule P database, compiled by Glenn Meyers and Peng Shi. All its insurers shared one decade's inflation and law, so the outcomes are not independent, and another market or period may differ.

${table(['Model', 'Answered', 'Inside the 90% range, %', 'Outside the 99% range, %', 'Score'], Object.entries(models).map(row))}

A lower score is better, and a range that is merely wide scores badly. It is the pinball loss at seven levels from 0.5% to 99.5%, in Mack's standard errors, divided by that of Mack's lognormal for the ultimate on the same triangles. Clark's curves stop at 120 months. \`node bench/track-records.js SQUARES.json\` measures these; the data is not shipped.

**The recommended range's own record is not out of sample.** Its three estimates were picked from twelve on all the triangles. Its constants were fitted on two thirds of the insurers, where they scored 0.70, and they scored 0.60 on the rest. The 90% range held only 82% of the rest, so the scale was widened by about 15%. Nothing was fitted to its other two views: next year's payments fell inside their 90% range ${percent(nextYear.inside90, 1)}% of the time, and the one-year view ${percent(oneYear.inside90, 1)}%.

Meyers published means for 200 of the triangles, and 192 of ours for changing settlement lie within 0.2 of his standard deviations. On the example motor triangles, Stan (\`bench/meyers.stan\`) gives reserves of 89,528, 90,368 and 86,526 for his three models, and the tests hold ours to 0.05 standard deviations of them.

## Changes of claims practice

On 1,000 simulated steady books of 10 years and 300 claims a year, the [checks of claims practice](methods.md#when-practice-or-prices-change) raise a false alarm for 0.5% on closure rates, 1.6% on average case reserves, 0.8% on paid to incurred and none on average paid. On 200 books each, they find 98% of rises in the chance of closing from 40% to 52% over the last two diagonals, and 87% of rises in case reserves from 70% to 100% of cost. \`test/engine/subjects/reserving/diagnostics/practice.test.ts\` repeats this on a tenth as many books.`;
}

export const validationPage = () => `# Validation

Our figures beside those that the papers print. \`npm run docs\` writes this page from the examples. The tests hold the engine to reference values from R ChainLadder, closed forms and independent simulations; no model is adjusted to meet a printed figure.

${[ranges, premiumRisk, projection, transfer, regulation].map((part) => part()).join('\n\n')}

## Solvency II modules

The tests hold these to published values.

| Source | Printed | Agreement |
| --- | --- | --- |
| Intesa Sanpaolo group 2024: six market charges aggregated | 2,505,619.6 | within 0.5 |
| Intesa Sanpaolo Protezione 2024: basic SCR, and SCR after deferred taxes | 467,914 and 389,824 | within 1 |
| Lloyd's template, 30 June 2020: symmetric adjustment | −2.86519% | within 0.00005 points |
| The same: rates of 0.724% at 30 years and −0.445% at 1, shocked both ways | four rates | to the digits printed |
| EIOPA's demonstration of the 2027 shocks, with its weights, at nine maturities to 100 years | 18 rates | to the digits printed |

No published example starts from holdings or exposures. Spread, concentration, currency, catastrophe and lapse risk are tested against the text of the law, and provisions and repricing against closed forms.

## Savelli (2006)

The parameters of companies ALFA and BETA, and QIS2's factors, were not available, so its results cannot be reproduced. The risk-reserve and QIS2 examples use illustrative values, and their formulas are tested against closed forms.
`;
