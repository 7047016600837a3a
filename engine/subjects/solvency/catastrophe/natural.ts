import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { reinstatementDoubt } from '../../underwriting/treaties/reinstatements.ts';
import { elsewhereLoss, type Spread } from './by-premium.ts';
import { type Charge, independent } from './charge.ts';
import { checkCover, type Netted, protectedEvents, type Protection } from './cover.ts';
import { type Peril, PERILS, SEQUENCES } from './perils.ts';
import { regionCorrelation } from './region-factors.ts';
import type { NaturalRules } from './rules.ts';
import type { CatastropheInput, Cover } from './schema.ts';
import { placeName, type RegionLoss, regionLosses } from './specified-loss.ts';

export interface PerilCharge extends Charge {
  peril: Peril;
  regions: RegionLoss[];
  /** The specified loss of the countries together. */
  loss: number;
  /** Its events as shares of that loss. Of two that cost the same, the first binds. */
  sequences: (Netted & { shares: number[]; binding: boolean })[];
  elsewhere: (Spread & Netted) | null;
}

export interface Natural extends Charge {
  /** Those with an exposure. */
  perils: PerilCharge[];
}

const chargeOf = ({ gross, net }: Netted): Charge => ({ gross, scr: net });

function perilCharge(
  input: CatastropheInput,
  peril: Peril,
  regions: RegionLoss[],
  protection?: Protection,
): PerilCharge {
  const through = (events: number[], cover?: Cover): Netted => protectedEvents(events, cover, protection);
  const loss = aggregate(
    regions.map((region) => region.loss),
    regions.map((a) => regions.map((b) => regionCorrelation(peril, a.region, b.region))),
  );
  const runs = SEQUENCES[peril].map((shares) => ({
    shares,
    ...through(
      shares.map((share) => share * loss),
      input.cover,
    ),
  }));
  // Gross, the sequences are equal, so a rounding error must not choose between them.
  const worst = runs.reduce((first, next) => (next.net - first.net > 1e-12 * loss ? next : first));
  const outside = elsewhereLoss(input, peril);
  const elsewhere = outside && {
    ...outside,
    ...through([outside.loss], input.cover?.worldwide ? input.cover : undefined),
  };
  return {
    peril,
    ...independent((elsewhere ? [worst, elsewhere] : [worst]).map(chargeOf)),
    regions,
    loss,
    sequences: runs.map((run) => ({ ...run, binding: run === worst })),
    elsewhere,
  };
}

/** Art. 120. One programme covers all countries, so it meets each peril's diversified loss once. */
export function naturalCatastrophe(
  input: CatastropheInput,
  rules: NaturalRules,
  warnings: Warning[],
  protection?: Protection,
): Natural {
  if (input.cover) checkCover(input.cover);
  const doubt = reinstatementDoubt(input.cover?.reinstatements);
  if (doubt) warnings.push(checkThis(`The cover ${doubt}`));
  const regions = regionLosses(input, rules, warnings);
  const bounded = regions.filter(({ basis }) => basis === 'highest-weight').map(placeName);
  if (bounded.length)
    warnings.push(
      noteThat(
        `Without zones a country takes its highest weight (Art. 90b), so the loss is an upper bound for ${listText(bounded)}.`,
      ),
    );
  const provisional = regions.filter((region) => region.provisional).map(placeName);
  if (provisional.length)
    warnings.push(noteThat(`The loss is provisional for ${listText(provisional)}: ${rules.doubt}.`));
  const perils = PERILS.map((peril) =>
    perilCharge(
      input,
      peril,
      regions.filter((region) => region.peril === peril),
      protection,
    ),
  ).filter((peril) => peril.regions.length || peril.elsewhere);
  return { ...independent(perils), perils };
}
