import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { checkThis, settled, type Warning, warningText } from '#engine/foundation/documents/warning.ts';
import { barChart, headline, orReason, section, table } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { analysisSchema, label, rows } from '#engine/foundation/inputs/schema.ts';
import { addSeries, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { review } from '../review/review.ts';
import { developmentSchema, mackSchema, methodSchema } from '../schema.ts';

const schema = analysisSchema('reserve-batch', {
  segments: rows(
    'Segments',
    'The triangles of a folder. Exposure methods use each triangle’s own premiums.',
    z.strictObject({ name: label('Segment', 'Its name.'), triangle: triangleField('Triangle', 'Its amounts.') }),
    { widget: 'segments' },
  ).min(1),
  development: developmentSchema.optional(),
  method: methodSchema.optional(),
  mack: mackSchema.optional(),
});

interface Segment {
  name: string;
  latest: number | null;
  ultimate: number | null;
  reserve: number | null;
  standardError: number | null;
  oneYearStandardError: number | null;
  reason?: string;
  warnings: string[];
}

export default defineAnalysis({
  schema,
  method:
    'One set of selections applied to every segment as in a reserve review. Standard errors are Mack’s, and are not added across segments.',
  compute({ segments: given, development, method, mack }) {
    const flows: number[][] = [];
    const [doubtful, open]: string[][] = [[], []];
    const segments = given.map(({ name, triangle }): Segment => {
      try {
        const { total, warnings, annualCashFlows } = review({
          kind: 'reserve',
          triangle,
          development,
          method,
          mack,
          levels: [],
        });
        const { latest, ultimate, reserve, standardError, oneYearStandardError, reason } = total;
        flows.push(annualCashFlows);
        if (total.unexpired !== 0) open.push(name);
        if (warnings.some(({ level }) => level === 'check')) doubtful.push(name);
        return {
          name,
          latest,
          ultimate,
          reserve,
          standardError,
          oneYearStandardError,
          reason,
          warnings: settled(warnings).map(warningText),
        };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return {
          name,
          latest: null,
          ultimate: null,
          reserve: null,
          standardError: null,
          oneYearStandardError: null,
          reason: error.message,
          warnings: [],
        };
      }
    });
    const add = (key: 'latest' | 'ultimate' | 'reserve'): number => sumBy(segments, (segment) => segment[key] ?? 0);
    const refused = segments.filter(({ reserve }) => reserve === null).map(({ name }) => name);
    const some = (names: string[], fact: string): Warning[] =>
      names.length ? [checkThis(`${names.length} of ${segments.length} segments ${fact}: ${listText(names, 4)}.`)] : [];
    return {
      segments,
      total: { latest: add('latest'), ultimate: add('ultimate'), reserve: add('reserve') },
      annualCashFlows: addSeries(flows),
      warnings: [
        ...some(refused, 'were refused and are not in the total'),
        ...some(open, 'have an open origin, so their reserves include claims that have not yet happened'),
        ...some(doubtful, 'have something to check, under “Warnings by segment”'),
      ],
    };
  },
  exhibits({ segments, total }) {
    const biggest = segments.toSorted((a, b) => (b.reserve ?? 0) - (a.reserve ?? 0)).slice(0, 15);
    const said = segments.flatMap(({ name, warnings, reserve, reason }) =>
      (reserve === null ? [reason ?? ''] : warnings).map((text) => ({ name, text })),
    );
    return [
      section(
        'Summary',
        headline(
          ['Reserve', total.reserve, 'amount'],
          ['Ultimate', total.ultimate, 'amount'],
          ['Segments', segments.length, 'count'],
        ),
        barChart(
          'Largest reserves',
          ['Reserve', 'amount'],
          biggest.map(({ name, reserve }) => [name, reserve]),
        ),
        table<Partial<Segment>>(
          'Segments',
          segments,
          [
            ['Segment', 'text', (s) => s.name ?? 'Total'],
            ['Latest', 'amount', (s) => s.latest ?? null],
            ['Ultimate', 'amount', (s) => s.ultimate ?? null],
            ['Reserve', 'amount', (s) => s.reserve ?? null],
            [
              'Standard error',
              'amount',
              (s) => (s.name ? orReason(s.standardError ?? null, 'see the segment’s warnings') : ''),
            ],
            ['CV', 'percent', (s) => ratio(s.standardError ?? null, s.reserve ?? null) ?? ''],
            ['One-year error', 'amount', (s) => (s.name ? (s.oneYearStandardError ?? null) : '')],
          ],
          { total },
        ),
      ),
      section(
        'Warnings by segment',
        said.length > 0 &&
          table('Warnings', said, [
            ['Segment', 'text', (s) => s.name],
            ['Warning', 'text', (s) => s.text],
          ]),
      ),
    ];
  },
});
