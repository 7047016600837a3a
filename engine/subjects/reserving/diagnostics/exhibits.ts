import { chart, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Chart, Section, Series, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { last, mean, ratio } from '#engine/foundation/numerics/arrays.ts';
import { METHODS } from '../schema.ts';
import type { Diagnostics } from './diagnostics.ts';
import type { Test } from './tests.ts';

type Residual = Diagnostics['residuals'][number];

function residualChart(
  residuals: Residual[],
  by: string,
  axis: string,
  key: (residual: Residual) => string | number,
): Chart {
  const groups = [...Map.groupBy(residuals, key)].map(([x, members]) => ({
    x,
    count: members.length,
    mean: mean(members.map((r) => r.value)),
  }));
  const numeric = typeof groups[0].x === 'number';
  if (numeric) groups.sort((a, b) => Number(a.x) - Number(b.x));
  const off = groups.filter((group) => Math.abs(group.mean) * Math.sqrt(group.count) > 2).map(({ x }) => String(x));
  const note = off.length
    ? `The mean residual is more than two standard errors from zero at ${by} ${listText(off)}.`
    : `No ${by} has a mean residual more than two standard errors from zero.`;
  return chart(
    `Residuals by ${by}`,
    [axis, numeric ? 'count' : 'text'],
    ['Standardised residual', 'decimal'],
    [
      series('Residual', 'points', residuals, key, (r) => r.value, {
        labels: residuals.map((r) => `${r.origin}, from ${r.age} months`),
      }),
      series(
        'Mean',
        'line',
        groups,
        (group) => group.x,
        (group) => group.mean,
      ),
    ],
    { note },
  );
}

function testTable({ calendarTest, correlationTest }: Diagnostics): Table {
  const finding = (test: Test | null, yes: string, no: string): string =>
    test ? (test.significant ? yes : no) : 'The triangle has too few link ratios for this test.';
  const tests: [string, Test | null, string][] = [
    [
      'Calendar effects (95%)',
      calendarTest,
      finding(
        calendarTest,
        'Large or small ratios gather on some diagonals: look for a change in inflation or claims handling.',
        'No calendar effect is found.',
      ),
    ],
    [
      'Correlated factors (50%)',
      correlationTest,
      finding(
        correlationTest,
        'Neighbouring factors appear correlated, against Chain-Ladder’s premise.',
        'Neighbouring factors appear uncorrelated.',
      ),
    ],
  ];
  return table('Mack’s tests', tests, [
    ['Test', 'text', ([name]) => name],
    ['Statistic', 'factor', ([, test]) => test?.statistic ?? null],
    ['Accept from', 'factor', ([, test]) => test?.low ?? null],
    ['Accept to', 'factor', ([, test]) => test?.high ?? null],
    ['Finding', 'text', ([, , sentence]) => sentence],
  ]);
}

function curveChart({ curves }: Diagnostics): Chart {
  const drawn = curves.flatMap(({ origin, points }, colour): Series[] => {
    const ahead = points.slice(
      Math.max(
        0,
        points.findLastIndex(({ known }) => known),
      ),
    );
    const edge =
      (side: number) =>
      ({ amount, error }: (typeof points)[number]) =>
        error === null ? null : amount + side * 2 * error;
    return [
      series(`${origin} band`, 'band', ahead, (p) => p.age, edge(1), {
        base: ahead.map(edge(-1)),
        colour,
        quiet: true,
      }),
      series(
        origin,
        'line',
        points.filter(({ known }) => known),
        (p) => p.age,
        (p) => p.amount,
        { colour },
      ),
      series(
        `${origin} projected`,
        'dashed',
        ahead,
        (p) => p.age,
        (p) => p.amount,
        { colour, quiet: true },
      ),
    ];
  });
  const end = last(last(curves).points);
  const width = end && ratio(end.error, end.amount);
  const finding =
    typeof width === 'number' ? ` The youngest origin ends within ±${percentText(2 * width)} of its projection.` : '';
  return chart('Development of the youngest origins', ['Age (months)', 'count'], ['Cumulative', 'amount'], drawn, {
    note: `Bands are two standard errors wide each way.${finding}`,
  });
}

export function diagnosticsSection(diagnostics: Diagnostics): Section {
  const { residuals, influence, backTest } = diagnostics;
  const [best] = backTest.scores.toSorted((a, b) => a.error - b.error);
  const [top] = influence;
  const byOrigin = [...new Set(residuals.map((r) => r.origin))].sort((a, b) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
  const ordered = residuals.toSorted((a, b) => byOrigin.indexOf(a.origin) - byOrigin.indexOf(b.origin));
  return section(
    'Diagnostics',
    testTable(diagnostics),
    table(
      `Back-test on the last ${backTest.hidden === 1 ? 'diagonal' : `${backTest.hidden} diagonals`}`,
      backTest.scores,
      [
        ['Method', 'text', (score) => METHODS[score.method]],
        ['Predicted', 'amount', (score) => score.predicted],
        ['Actual', 'amount', (score) => score.actual],
        ['Actual to predicted', 'percent', (score) => ratio(score.actual, score.predicted)],
        ['Error by origin (RMS)', 'amount', (score) => score.error],
      ],
      {
        note: best
          ? `${METHODS[best.method]} came closest origin by origin; it predicted ${amountText(best.predicted)} and ${amountText(best.actual)} emerged. Selections by age are left out, as hindsight.`
          : 'Too little of the triangle is left for a back-test with this many diagonals hidden.',
      },
    ),
    top &&
      table(
        'Link ratios that move the reserve most',
        influence,
        [
          ['Origin', 'text', (cell) => cell.origin],
          ['Months', 'text', (cell) => cell.step],
          ['Ratio', 'factor', (cell) => cell.ratio],
          ['Change if excluded', 'amount', (cell) => cell.change],
        ],
        {
          note: `Excluding origin ${top.origin} at ${top.step} months would ${top.change < 0 ? 'lower' : 'raise'} the Chain-Ladder reserve by ${amountText(Math.abs(top.change))}, with the tail unchanged.`,
        },
      ),
    curveChart(diagnostics),
    residuals.length > 0 && residualChart(ordered, 'origin', 'Origin', (r) => r.origin),
    residuals.length > 0 && residualChart(residuals, 'age', 'Age (months)', (r) => r.age),
    residuals.length > 0 &&
      residualChart(residuals, 'calendar period', 'Calendar period (0 is the latest)', (r) => r.diagonal),
  );
}
