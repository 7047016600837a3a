import { z } from 'zod';
import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { fromRun } from '#engine/foundation/inputs/links.ts';
import { amount, flag, inDrawer, label, rate, rows, share, whole } from '#engine/foundation/inputs/schema.ts';
import { nameKey } from '#engine/foundation/notation/names.ts';
import { clamp, last, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { REINSURANCE_LOSS, TYPE_ONE_BANDS } from '../constants.ts';

/** Art. 199(2): the probability of default by credit quality step. */
// prettier-ignore
const BY_STEP: Record<number, number> = {
  0: 0.00002,
  1: 0.0001,
  2: 0.0005,
  3: 0.0024,
  4: 0.012,
  5: 0.042,
  6: 0.042,
};

/** Art. 199(3): that of an unrated insurer. It is linear between the rows, and flat beyond them. */
// prettier-ignore
const BY_SOLVENCY = [
  { solvencyRatio: 1.96, probability: 0.0001 },
  { solvencyRatio: 1.75, probability: 0.0005 },
  { solvencyRatio: 1.5,  probability: 0.001  },
  { solvencyRatio: 1.25, probability: 0.002  },
  { solvencyRatio: 1.22, probability: 0.0024 },
  { solvencyRatio: 1,    probability: 0.005  },
  { solvencyRatio: 0.95, probability: 0.012  },
  { solvencyRatio: 0.75, probability: 0.042  },
];

export const counterpartiesField = rows(
  'Counterparties',
  'Type 1 exposures. Give one of probability, credit quality step and solvency ratio; and a loss given default or the recoverables.',
  z.strictObject({
    name: label('Name', 'Rows with one name are one counterparty, whatever its case and punctuation.'),
    probability: share('Default probability', 'Within a year. An unrated bank has 0.5%, any other unrated name 4.2%.')
      .lt(1)
      .optional(),
    lossGivenDefault: amount('Loss given default', 'The amount that would be lost.').optional(),
    creditQualityStep: whole('Credit quality step', 'From 0 (AAA) to 6.').min(0).max(6).optional(),
    solvencyRatio: rate('Solvency ratio', 'Of an unrated insurer.').min(0).optional(),
    recoverables: amount('Recoverables', 'With reinsurance debtors.', {
      links: [fromRun('technical-provisions', 'result.recoverables')],
    }).optional(),
    riskMitigation: amount('Risk mitigation', 'The SCR that the reinsurance saves.').optional(),
    ...inDrawer('Collateral', {
      collateral: amount('Collateral', 'Risk-adjusted.').optional(),
      collateralFactor: share('Collateral factor', 'F of Art. 197(7); 50% if blank.').optional(),
      pledged: flag('Assets pledged', '60% or more of the reinsurer’s assets are collateral.').optional(),
    }),
  }),
  { entry: 'Counterparty' },
);

export type Exposure = z.infer<typeof counterpartiesField>[number];

export interface Counterparty {
  name: string;
  probability: number;
  lossGivenDefault: number;
}

function unratedProbability(solvencyRatio: number): number {
  const held = clamp(solvencyRatio, last(BY_SOLVENCY).solvencyRatio, BY_SOLVENCY[0].solvencyRatio);
  const row = BY_SOLVENCY.slice(0, -1).findLastIndex((above) => above.solvencyRatio >= held);
  const [above, below] = BY_SOLVENCY.slice(row);
  const part = (held - below.solvencyRatio) / (above.solvencyRatio - below.solvencyRatio);
  return below.probability + part * (above.probability - below.probability);
}

export function probabilityOf({ probability, creditQualityStep, solvencyRatio }: Exposure): number {
  if ([probability, creditQualityStep, solvencyRatio].filter((given) => given !== undefined).length !== 1) {
    refuse(['probability'], 'give exactly one of probability, creditQualityStep and solvencyRatio');
  }
  if (solvencyRatio !== undefined) return unratedProbability(solvencyRatio);
  return probability ?? BY_STEP[creditQualityStep ?? 0];
}

/** Art. 192(2). */
function lossOf({
  lossGivenDefault,
  recoverables,
  riskMitigation = 0,
  collateral = 0,
  collateralFactor = REINSURANCE_LOSS.collateralFactor,
  pledged,
}: Exposure): number {
  if ((lossGivenDefault === undefined) === (recoverables === undefined))
    refuse(['lossGivenDefault'], 'give either the loss given default or the recoverables');
  const lost = pledged ? REINSURANCE_LOSS.lostIfPledged : REINSURANCE_LOSS.lost;
  const exposed = (recoverables ?? 0) + REINSURANCE_LOSS.ofRiskMitigation * riskMitigation;
  return lossGivenDefault ?? Math.max(0, lost * exposed - collateralFactor * collateral);
}

const byName = <T extends { name: string }>(rows: T[]): T[][] => [
  ...Map.groupBy(rows, ({ name }) => nameKey(name)).values(),
];

/** The spellings that are taken as one counterparty. */
export function spellingNotes(exposures: { name: string }[]): Warning[] {
  return byName(exposures)
    .map((own) => [...new Set(own.map(({ name }) => `“${name}”`))])
    .filter((spellings) => spellings.length > 1)
    .map((spellings) => noteThat(`${listText(spellings)} are taken as one counterparty.`));
}

const LEGAL_FORM =
  /[\s,]+(a\.?g|s\.?e|s\.?a|ltd|limited|plc|inc|corp|co|company|gmbh|n\.?v|b\.?v|s\.?p\.?a|dac|ab|group)\.?$/i;

/** Names that differ only by a legal form may be one group, which Art. 190 counts as one name. */
export function nameWarnings(exposures: { name: string }[]): Warning[] {
  const names = byName(exposures).map(([{ name }]) => name);
  const alike = [...Map.groupBy(names, (name) => nameKey(name.trim().replace(LEGAL_FORM, ''))).values()].filter(
    (own) => own.length > 1,
  );
  return [
    ...alike.map((own) =>
      checkThis(
        `${listText(own.map((name) => `“${name}”`))} count apart, and diversify. If they are one group, give them one name.`,
      ),
    ),
    ...spellingNotes(exposures),
  ];
}

export function singleNames(exposures: Exposure[]): Counterparty[] {
  const each = exposures.map((exposure, i) =>
    within(['counterparties', i], () => ({
      name: exposure.name,
      probability: probabilityOf(exposure),
      loss: lossOf(exposure),
    })),
  );
  return byName(each).map((own) => {
    const [{ name }] = own;
    const lossGivenDefault = sumBy(own, ({ loss }) => loss);
    const weighted = own.length > 1 && lossGivenDefault > 0;
    return {
      name,
      lossGivenDefault,
      probability: weighted
        ? sumBy(own, ({ probability, loss }) => probability * loss) / lossGivenDefault
        : own[0].probability,
    };
  });
}

export interface TypeOne {
  totalLoss: number;
  sd: number;
  /** Null where the charge is the whole loss given default. */
  multiplier: 3 | 5 | null;
  scr: number;
}

/** Art. 200 and 201. The sum runs over all ordered pairs, so that a single name has its Bernoulli variance. */
export function typeOneCharge(counterparties: Counterparty[]): TypeOne {
  const names = counterparties.filter(({ probability }) => probability > 0);
  const between = sumBy(names, ({ probability: p, lossGivenDefault: a }) =>
    sumBy(
      names,
      ({ probability: q, lossGivenDefault: b }) => ((p * (1 - p) * q * (1 - q)) / (1.25 * (p + q) - p * q)) * a * b,
    ),
  );
  const own = sumBy(
    names,
    ({ probability: p, lossGivenDefault }) => ((1.5 * p * (1 - p)) / (2.5 - p)) * square(lossGivenDefault),
  );
  const [sd, totalLoss] = [Math.sqrt(between + own), sumBy(counterparties, ({ lossGivenDefault }) => lossGivenDefault)];
  const multiplier = TYPE_ONE_BANDS.find(({ upTo }) => sd <= upTo * totalLoss)?.multiplier ?? null;
  return { totalLoss, sd, multiplier, scr: multiplier ? multiplier * sd : totalLoss };
}
