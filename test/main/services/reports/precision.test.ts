import { expect, test } from 'vitest';
import { figureTable, headline, section, table } from '#engine/foundation/exhibits/build.ts';
import { cellFormatter, figureText } from '#engine/foundation/exhibits/format.ts';
import { toPrecision } from '#main/services/reports/precision.ts';

const textsOf = (exhibit) =>
  exhibit.type === 'headline'
    ? exhibit.figures.map((figure) => figureText(exhibit, figure, 'en'))
    : exhibit.rows.flatMap((row) => row.map(cellFormatter(exhibit, 'en')));

test('a simulated figure ends at its error’s first digit, and exact or given ones keep theirs', () => {
  const exhibits = [
    headline(['SCR', 1_234_567, 'amount'], ['Mean', 7_654_321, 'amount'], ['Retention', 1_234_500, 'amount']),
    table(
      'Capital',
      [0],
      [
        ['SCR', 'amount', () => 1_234_567],
        ['Sampling error', 'amount', () => 3456],
        ['Ruin', 'percent', () => 0.12345],
        ['Sampling error', 'percent', () => 0.00321],
        ['Exact mean', 'amount', () => 7_654_399],
        ['Survival', 'percent', () => 0.9997],
      ],
    ),
    figureTable('Transfer', [
      ['Capital', 98_765, 'amount'],
      ['Its sampling error', 2345, 'amount'],
    ]),
  ];
  const [rounded] = toPrecision([section('All', ...exhibits)], {
    simulations: 10_000,
    treaty: { retention: 1_234_500 },
  });
  expect(rounded.exhibits.map(textsOf)).toEqual([
    ['1,235,000', '7,650,000', '1,234,500'],
    ['1,235,000', '3,500', '12.3%', '0.32%', '7,654,399', '99.97%'],
    ['Capital', '99,000', 'Its sampling error', '2,300'],
  ]);
});

test('a plan’s opening figures are the position’s, and keep their digits in its unit', () => {
  const figures = headline(['Opening', 16_114, 'amount'], ['Ratio', 1.385, 'percent'], ['Next', 17_634, 'amount']);
  const result = { years: [{ ownFunds: 16_114_000, solvencyRatio: 1.385 }, { ownFunds: 17_634_000 }] };
  const [{ exhibits }] = toPrecision([section('All', figures)], { kind: 'capital-plan', unit: 'thousands' }, result);
  expect(textsOf(exhibits[0])).toEqual(['16,114', '138.50%', '17,600']);
});
