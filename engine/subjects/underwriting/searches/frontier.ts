import { chart, type ColumnSpec, present, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Addition, Section, Series, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import type { Total } from '../portfolio/totals.ts';
import { type Combination, coverName, describe, type Search, strategyOf } from './covers.ts';

export interface Candidate extends Total {
  retentions: Combination;
  efficient: boolean;
}

export interface Frontier {
  /** By capital. */
  candidates: Candidate[];
  expiring?: Total & { name: string };
}

type Point = Candidate | NonNullable<Frontier['expiring']>;

export function frontierExhibits({ candidates, expiring }: Frontier, { covers, portfolio }: Search): Section[] {
  const nameOf = (point: Point): string =>
    'name' in point
      ? /expiring/i.test(point.name)
        ? point.name
        : `Expiring: ${point.name}`
      : describe(covers, point.retentions);
  const additionOf = (point: Point): Addition | null => {
    const value = 'retentions' in point && strategyOf(covers, point.retentions);
    return value && value.treaties.length ? { entry: 'strategy', path: ['portfolio', 'strategies'], value } : null;
  };
  const points = (name: string, mark: Series['mark'], of: Point[], colour: number): Series =>
    series(
      name,
      mark,
      of,
      (point) => point.scr,
      (point) => point.expectedResult,
      { labels: of.map(nameOf), additions: of.map(additionOf), colour },
    );
  const listing = (title: string, of: Point[]): Table => {
    const sorted = present([...of, expiring]).sort((a, b) => a.scr - b.scr);
    const standing = (point: Point): string =>
      'name' in point
        ? nameOf(point)
        : expiring && point.scr <= expiring.scr && point.expectedResult >= expiring.expectedResult
          ? point.scr === expiring.scr && point.expectedResult === expiring.expectedResult
            ? 'The same'
            : 'Beats it'
          : '';
    const listed = table(title, sorted, [
      expiring && ['Against expiring', 'text', standing],
      ...covers.map((cover, c): ColumnSpec<Point> => [
        coverName(cover),
        cover.type === 'quota-share' ? 'percent' : 'amount',
        (row) => ('name' in row ? '' : (row.retentions[c] ?? 'none')),
      ]),
      ['SCR', 'amount', (row) => row.scr],
      ['Sampling error', 'amount', (row) => row.scrError],
      ['Expected result', 'amount', (row) => row.expectedResult],
    ]);
    return { ...listed, additions: sorted.map(additionOf) };
  };
  const frontier = candidates.filter(({ efficient }) => efficient);
  return [
    section(
      'Efficient frontier',
      chart(
        'Risk against return',
        [`SCR at ${percentText(portfolio.levels[0])}`, 'amount'],
        ['Expected result', 'amount'],
        [
          points(
            'Other combinations',
            'points',
            candidates.filter(({ efficient }) => !efficient),
            7,
          ),
          points('Efficient', 'line', frontier, 0),
          expiring && points(nameOf(expiring), 'points', [expiring], 1),
        ],
      ),
      listing('Efficient combinations', frontier),
    ),
    section('All combinations', listing('By capital', candidates)),
  ];
}
