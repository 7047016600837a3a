import { z } from 'zod';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  analysisSchema,
  label,
  choice,
  correlationMatrix,
  described,
  flag,
  group,
  levels,
  quantity,
  rows,
  simulationFields,
} from '#engine/foundation/inputs/schema.ts';
import { lineSchema } from '../lines/schema.ts';
import { strategySchema } from '../treaties/schema.ts';

const dependenceSchema = group('Dependence', 'How the lines’ gross annual claims move together.', {
  copula: choice('Copula', 'Student and survival Clayton make bad years coincide more.', {
    independent: 'Independent',
    comonotonic: 'Comonotonic',
    gaussian: 'Gaussian',
    student: 'Student',
    'survival-clayton': 'Survival Clayton',
  }),
  degreesOfFreedom: quantity('Degrees of freedom', 'Fewer give stronger tail dependence.', {
    when: { copula: ['student'] },
  })
    .min(1)
    .max(1000)
    .optional(),
  theta: quantity('θ', 'Kendall’s τ is θ / (θ + 2).', { when: { copula: ['survival-clayton'] } })
    .min(0.001)
    .max(30)
    .optional(),
  correlation: correlationMatrix('lines').optional(),
  interpolateWithLoadings: flag(
    'Interpolate with safety loadings',
    'As Savelli (2006): the loadings are added to each SCR inside the square root.',
  ).optional(),
});

const eventSchema = z.strictObject({
  event: label('Event', 'Rows of one event happen together.', {
    aliases: ['Event ID', 'EventID', 'Event number', 'Event no', 'Event name', 'ID'],
  }),
  rate: quantity('Rate', 'How often the event is expected in a year.', {
    aliases: ['Annual rate', 'Event rate', 'Frequency', 'Annual frequency', 'Freq', 'Lambda'],
  }).min(0),
  line: label('Line', 'The line that has the loss.', {
    namesFrom: 'lines',
    aliases: ['Line of business', 'LOB', 'LOB name', 'Class', 'Portfolio'],
  }),
  loss: amount('Loss', 'The line’s mean loss if the event happens.', {
    principal: true,
    aliases: ['Mean loss', 'PERSPVALUE', 'Gross loss', 'Event loss', 'Expected loss', 'Mean'],
  }),
  sd: amount('Sd', 'Of that loss, which is then lognormal. The rows of one event are high or low together.', {
    aliases: ['Standard deviation', 'Std dev', 'StdDev', 'Total sd', 'Loss sd'],
    addends: ['STDDEVI', 'STDDEVC'],
  }).optional(),
});

export const premiumSchema = analysisSchema('premium-risk', {
  lines: rows('Lines', 'One row for each line of business.', lineSchema, { entry: 'Line' }).min(1).max(100),
  events: rows(
    'Event loss table',
    'Catastrophes, on top of the lines’ loss ratios. Per-claim layers do not apply to them.',
    eventSchema,
    { entry: 'Event', printed: 100, namesFrom: 'lines' },
  )
    .max(1_000_000)
    .optional(),
  dependence: dependenceSchema.default({ copula: 'independent' }),
  strategies: rows(
    'Strategies',
    'Rival reinsurance programmes, all applied to the same simulated years.',
    strategySchema,
    { widget: 'cards', entry: 'Strategy' },
  )
    .max(50)
    .optional(),
  levels: levels.default([0.995]),
  ...simulationFields,
});

export const portfolioField = described(premiumSchema, 'Portfolio', 'Its lines, dependence and strategies.', {
  widget: 'portfolio',
  links: [
    fromItem('premium-risk'),
    fromItem('reinsurance'),
    fromRun('premium-risk', 'input'),
    fromRun('reinsurance', 'input'),
  ].map((offer) => ({ ...offer, replaces: ['line'] })),
});

export type Dependence = z.infer<typeof dependenceSchema>;
export type EventRow = z.infer<typeof eventSchema>;
export type Portfolio = z.infer<typeof premiumSchema>;
