import type { Review } from '../reserving/review/review.ts';
import type { Prior } from '../reserving/review/schema.ts';
import { type Movement, type OriginFigures, STILL, weightedSum } from './side.ts';

// Each origin's figures and their movement, in the line's own currency until they are converted.

export function bookedReserves({ origins }: Prior): Map<string, number> {
  return new Map(origins.map(({ origin, ultimate, earned = 1, latest }) => [origin, ultimate * earned - latest]));
}

/** Changes of ultimate count for the exposure that had been earned at the prior date. The rest is new exposure. */
function movementOf({ origins, rollForward }: Review, i: number, prior: Prior): Movement {
  const { ultimate, unexpired, outstanding, latest, origin } = origins[i];
  const [then, change] = [prior.origins.find((own) => own.origin === origin), rollForward?.origins[i]];
  if (!then || !change) return { ...STILL, paid: -latest, newOrigins: ultimate - unexpired, closing: outstanding };
  const { earned = 1 } = then;
  return {
    opening: then.ultimate * earned - then.latest,
    exchange: 0,
    paid: -change.actual,
    restated: change.restated * earned - change.restatedAmount,
    experience: change.experience * earned,
    assumptions: change.assumptions * earned,
    newOrigins: ultimate - unexpired - ultimate * earned,
    closing: outstanding,
  };
}

export function originsOf(review: Review, prior?: Prior): OriginFigures[] {
  return review.origins.map(({ origin, latest, caseReserve, outstanding, unexpired, ultimate, premium }, i) => {
    const change = review.rollForward?.origins[i];
    return {
      origin,
      paid: latest,
      caseReserve,
      ibnr: caseReserve === null ? null : outstanding - caseReserve,
      reserve: outstanding,
      unexpired,
      ultimate,
      premium,
      cashFlows: review.book.origins[i].payments,
      movement: prior && movementOf(review, i, prior),
      paidEmergence: change && { expected: change.expected, actual: change.actual },
      incurredEmergence:
        change?.incurredActual === undefined
          ? undefined
          : { expected: change.incurredExpected ?? 0, actual: change.incurredActual },
    };
  });
}

/** A share of a gross origin. It moves at the prior ratio, and the change of ratio is an assumption. */
export function cededPart(gross: OriginFigures, ratio: number, priorRatio = ratio): OriginFigures {
  const [now, { movement, paidEmergence, incurredEmergence }] = [ratio, priorRatio].map((own) =>
    weightedSum([[own, gross]]),
  );
  return {
    origin: gross.origin,
    ...now,
    paidEmergence,
    incurredEmergence,
    movement: movement && {
      ...movement,
      assumptions: movement.assumptions + now.reserve - movement.closing,
      closing: now.reserve,
    },
  };
}

/** Starts each origin from its booked reserve. What no other step explains, such as an origin that has gone, is restated. */
export function fromBooked(origins: OriginFigures[], booked: Map<string, number>): OriginFigures[] {
  const gone = [...booked.keys()].filter((label) => !origins.some(({ origin }) => origin === label));
  const all: OriginFigures[] = [...gone.map((origin) => ({ origin, ...weightedSum([]) })), ...origins];
  return all.map((own) => {
    const opening = booked.get(own.origin) ?? 0;
    const { movement = { ...STILL, opening: own.reserve, closing: own.reserve } } = own;
    return { ...own, movement: { ...movement, opening, restated: movement.restated + (movement.opening - opening) } };
  });
}

/** The opening reserve is at the prior rate, and every later step at today's. */
export function converted(own: OriginFigures, rate: number, priorRate: number): OriginFigures {
  const figures = weightedSum([[rate, own]]);
  const opening = own.movement?.opening ?? 0;
  const movement = figures.movement && {
    ...figures.movement,
    opening: priorRate * opening,
    exchange: (rate - priorRate) * opening,
  };
  return { origin: own.origin, ...figures, movement };
}
