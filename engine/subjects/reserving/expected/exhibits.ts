import { chart, orReason, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { last, ratio } from '#engine/foundation/numerics/arrays.ts';
import type { Expected, ExpectedOrigin } from './expected.ts';

const NO_PREMIUM = 'the origin has no premium';
const onLevelPremium = ({ premium, onLevel }: ExpectedOrigin): number | null => premium && premium * onLevel;

export function expectedSection({ origins, lossRatio }: Expected): Section {
  const isDerived = lossRatio !== undefined;
  const drawn = (name: string, kind: 'points' | 'line', of: (own: ExpectedOrigin) => number | null) =>
    series(name, kind, origins, (own) => own.origin, of);
  const title = isDerived ? 'Expected loss ratio' : 'On-level premiums';
  return section(
    title,
    table(
      isDerived ? 'Expected loss ratio from mature origins' : 'Premiums at the latest rates',
      origins,
      [
        ['Origin', 'text', (o) => o.origin],
        ['Premium', 'amount', (o) => orReason(o.premium, NO_PREMIUM)],
        ['On-level factor', 'factor', (o) => o.onLevel],
        !isDerived && ['On-level premium', 'amount', (o) => orReason(onLevelPremium(o), NO_PREMIUM)],
        isDerived && ['Mature ultimate', 'amount', (o) => o.ultimate ?? ''],
        isDerived && ['Trend factor', 'factor', (o) => o.trendFactor ?? ''],
        isDerived && ['Trended ratio', 'percent', (o) => o.trendedRatio ?? ''],
        isDerived && ['Expected, on-level', 'percent', (o) => o.lossRatio ?? ''],
        isDerived && ['Expected, as charged', 'percent', (o) => (o.lossRatio ?? 0) * o.onLevel],
      ],
      {
        note: isDerived
          ? `The trended ratios are on on-level premium, at the cost of claims of ${last(origins).origin}, and average ${percentText(Number(lossRatio.toFixed(4)))}. Each origin’s expected ratio is that over its trend factor.`
          : 'By the parallelogram method, for annual policies written evenly.',
      },
    ),
    isDerived
      ? chart(
          'Loss ratios on premium as charged',
          ['Origin', 'text'],
          ['Loss ratio', 'percent'],
          [
            drawn('Expected', 'line', (o) => (o.lossRatio ?? 0) * o.onLevel),
            drawn('Mature origins', 'points', (o) => ratio(o.ultimate ?? null, o.premium)),
          ],
        )
      : chart(
          'On-level factors',
          ['Origin', 'text'],
          ['Factor', 'factor'],
          [drawn('On-level factor', 'line', (o) => o.onLevel)],
        ),
  );
}
