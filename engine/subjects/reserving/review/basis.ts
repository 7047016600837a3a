import type { Origin } from '#engine/foundation/triangle/origin.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { type Ages, reaged } from '../interpolation.ts';
import type { Projection } from './projection.ts';
import type { Prior } from './schema.ts';
import { weighedTextbook } from './selection.ts';

export type Standing = Pick<Origin, 'age' | 'elapsed' | 'latest'>;

export const factorsToUltimate = ({ factors, tail }: ChainLadder): number[] => [...factors, ...tail.runOff];

/** Last period's factors between today's ages, so that 12–24 months is never set beside 9–21. */
export function priorFactorsAt(
  ages: Ages,
  prior: Prior | undefined,
  side: 'factors' | 'incurredFactors',
): number[] | undefined {
  const factors = prior?.[side];
  return factors && reaged(factors, { ...prior, originMonths: ages.originMonths }, ages);
}

const standingOf = ({ age, elapsed, latest }: Origin): Standing => ({ age, elapsed, latest });

/** What next period's review needs to know of this one. */
export function basisOf({ paid, incurred, earned, choices, textbook, selection }: Projection): Prior {
  const { firstAge, stepMonths, width, origins, labels } = paid.losses;
  const { lossRatio, onLevel, comment, ...parameters } = choices.method;
  return {
    firstAge,
    stepMonths,
    ages: width,
    factors: factorsToUltimate(paid),
    incurredFactors: incurred && factorsToUltimate(incurred),
    method: parameters,
    origins: origins.map((origin, i) => {
      const blend = choices.blend.find((own) => own.origin === i);
      const reported = incurred?.losses.origins[incurred.losses.labels.indexOf(labels[i])];
      const outlooks = weighedTextbook(blend ? [blend] : []).map((name) => [name, textbook.worked[name]?.outlookOf(i)]);
      return {
        origin: labels[i],
        age: origin.age,
        elapsed: origin.elapsed,
        latest: origin.latest,
        ultimate: selection.ultimates[i],
        lossRatio: Array.isArray(lossRatio) ? lossRatio[i] : lossRatio,
        onLevel: onLevel?.[i],
        weights: blend?.weights,
        typed: blend?.ultimate === undefined ? undefined : true,
        earned: earned[i] < 1 ? earned[i] : undefined,
        incurred: reported && standingOf(reported),
        outlooks: outlooks.length ? Object.fromEntries(outlooks) : undefined,
      };
    }),
  };
}
