import { chart, section, series, table } from '../exhibits/build.ts';
import type { Section } from '../exhibits/exhibit.ts';
import { discountFactors } from './discounting.ts';
import type { Curve } from './schema.ts';

export function curveExhibits({ spotRates, source }: Curve): Section[] {
  const factors = discountFactors(
    spotRates,
    spotRates.map((_, k) => k + 1),
  );
  const years = spotRates.map((spot, k) => ({
    maturity: k + 1,
    spot,
    forward: (factors[k - 1] ?? 1) / factors[k] - 1,
    factor: factors[k],
  }));
  return [
    section(
      'Curve',
      chart(
        'Spot and forward rates',
        ['Maturity (years)', 'count'],
        ['Rate', 'percent'],
        [
          series(
            'Spot',
            'line',
            years,
            (y) => y.maturity,
            (y) => y.spot,
          ),
          series(
            'One-year forward',
            'dashed',
            years,
            (y) => y.maturity,
            (y) => y.forward,
          ),
        ],
        { note: source && `Source: ${source}` },
      ),
      table('Discount factors', years, [
        ['Maturity (years)', 'count', (y) => y.maturity],
        ['Spot', 'percent', (y) => y.spot],
        ['Forward', 'percent', (y) => y.forward],
        ['Discount factor', 'factor', (y) => y.factor],
      ]),
    ),
  ];
}
