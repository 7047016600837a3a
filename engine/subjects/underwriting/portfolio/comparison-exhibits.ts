import { chart, orReason, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { densityChart, exceedanceChart } from '#engine/foundation/simulation/exhibits.ts';
import type { Histogram } from '#engine/foundation/simulation/sample.ts';
import type { StrategyResult } from './premium-risk.ts';
import type { Position } from './results.ts';

export function comparisonSection(gross: Position, strategies: StrategyResult[], levels: number[]): Section {
  const all: (Position & Partial<StrategyResult>)[] = [gross, ...strategies];
  const curves = all.map(({ name, total }): [string, Histogram] => [name, total.histogram]);
  const at = percentText(levels[0]);
  return section(
    'Comparison',
    ...levels.flatMap((level, k) => [
      table(`Capital by strategy at ${percentText(level)}`, all, [
        ['Strategy', 'text', (s) => s.name],
        ['SCR', 'amount', (s) => s.total.scr[k]],
        ['Sampling error', 'amount', (s) => s.total.scrError[k]],
        ['SCR over premium', 'percent', (s) => s.total.scrRatio[k]],
        ['TVaR', 'amount', (s) => s.total.tvar[k]],
        ['Return on SCR', 'percent', (s) => orReason(s.total.returnOnCapital[k], 'no capital is needed')],
      ]),
      table(
        `Cost against relief at ${percentText(level)}`,
        all,
        [
          ['Strategy', 'text', (s) => s.name],
          ['Expected result', 'amount', (s) => s.total.expectedResult],
          ['Capital saved', 'amount', (s) => s.capitalSaved?.[k] ?? ''],
          ['Profit given up', 'amount', (s) => s.profitGivenUp ?? ''],
          [
            'Cost of relief',
            'percent',
            (s) => (s.costOfRelief ? orReason(s.costOfRelief[k], 'no capital is saved') : ''),
          ],
        ],
        {
          note: 'The cost of relief is profit given up over capital saved: a programme pays when it is below your cost of capital.',
        },
      ),
    ]),
    chart(
      `Risk against return at ${at}`,
      ['SCR', 'amount'],
      ['Expected result', 'amount'],
      all.map((s) =>
        series(
          s.name,
          'points',
          [s],
          ({ total }) => total.scr[0],
          ({ total }) => total.expectedResult,
        ),
      ),
    ),
    chart(
      `SCR and TVaR at ${at}`,
      ['Strategy', 'text'],
      ['Capital', 'amount'],
      [
        series(
          'SCR',
          'bar',
          all,
          (s) => s.name,
          (s) => s.total.scr[0],
        ),
        series(
          'TVaR',
          'bar',
          all,
          (s) => s.name,
          (s) => s.total.tvar[0],
        ),
      ],
    ),
    densityChart('Distribution of the total loss', 'Underwriting loss', curves),
    exceedanceChart('Exceedance of the total loss', 'Underwriting loss', curves),
  );
}
