import { chart, orReason, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import type { SeveritySpec } from '../claims/schema.ts';
import type { Basis } from './experience.ts';
import { type Fit, type Observed, titleOf } from './sizes.ts';

function parametersText(severity: SeveritySpec): string {
  return Object.entries(severity)
    .filter(([, value]) => typeof value === 'number')
    .map(
      ([key, value]) => `${key.replace(/[A-Z]/, (c) => ` ${c.toLowerCase()}`)} ${Number(Number(value).toPrecision(5))}`,
    )
    .join('; ');
}

export function sizeSection(fits: Fit[], observed: Observed[], basis?: Basis): Section {
  if (fits.length === 0) return section('Claim size');
  const title = (fit: Fit): string => titleOf(fit.severity);
  const excessAt = observed.flatMap((point, k) => (point.meanExcess === null ? [] : [{ ...point, k }]));
  return section(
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
      {
        note: `${basis && basis.threshold > 0 ? `Mean and CV are those of a claim above ${amountText(basis.threshold)}. ` : ''}In a portfolio, take a line’s claim size from this run to use a fit.`,
      },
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
      basis?.capped ? { note: 'Capped claims count at their caps, so the observed points lie too low.' } : {},
    ),
  );
}
