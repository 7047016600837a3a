import {
  chart,
  type ColumnSpec,
  figureTable,
  headline,
  orReason,
  present,
  section,
  series,
  table,
} from '#engine/foundation/exhibits/build.ts';
import type { Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import { histogramChart, levelMarkers } from '#engine/foundation/simulation/exhibits.ts';
import { layerTable, towerChart } from '../treaties/exhibits.ts';
import type { Capital } from './capital.ts';
import { cessionTables, returnPeriodTable } from './cession-exhibits.ts';
import type { Check } from './checks.ts';
import { comparisonSection } from './comparison-exhibits.ts';
import type { Moments } from './moments.ts';
import type { PremiumRisk } from './premium-risk.ts';
import type { Position } from './results.ts';
import type { Portfolio } from './schema.ts';

const NEGATIVE_SCR = 'A line’s SCR is negative: use the simulated total';

function capitalTable({ lines, total }: Position, level: number, k: number): Table {
  return table<Capital>(
    `Capital at ${percentText(level)}`,
    lines,
    [
      ['Line', 'text', (row) => row.name],
      ['SCR', 'amount', (row) => row.scr[k]],
      ['Sampling error', 'amount', (row) => row.scrError[k]],
      ['SCR over premium', 'percent', (row) => row.scrRatio[k]],
      ['TVaR', 'amount', (row) => row.tvar[k]],
      ['Sampling error', 'amount', (row) => row.tvarError[k]],
      ['Allocated TVaR', 'amount', (_, l) => lines[l]?.allocatedTvar[k] ?? total.tvar[k]],
      ['Return on SCR', 'percent', (row) => orReason(row.returnOnCapital[k], 'no capital is needed')],
    ],
    {
      total,
      note: 'The SCR is the quantile of the year’s underwriting loss; its ratio is to this year’s gross premium.',
    },
  );
}

function momentsTable({ lines, total }: Position): Table {
  const moment = (of: Moments | null, key: 'mean' | 'sd' | 'cv' | 'skewness') =>
    of && {
      value: of[key],
      muted: key === 'mean' ? of.meanError !== undefined : !of.exact,
      note: of[key] === null ? 'the moment does not exist' : undefined,
    };
  return table<Capital>(
    'Claims and combined ratio',
    lines,
    [
      ['Line', 'text', (row) => row.name],
      ['Net premium', 'amount', (row) => row.netPremium],
      ['Mean claims', 'amount', (row) => moment(row.claims, 'mean')],
      ['CV', 'percent', (row) => moment(row.claims, 'cv')],
      ['Skewness', 'decimal', (row) => moment(row.claims, 'skewness')],
      ['Expected result', 'amount', (row) => row.expectedResult],
      ['Combined ratio', 'percent', (row) => moment(row.combinedRatio, 'mean')],
      ['Combined ratio sd', 'percent', (row) => moment(row.combinedRatio, 'sd')],
      ['Its skewness', 'decimal', (row) => moment(row.combinedRatio, 'skewness')],
      [
        'Moments',
        'text',
        (row) =>
          row.claims.exact && row.combinedRatio?.exact
            ? 'Exact'
            : row.claims.meanError === undefined
              ? 'Part exact'
              : 'Simulated',
      ],
    ],
    { total, note: 'Moments are exact where a closed form exists; simulated ones are in italics.' },
  );
}

function positionSection(position: Position, { levels, simulations }: Portfolio, cessions: Table[] = []): Section {
  const { name, lines, total, layers } = position;
  const at = percentText(levels[0]);
  return section(
    name,
    headline(
      [`SCR at ${at}`, total.scr[0], 'amount'],
      ['SCR over premium', total.scrRatio[0], 'percent'],
      ['Expected result', total.expectedResult, 'amount'],
      ['Combined ratio', total.combinedRatio?.mean ?? null, 'percent'],
    ),
    ...levels.map((level, k) => capitalTable(position, level, k)),
    histogramChart(
      'Distribution of the total loss',
      'Underwriting loss',
      total.histogram,
      levelMarkers(levels, total.scr),
    ),
    lines.length > 1 &&
      chart(
        `Capital by line at ${at}`,
        ['Line', 'text'],
        ['Capital', 'amount'],
        [
          series(
            'SCR alone',
            'bar',
            lines,
            (line) => line.name,
            (line) => line.scr[0],
          ),
          series(
            'TVaR alone',
            'bar',
            lines,
            (line) => line.name,
            (line) => line.tvar[0],
          ),
          series(
            'Allocated TVaR',
            'bar',
            lines,
            (line) => line.name,
            (line) => line.allocatedTvar[0],
          ),
        ],
      ),
    momentsTable(position),
    lines.length > 1 &&
      figureTable(`Aggregation at ${at}`, [
        ['Sum of the lines’ SCR', total.sumOfScr[0], 'amount'],
        ['Simulated with the copula', total.scr[0], 'amount'],
        ['Diversification benefit', total.diversification[0], 'amount'],
        ['Diversification, of the sum', ratio(total.diversification[0], total.sumOfScr[0]), 'percent'],
        ['Simulated as independent', total.independentScr[0], 'amount'],
        total.squareRootScr && [
          'Square-root aggregation',
          total.squareRootScr[0],
          'amount',
          total.squareRootScr[0] === null ? NEGATIVE_SCR : undefined,
        ],
        total.interpolatedScr && [
          'Interpolated aggregation',
          total.interpolatedScr[0],
          'amount',
          total.interpolatedScr[0] === null ? NEGATIVE_SCR : undefined,
        ],
      ]),
    returnPeriodTable(position, simulations),
    ...cessions,
    layers.length > 0 && layerTable(layers),
    towerChart(layers.filter(({ type }) => type === 'excess-of-loss')),
  );
}

function checksSection(checks: Check[], levels: number[]): Section {
  const who: ColumnSpec<Check>[] = [
    ['Line', 'text', (c) => c.line],
    ['Basis', 'text', (c) => c.strategy],
  ];
  const gap = (found: number, reference: number | null): number | null => (reference ? found / reference - 1 : null);
  return section(
    'Self-check',
    table('Annual claims against the exact moments', checks, [
      ...who,
      ['Drawn by', 'text', (c) => c.method],
      ['Exact mean', 'amount', (c) => c.mean.exact],
      ['FFT error', 'percent', (c) => gap(c.mean.fft, c.mean.exact)],
      ['Simulation error', 'percent', (c) => gap(c.mean.simulated, c.mean.exact)],
      ['Exact sd', 'amount', (c) => orReason(c.sd.exact, 'the moment does not exist')],
      ['FFT error', 'percent', (c) => gap(c.sd.fft, c.sd.exact)],
      ['Simulation error', 'percent', (c) => gap(c.sd.simulated, c.sd.exact)],
      ['Finding', 'text', (c) => (c.faults.length ? 'They part' : 'They agree')],
    ]),
    ...levels.map((level, k) =>
      table(
        `${percentText(level)} quantile of annual claims`,
        checks,
        [
          ...who,
          ['By FFT', 'amount', (c) => c.quantiles[k].fft],
          ['Simulated', 'amount', (c) => c.quantiles[k].simulated],
          ['Sampling error', 'amount', (c) => c.quantiles[k].error],
          ['Difference', 'percent', (c) => gap(c.quantiles[k].simulated, c.quantiles[k].fft)],
          ['Drawn independently', 'amount', (c) => c.quantiles[k].independent ?? ''],
          ['Its sampling error', 'amount', (c) => c.quantiles[k].independentError ?? ''],
        ],
        {
          note: 'A line drawn from its FFT distribution cannot test it, so some further years are drawn from the claims themselves.',
        },
      ),
    ),
  );
}

export function premiumExhibits(
  { gross, strategies, checks }: Omit<PremiumRisk, 'warnings'>,
  portfolio: Portfolio,
): Section[] {
  const { levels } = portfolio;
  return present([
    strategies.length > 0 && comparisonSection(gross, strategies, levels),
    positionSection(gross, portfolio),
    ...strategies.map((own, s) =>
      positionSection(own, portfolio, cessionTables(own, portfolio.strategies?.[s].treaties ?? [], levels)),
    ),
    checks.length > 0 && checksSection(checks, levels),
  ]);
}
