import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { chart, headline, orReason, section, series, table } from '#engine/foundation/exhibits/build.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { amount, analysisSchema, described, label, quantity, rows, whole } from '#engine/foundation/inputs/schema.ts';
import { finiteOrNull, largest, last, range, sum } from '#engine/foundation/numerics/arrays.ts';
import { pow, square } from '#engine/foundation/numerics/elementary.ts';
import { severityOf } from '../claims/distributions.ts';
import { DISTRIBUTIONS, type SeveritySpec } from '../claims/schema.ts';
import { fitFrequency } from './frequency.ts';
import { fitGamma, fitLognormal, fitPareto, fitSpliced, type Fitted, fitWeibull } from './likelihood.ts';

const MIN_TAIL = 10;

const schema = analysisSchema('claims-fit', {
  claims: described(
    z.array(z.number().positive().max(1e30)).max(1_000_000),
    'Claims',
    'Ground-up amounts at today’s prices, uncapped.',
    { unit: 'amount', entry: 'Amount' },
  ).default([]),
  threshold: amount('Tail threshold', 'Where the Pareto tail starts; the 90th percentile if blank.')
    .positive()
    .optional(),
  years: rows(
    'Yearly counts',
    'Oldest first, fully developed.',
    z.strictObject({
      name: label('Year', 'Its label.').optional(),
      count: whole('Claims', 'The number of claims of the year.').min(0),
      exposure: quantity('Exposure', 'Policies, premium at constant rates, or 1.').positive().default(1),
    }),
    { entry: 'Year' },
  ).default([]),
});

function assess({ severity, logLikelihood, parameters }: Fitted, sorted: number[], ranks: number[]) {
  const fitted = severityOf(severity);
  const n = sorted.length;
  const mean = fitted.limitedMoment(1, Infinity);
  const gaps = sorted.map((claim, i) => {
    const level = 1 - fitted.survival(claim);
    return Math.max(level - i / n, (i + 1) / n - level);
  });
  return {
    severity,
    mean: finiteOrNull(mean),
    cv: finiteOrNull(Math.sqrt(fitted.limitedMoment(2, Infinity) / square(mean) - 1)),
    logLikelihood,
    aic: 2 * parameters - 2 * logLikelihood,
    distance: largest(gaps),
    quantiles: ranks.map((i) => fitted.inverseSurvival(1 - (i + 0.5) / n)),
    meanExcess: ranks.map((i) =>
      fitted.survival(sorted[i]) > 1e-9
        ? finiteOrNull((mean - fitted.limitedMoment(1, sorted[i])) / fitted.survival(sorted[i]))
        : null,
    ),
  };
}

function fitSeverities(claims: number[], given: number | undefined, warnings: Warning[]) {
  const sorted = claims.toSorted((a, b) => a - b);
  const n = sorted.length;
  if (n < 5 || sorted[0] === last(sorted)) refuse(['claims'], 'a fit needs at least 5 claims, not all equal');
  const threshold = given ?? sorted[Math.floor(0.9 * (n - 1))];
  const above = sorted.filter((claim) => claim > threshold).length;
  const splices = above >= MIN_TAIL && n - above >= MIN_TAIL && sorted[0] < sorted[n - above - 1];
  if (!splices)
    warnings.push(
      noteThat(
        `No Pareto tail is fitted: it needs ${MIN_TAIL} claims on each side of the threshold ${amountText(threshold)}, and ${above} of ${n} lie above.`,
      ),
    );
  // Evenly through the body, and ever more closely towards the largest claim.
  const ranks = [
    ...new Set([
      ...range(40).map((k) => Math.floor((k * n) / 40)),
      ...range(60).map((k) => n - Math.ceil(pow(n, k / 60))),
    ]),
  ].sort((a, b) => a - b);
  const fitted = [
    fitLognormal(sorted),
    fitGamma(sorted),
    fitWeibull(sorted),
    fitPareto(sorted),
    ...(splices ? [fitSpliced(sorted, threshold)] : []),
  ];
  const fits = fitted.map((fit) => assess(fit, sorted, ranks)).sort((a, b) => a.aic - b.aic);
  const observed = ranks.map((i) => {
    const larger = sorted.slice(sorted.lastIndexOf(sorted[i]) + 1);
    return { claim: sorted[i], meanExcess: larger.length >= 3 ? sum(larger) / larger.length - sorted[i] : null };
  });
  const specs: SeveritySpec[] = [...fits.map((fit) => fit.severity), { distribution: 'empirical', claims: sorted }];
  return {
    fits,
    observed,
    best: fits[0].severity,
    severities: Object.fromEntries(specs.map((spec) => [spec.distribution, spec])),
  };
}

function parametersText({ distribution, ...parameters }: SeveritySpec): string {
  return Object.entries(parameters)
    .map(
      ([key, value]) => `${key.replace(/[A-Z]/, (c) => ` ${c.toLowerCase()}`)} ${Number(Number(value).toPrecision(5))}`,
    )
    .join('; ');
}

export default defineAnalysis({
  schema,
  method:
    'Claim sizes by maximum likelihood, ranked by Akaike’s criterion. The frequency and σq come from the yearly counts by the moment estimator of Bühlmann and Straub.',
  fitted: true,
  compute({ claims, threshold, years }) {
    if (claims.length === 0 && years.length === 0) refuse(['claims'], 'give a list of claims, yearly counts, or both');
    if (years.length === 1 || (years.length && years.every(({ count }) => count === 0)))
      refuse(['years'], 'the frequency needs at least two years, with some claims');
    const warnings: Warning[] = [];
    const sizes = claims.length ? fitSeverities(claims, threshold, warnings) : undefined;
    const frequency = years.length ? fitFrequency(years) : undefined;
    if (frequency?.structureSd === 0)
      warnings.push(noteThat('The counts vary no more than Poisson counts would, so σq is 0.'));
    return {
      fits: sizes?.fits ?? [],
      observed: sizes?.observed ?? [],
      best: sizes?.best,
      severities: sizes?.severities,
      frequency,
      warnings,
    };
  },
  exhibits({ fits, observed, frequency }, { years }) {
    const title = (fit: (typeof fits)[number]): string => DISTRIBUTIONS[fit.severity.distribution];
    const excessAt = observed.flatMap((point, k) => (point.meanExcess === null ? [] : [{ ...point, k }]));
    const year = (_: unknown, y: number): string => years[y].name ?? String(y + 1);
    return [
      fits.length === 0
        ? section('Claim size')
        : section(
            'Claim size',
            table(
              'Fits, best first',
              fits,
              [
                ['Distribution', 'text', title],
                ['Mean', 'amount', (fit) => orReason(fit.mean, 'the moment does not exist')],
                ['CV', 'decimal', (fit) => orReason(fit.cv, 'the moment does not exist')],
                ['AIC', 'decimal', (fit) => fit.aic],
                ['KS distance', 'factor', (fit) => fit.distance],
                ['Parameters', 'text', (fit) => parametersText(fit.severity)],
              ],
              { note: 'In a portfolio, take a line’s claim size from this run to use a fit.' },
            ),
            chart(
              'QQ plot',
              ['Observed claim', 'amount', 'log'],
              ['Fitted quantile', 'amount', 'log'],
              [
                ...fits.map((fit) =>
                  series(
                    title(fit),
                    'points',
                    observed,
                    (o) => o.claim,
                    (_, k) => fit.quantiles[k] || null,
                  ),
                ),
                series(
                  'Perfect fit',
                  'dashed',
                  observed,
                  (o) => o.claim,
                  (o) => o.claim,
                  { colour: 7 },
                ),
              ],
            ),
            chart(
              'Mean excess',
              ['Threshold', 'amount'],
              ['Mean excess', 'amount'],
              [
                ...fits.map((fit) =>
                  series(
                    title(fit),
                    'line',
                    excessAt,
                    (o) => o.claim,
                    (o) => fit.meanExcess[o.k],
                  ),
                ),
                series(
                  'Observed',
                  'points',
                  excessAt,
                  (o) => o.claim,
                  (o) => o.meanExcess,
                  { colour: 7 },
                ),
              ],
            ),
          ),
      section(
        'Frequency',
        frequency &&
          headline(
            ['Expected claims', frequency.expectedClaims, 'number'],
            ['σq', frequency.structureSd, 'percent'],
            ['Dispersion against Poisson', frequency.dispersion, 'decimal'],
          ),
        frequency &&
          chart(
            'Claims by year',
            ['Year', 'text'],
            ['Claims', 'count'],
            [
              series('Observed', 'bar', frequency.years, year, (y) => y.count),
              series('Expected', 'line', frequency.years, year, (y) => y.expected),
            ],
          ),
      ),
    ];
  },
});
