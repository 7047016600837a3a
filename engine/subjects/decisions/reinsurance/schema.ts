import { z } from 'zod';
import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { analysisSchema, flag, group, label, rate, rows } from '#engine/foundation/inputs/schema.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import { ownerFields } from '../../close/owner.ts';
import type { Scenario } from '../../solvency/catastrophe/cover.ts';
import { SCENARIOS } from '../../solvency/position/schema.ts';
import { positionField } from '../../solvency/position/linked.ts';
import { type Portfolio, premiumSchema } from '../../underwriting/portfolio/schema.ts';
import { strategySchema } from '../../underwriting/treaties/schema.ts';

const strategyName = (title: string, help: string) => label(title, help, { namesFrom: 'strategies' }).optional();
const { kind, name, currency, comment, acknowledged, ...portfolioFields } = premiumSchema.shape;

/** Each catastrophe scenario, with the segments whose treaties meet it. */
export const BORNE: Record<Scenario, [string, Segment[]]> = {
  ...SCENARIOS,
  liability: ['Liability', ['general-liability']],
  marine: [SCENARIOS.marine[0], ['marine']],
  acceptedCasualty: ['Non-proportional casualty', ['non-proportional-casualty']],
  acceptedMarine: ['Non-proportional transport', ['non-proportional-marine']],
};

export const KEPT_COVERS = 'Covers that stay';

const keptCovers = group(
  KEPT_COVERS,
  'The solvency position’s catastrophe covers that are bought whatever the programme, such as facultative ones. Every column has them, without their cost, and its treaties meet what they leave. The rest give way to each programme’s own.',
  Object.fromEntries(Object.entries(BORNE).map(([key, [title]]) => [key, flag(title, 'Its cover stays.').optional()])),
);

export const reinsuranceSchema = analysisSchema('reinsurance', {
  ...portfolioFields,
  strategies: rows(
    'Programmes',
    'The rivals, all applied to the same simulated years.',
    strategySchema.extend({ name: label('Programme', 'Its name in the comparison.') }),
    { widget: 'cards', entry: 'Programme' },
  )
    .max(50)
    .optional(),
  expiring: strategyName('Expiring programme', 'The one in force now.'),
  chosen: strategyName('Chosen programme', 'The plan and the board paper take it.'),
  costOfCapital: rate('Cost of capital', 'On each unit of SCR. Holding 150% of the SCR at 8% costs 12%.', {
    suffix: 'a year',
  })
    .min(0)
    .max(1)
    .default(0.1),
  solvency: positionField.optional(),
  keptCovers: keptCovers.optional(),
  limitsPremium: flag(
    'Premium is limited by the board',
    'Art. 116(4). Without such a decision, last year’s net premium is a floor under premium risk, and ceding more reaches the ratio only a year later.',
  ).optional(),
  ...ownerFields,
});

export type ReinsuranceInput = z.infer<typeof reinsuranceSchema>;

export function portfolioOf({
  lines,
  events,
  dependence,
  strategies,
  levels,
  simulations,
  seed,
  currency,
}: ReinsuranceInput): Portfolio {
  return { kind: 'premium-risk', lines, events, dependence, strategies, levels, simulations, seed, currency };
}

/** Its place among the programmes, of which gross is the first. */
export function programmeIndex({ strategies = [] }: ReinsuranceInput, wanted: string, path: Path): number {
  const names = [GROSS, ...strategies.map((strategy) => strategy.name)];
  return names.includes(wanted)
    ? names.lastIndexOf(wanted)
    : refuse(path, `there is no programme “${wanted}”; there are ${listText(names, 12)}`);
}

export const GROSS = 'Gross';
