import {
  chart,
  type ColumnSpec,
  headline,
  orReason,
  present,
  section,
  series,
  table,
  waterfall,
} from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { range, ratio, sum } from '#engine/foundation/numerics/arrays.ts';
import { ladderOf } from '../chain-ladder.ts';
import { diagnosticsSection } from '../diagnostics/exhibits.ts';
import { practiceSection } from '../diagnostics/practice.ts';
import { workingsSection } from '../textbook/exhibits.ts';
import { TEXTBOOK_NAMES } from '../textbook/schema.ts';
import { expectedSection } from '../expected/exhibits.ts';
import { besideSection } from '../expenses/exhibits.ts';
import { priorFactorsAt } from './basis.ts';
import { countsSection } from './counts.ts';
import { patternSection } from './pattern-exhibits.ts';
import type { Reserve } from './reserves.ts';
import type { Review } from './review.ts';
import type { Movement, RollForward } from './roll-forward.ts';
import { BASES, type Basis, type ReserveInput } from './schema.ts';
import { valuationDateOf } from './valuation.ts';

type Figures = Omit<Review, 'warnings'>;

const originColumn: ColumnSpec<{ origin: string }> = ['Origin', 'text', (row) => row.origin];
const label = (row: { origin: string }): string => row.origin;

function summarySection({ origins, total, incurred }: Figures, valuationDate?: string): Section {
  const isChainLadder = origins.every((o) => o.reserve === o.chainLadderReserve);
  const isOpen = total.unexpired !== 0;
  const error = isChainLadder ? 'Standard error' : 'Chain-Ladder error';
  // The error is Chain-Ladder's, for whole periods. Beside any other figure, that reserve is shown with it.
  const errorIsOwn = isChainLadder && !isOpen;
  const ibnr = isOpen ? 'Earned IBNR' : 'IBNR';
  const ibnrOf = (o: Reserve): number | null => (o.ibnr === null ? null : o.ibnr - o.unexpired);
  return section(
    'Reserves',
    headline(
      isOpen ? ['Outstanding', total.outstanding, 'amount'] : ['Reserve', total.reserve, 'amount'],
      ['Ultimate', total.ultimate, 'amount'],
      !errorIsOwn && ['Chain-Ladder reserve', total.chainLadderReserve, 'amount'],
      [errorIsOwn ? error : 'Chain-Ladder error', total.standardError, 'amount', total.reason],
      errorIsOwn && ['Coefficient of variation', ratio(total.standardError, total.chainLadderReserve), 'percent'],
      valuationDate !== undefined && ['Valuation date', dateText(valuationDate), 'text'],
    ),
    table<Reserve>(
      'Reserves by origin',
      origins,
      [
        originColumn,
        [incurred ? 'Paid' : 'Latest', 'amount', (o) => o.latest],
        isChainLadder && ['To ultimate', 'factor', (_, i) => origins[i]?.toUltimate ?? ''],
        incurred && ['Case reserve', 'amount', (o) => o.caseReserve],
        incurred && [ibnr, 'amount', ibnrOf],
        ['Ultimate', 'amount', (o) => o.ultimate],
        ['Reserve', 'amount', (o) => o.reserve],
        isOpen && ['Unexpired', 'amount', (o) => o.unexpired],
        isOpen && ['Outstanding', 'amount', (o) => o.outstanding],
        [error, 'amount', (o) => orReason(o.standardError, o.reason)],
        total.premium !== null && ['Loss ratio', 'percent', (o) => ratio(o.ultimate, o.premium)],
      ],
      { total },
    ),
    chart(
      'Ultimate by origin',
      ['Origin', 'text'],
      ['Amount', 'amount'],
      [
        series(incurred ? 'Paid' : 'Latest', 'bar', origins, label, (o) => o.latest),
        incurred && series('Case reserve', 'bar', origins, label, (o) => o.caseReserve),
        series(
          incurred ? ibnr : isOpen ? 'Outstanding' : 'Reserve',
          'bar',
          origins,
          label,
          (o) => ibnrOf(o) ?? (isOpen ? o.outstanding : o.reserve),
        ),
        isOpen && series('Unexpired', 'bar', origins, label, (o) => o.unexpired),
      ],
      { stacked: true },
    ),
  );
}

function uncertaintySection({ origins, total }: Figures, levels: number[]): Section {
  const part = (
    title: string,
    key: 'processError' | 'parameterError' | 'standardError' | 'oneYearStandardError',
  ): ColumnSpec<Reserve> => [title, 'amount', (o) => orReason(o[key], o.reason)];
  return section(
    'Uncertainty',
    table<Reserve>(
      'Mack and one-year errors',
      origins,
      [
        originColumn,
        ['Chain-Ladder reserve', 'amount', (o) => o.chainLadderReserve],
        part('Process', 'processError'),
        part('Parameter', 'parameterError'),
        part('Standard error', 'standardError'),
        [
          'CV',
          'percent',
          (o) => (o.chainLadderReserve ? orReason(ratio(o.standardError, o.chainLadderReserve), o.reason) : ''),
        ],
        part('One-year error', 'oneYearStandardError'),
      ],
      { total },
    ),
    table<Reserve>(
      'Lognormal percentiles of the Chain-Ladder reserve',
      origins,
      [
        originColumn,
        ...levels.map((level, k): ColumnSpec<Reserve> => [
          percentText(level),
          'amount',
          (o) => orReason(o.percentiles[k], o.reason ?? 'a lognormal needs a positive reserve'),
        ]),
      ],
      { total },
    ),
    chart(
      'Standard error by origin',
      ['Origin', 'text'],
      ['Standard error', 'amount'],
      [
        series('To ultimate', 'bar', origins, label, (o) => o.standardError),
        series('One year', 'bar', origins, label, (o) => o.oneYearStandardError),
      ],
    ),
  );
}

function methodsSection({ origins, total, methods, unavailable, capeCodLossRatios }: Figures): Section {
  const compared = Object.entries(methods) as [Basis, (number | null)[]][];
  if (compared.length < 2 && !TEXTBOOK_NAMES.some((name) => unavailable[name])) return section('Methods');
  const columns = compared.map(([basis, values]): ColumnSpec<Reserve> => [
    BASES[basis],
    'amount',
    (_, i) =>
      i < origins.length
        ? orReason(
            values[i],
            basis.startsWith('munich')
              ? 'the method diverges, or the origin has no incurred amounts'
              : 'the origin has no incurred amounts',
          )
        : values.includes(null)
          ? null
          : sum(values as number[]),
  ]);
  const reasons = Object.entries(unavailable).map(([basis, why]) => `${BASES[basis as Basis]} ${why}.`);
  return section(
    'Methods',
    table<Reserve>(
      'Ultimate by method',
      origins,
      [
        originColumn,
        ['Selected', 'amount', (o) => o.ultimate],
        ...columns,
        capeCodLossRatios && ['Cape Cod loss ratio', 'percent', (_, i) => capeCodLossRatios[i] ?? ''],
      ],
      { total, note: reasons.join(' ') || undefined },
    ),
    chart(
      'Ultimate by method',
      ['Origin', 'text'],
      ['Ultimate', 'amount'],
      [
        series('Selected', 'line', origins, label, (o) => o.ultimate),
        ...compared.map(([basis, values]) => series(BASES[basis], 'points', origins, label, (_, i) => values[i])),
      ],
    ),
  );
}

function cashFlowSection({ annualCashFlows, cashFlows, book, pattern }: Figures): Section {
  if (cashFlows.length === 0) return section('Cash flows');
  const years = range(annualCashFlows.length).map((year): ColumnSpec<{ origin: string; payments: number[] }> => [
    `Year ${year + 1}`,
    'amount',
    (o) => o.payments[year] ?? '',
  ]);
  const months = (period: number): number => (period + 1) * pattern.stepMonths;
  return section(
    'Cash flows',
    chart(
      'Expected payments',
      ['Months after the valuation date', 'count'],
      ['Payments', 'amount'],
      [
        series(
          'Payments',
          'bar',
          cashFlows,
          (_, p) => months(p),
          (flow) => flow,
        ),
      ],
    ),
    table('By origin and future year', book.origins, [originColumn, ...years], {
      total: { origin: 'Total', payments: annualCashFlows },
      note: 'The outstanding amount, spread by the selected pattern; undiscounted.',
    }),
    pattern.stepMonths < 12 &&
      table('By future period', cashFlows, [
        ['To month', 'count', (_, p) => months(p)],
        ['Payments', 'amount', (flow) => flow],
      ]),
  );
}

function rollForwardSection({ origins, total }: Omit<RollForward, 'warnings'>): Section {
  const amountOf = (title: string, key: Exclude<keyof Movement, 'origin'>): ColumnSpec<Movement> => [
    title,
    'amount',
    (o) => o[key] ?? '',
  ];
  const known = origins.filter((o) => o.newOrigin === 0);
  const isRestated = origins.some((o) => o.restated !== 0);
  const gap = total.actual - total.expected;
  return section(
    'Roll forward',
    table<Movement>(
      'Actual against expected',
      known,
      [
        originColumn,
        amountOf('Expected', 'expected'),
        amountOf('Actual', 'actual'),
        ['Difference', 'amount', (o) => o.actual - o.expected],
        ['Actual to expected', 'percent', (o) => (o.expected ? o.actual / o.expected : '')],
        total.incurredActual !== undefined && amountOf('Incurred, expected', 'incurredExpected'),
        total.incurredActual !== undefined && amountOf('Incurred, actual', 'incurredActual'),
      ],
      { total, note: `${gap < 0 ? 'Less' : 'More'} emerged than the prior review expected.` },
    ),
    table<Movement>(
      'Change in ultimate',
      origins,
      [
        originColumn,
        amountOf('Prior ultimate', 'priorUltimate'),
        isRestated && amountOf('Restated', 'restated'),
        amountOf('Experience', 'experience'),
        amountOf('Assumptions', 'assumptions'),
        amountOf('New origin', 'newOrigin'),
        amountOf('Ultimate', 'ultimate'),
      ],
      {
        total,
        note: 'Experience is the new data under the prior factors, tail, loss ratios and weights; the rest is changed assumptions.',
      },
    ),
    chart(
      'Actual against expected',
      ['Origin', 'text'],
      ['Amount', 'amount'],
      [
        series('Expected', 'bar', known, label, (o) => o.expected),
        series('Actual', 'bar', known, label, (o) => o.actual),
      ],
    ),
    waterfall(
      'Change in the prior origins’ ultimate',
      'Change',
      present([
        isRestated && ['Restated', total.restated],
        ['Experience', total.experience],
        ['Assumptions', total.assumptions],
        ['Change', total.restated + total.experience + total.assumptions, true],
      ]),
    ),
  );
}

export function reviewExhibits(result: Figures, input: ReserveInput): Section[] {
  const [paid, incurred] = [ladderOf(input), input.incurred && ladderOf(input.incurred)];
  return present([
    summarySection(result, valuationDateOf(input.triangle)),
    patternSection('Factors', paid, result, priorFactorsAt(paid.losses, input.prior, 'factors')),
    incurred &&
      result.incurred &&
      patternSection(
        'Incurred factors',
        incurred,
        result.incurred,
        priorFactorsAt(incurred.losses, input.prior, 'incurredFactors'),
      ),
    result.expected && expectedSection(result.expected),
    methodsSection(result),
    result.workings && workingsSection(result.workings, paid, incurred, input.adjustments),
    result.practice && practiceSection(result.practice, paid.losses),
    result.counts && countsSection(result.counts, Boolean(input.method?.onLevel ?? input.rateChanges?.length)),
    result.besideClaims && besideSection(result.besideClaims),
    uncertaintySection(result, input.levels),
    result.diagnostics && diagnosticsSection(result.diagnostics),
    cashFlowSection(result),
    result.rollForward && rollForwardSection(result.rollForward),
  ]);
}
