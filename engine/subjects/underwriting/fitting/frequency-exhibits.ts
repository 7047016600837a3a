import { chart, headline, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import type { Basis } from './experience.ts';
import type { FittedFrequency } from './frequency.ts';
import type { Period } from './period.ts';
import type { FitInput } from './schema.ts';

export function frequencySection(
  { frequency, period, basis }: { frequency?: FittedFrequency; period?: Period; basis?: Basis },
  { years, reportingThreshold, exposures }: FitInput,
): Section {
  if (!frequency) return section('Frequency');
  const year = (_: unknown, y: number): string => String(period?.years[y].year ?? years[y].name ?? y + 1);
  return section(
    'Frequency',
    headline(
      ['Expected claims', frequency.expectedClaims, 'number', period && `in ${period.nextYear}`],
      basis && basis.threshold > 0 && ['Above', basis.threshold, 'amount', period && `at ${period.nextYear} prices`],
      ['Frequency volatility', frequency.structureSd, 'percent'],
      ['Dispersion against Poisson', frequency.dispersion, 'decimal'],
    ),
    period &&
      table(
        'Years of the experience',
        period.years,
        [
          ['Year', 'text', year],
          ['Index factor', 'factor', ({ factor }) => factor],
          reportingThreshold !== undefined && [
            'Indexed threshold',
            'amount',
            ({ factor }) => factor * reportingThreshold,
          ],
          Boolean(exposures?.length) && ['Reported exposure', 'number', ({ exposure }) => exposure],
          ['Claims fitted', 'count', (_, y) => frequency.years[y].count],
          ['Expected', 'decimal', (_, y) => frequency.years[y].expected],
        ],
        { note: 'Amounts are taken as final: an open claim is not developed.' },
      ),
    chart(
      'Claims by year',
      ['Year', 'text'],
      ['Claims', 'count'],
      [
        series('Observed', 'bar', frequency.years, year, (y) => y.count),
        series('Expected', 'line', frequency.years, year, (y) => y.expected),
      ],
    ),
  );
}
