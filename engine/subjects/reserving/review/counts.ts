import { within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { chart, orReason, present, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { ratio, sum } from '#engine/foundation/numerics/arrays.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ladderOf } from '../chain-ladder.ts';
import { onLevelPremium } from './premium.ts';
import type { Projection } from './projection.ts';
import { valuationDateOf } from './valuation.ts';

export interface ClaimCount {
  origin: string;
  latest: number | null;
  ultimate: number | null;
  /** The selected ultimate amount for each ultimate claim. */
  averageCost: number | null;
  /** Ultimate claims for each unit of on-level premium. */
  frequency: number | null;
}

export interface Counts {
  origins: ClaimCount[];
  total: ClaimCount;
}

const totalOf = (values: Row): number | null => (values.every((value) => value !== null) ? sum(values) : null);

/** Counts by plain Chain-Ladder. They test the selected ultimates, and move none of them. */
export function countsOf(
  triangle: Triangle,
  amounts: Triangle,
  { paid, choices, selection }: Projection,
): Counts & { warnings: Warning[] } {
  const ladder = within(['counts'], () => ladderOf({ triangle }, { mayFall: true }));
  const { labels } = paid.losses;
  const places = labels.map((label) => ladder.losses.labels.indexOf(label));
  const given = onLevelPremium(choices);
  const columns: Row[] = [
    places.map((k) => ladder.losses.origins[k]?.latest ?? null),
    places.map((k) => ladder.ultimates[k] ?? null),
    selection.ultimates,
    labels.map((_, i) => given?.[i] ?? null),
  ];
  const countOf = (origin: string, [latest, ultimate, amount, premium]: Row): ClaimCount => ({
    origin,
    latest,
    ultimate,
    averageCost: ratio(amount, ultimate),
    frequency: ratio(ultimate, premium),
  });
  const [counted, valued] = [triangle, amounts].map(valuationDateOf);
  const doubts = present([
    ...ladder.warnings.filter(({ level }) => level === 'check'),
    counted !== undefined &&
      valued !== undefined &&
      counted !== valued &&
      checkThis(`they are at ${dateText(counted)}, but the amounts are at ${dateText(valued)}.`),
  ]);
  return {
    origins: labels.map((label, i) =>
      countOf(
        label,
        columns.map((column) => column[i]),
      ),
    ),
    total: countOf('Total', columns.map(totalOf)),
    warnings: ofPart('Claim counts', doubts).map(({ text }) => checkThis(text, 'Ultimate claims')),
  };
}

export function countsSection({ origins, total }: Counts, isOnLevel: boolean): Section {
  const lacking = 'the counts lack an origin';
  return section(
    'Claim counts',
    table(
      'Counts and average cost',
      origins,
      [
        ['Origin', 'text', (o) => o.origin],
        ['Claims to date', 'count', (o) => orReason(o.latest, lacking)],
        ['Ultimate claims', 'count', (o) => orReason(o.ultimate, lacking)],
        ['Average cost', 'amount', (o) => orReason(o.averageCost, o.ultimate === 0 ? 'there are no claims' : lacking)],
        origins.some((o) => o.frequency !== null) && [
          `Claims per 1,000 of ${isOnLevel ? 'on-level ' : ''}premium`,
          'number',
          (o) => orReason(o.frequency && 1000 * o.frequency, 'it needs counts and a premium'),
        ],
      ],
      {
        total,
        note: 'Counts are projected by volume-weighted Chain-Ladder, without a tail. The average cost is of the selected ultimate.',
      },
    ),
    chart(
      'Average cost by origin',
      ['Origin', 'text'],
      ['Average cost', 'amount'],
      [
        series(
          'Average cost',
          'line',
          origins,
          (o) => o.origin,
          (o) => o.averageCost,
        ),
      ],
    ),
  );
}
