import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { checkSumsToOne, refuse, required } from '#engine/foundation/documents/input-error.ts';
import type { Warning } from '#engine/foundation/documents/warning.ts';
import { barChart, headline, section, table } from '#engine/foundation/exhibits/build.ts';
import {
  amount,
  analysisSchema,
  choice,
  described,
  growthRate,
  rate,
  rates,
} from '#engine/foundation/inputs/schema.ts';
import { last, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';

const counts = { when: { method: ['counts'] } };
const list = (entry: z.ZodNumber, title: string, help: string, unit: 'count' | 'percent') =>
  described(z.array(entry), title, help, { unit, widget: 'inline', ...counts }).optional();

const schema = analysisSchema('simplified-ibnr', {
  method: choice('Method', 'Counts need earlier years’ history.', {
    counts: 'From claim counts',
    factor: 'Factor on case reserves',
  }).default('counts'),
  caseReserve: amount('Case reserve', 'For claims reported but not settled.'),
  factor: rate('IBNR factor', 'The line’s IBNR over its case reserve.', { when: { method: ['factor'] } })
    .min(0)
    .optional(),
  reportedAmount: amount(
    'Reported amount',
    'Paid plus case reserve, of the claims reported this year.',
    counts,
  ).optional(),
  caseAdequacy: rate('Case adequacy', 'Case reserves over their true value.', counts).positive().default(1),
  inflation: growthRate('Inflation', 'Of claim payments.', counts).default(0),
  discountRate: growthRate('Discount rate', 'Flat.', counts).default(0),
  reportedCounts: list(
    z.number().positive(),
    'Claims reported',
    'In each year, oldest first, up to this one.',
    'count',
  ),
  ibnrCounts: list(
    z.number().min(0),
    'IBNR claims',
    'Of each earlier year end, as known today; oldest first.',
    'count',
  ),
  reportedShares: list(
    z.number().positive().max(1),
    'Share reported',
    'Of IBNR claims after one year, two years…; then all.',
    'percent',
  ),
  paymentPattern: rates('Payment pattern', 'By year; it sums to 100%.', { ...counts, widget: 'inline' }).optional(),
});

type Input = z.infer<typeof schema>;

function fromCounts(input: Input) {
  const need = <K extends keyof Input>(field: K) =>
    required(input[field], [field], 'the method of claim counts') as NonNullable<Input[K]>;
  const [reported, late, shares, pattern, total] = [
    need('reportedCounts'),
    need('ibnrCounts'),
    need('reportedShares'),
    need('paymentPattern'),
    need('reportedAmount'),
  ];
  if (late.length === 0 || late.length !== reported.length - 1)
    refuse(['ibnrCounts'], 'must have one entry for each year before this one');
  if (input.caseReserve > total) refuse(['caseReserve'], 'is more than the reported amount');
  checkSumsToOne(pattern, ['paymentPattern'], 'the pattern');
  const count =
    (last(reported) * sumBy(late, (known, y) => known / (shares[late.length - 1 - y] ?? 1))) /
    sum(reported.slice(0, -1));
  const corrected = total - input.caseReserve + input.caseReserve / input.caseAdequacy;
  const payments = pattern.map((part, k) => {
    const inflated = corrected * part * pow(1 + input.inflation, k + 1);
    return {
      year: k + 1,
      amount: corrected * part,
      inflated,
      discounted: inflated / pow(1 + input.discountRate, k + 1),
    };
  });
  const meanClaim = sumBy(payments, (payment) => payment.discounted) / last(reported);
  return { count, meanClaim, reserve: count * meanClaim, payments };
}

export default defineAnalysis({
  schema,
  method:
    'The simplifications of Cipra and Hendrych: the number of IBNR claims from their past ratio to reported claims, times a corrected, inflated and discounted mean claim; or a factor on the case reserve.',
  compute(input): Partial<ReturnType<typeof fromCounts>> & { reserve: number; warnings: Warning[] } {
    if (input.method === 'counts') return { ...fromCounts(input), warnings: [] };
    return { reserve: required(input.factor, ['factor'], 'the factor method') * input.caseReserve, warnings: [] };
  },
  exhibits({ count, meanClaim, reserve, payments }, { caseReserve }) {
    return [
      section(
        'Reserve',
        headline(
          ['IBNR reserve', reserve, 'amount'],
          count !== undefined && ['IBNR claims', count, 'decimal'],
          meanClaim !== undefined && ['Mean claim', meanClaim, 'amount'],
        ),
        payments &&
          table('Payments of the claims reported this year', payments, [
            ['Year', 'count', (payment) => payment.year],
            ['Corrected', 'amount', (payment) => payment.amount],
            ['Inflated', 'amount', (payment) => payment.inflated],
            ['Discounted', 'amount', (payment) => payment.discounted],
          ]),
        barChart(
          'Case reserve and IBNR',
          ['Reserve', 'amount'],
          [
            ['Case reserve', caseReserve],
            ['IBNR', reserve],
          ],
        ),
      ),
    ];
  },
});
