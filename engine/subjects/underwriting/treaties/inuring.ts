import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { product, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { addCumulants, chanceOfNone, compoundCumulants, scaledCumulants } from '../claims/cumulants.ts';
import { severityOf } from '../claims/distributions.ts';
import { MOST_A_YEAR } from '../claims/occurrences.ts';
import { type Piece, piecewise } from '../claims/piecewise.ts';
import { countedParts, type Line, lognormalCumulants } from '../lines/line.ts';
import { type DrawnLine, exposedShare } from '../lines/own-claims.ts';
import { combinedPieces, piecesInLayer } from './claim-parts.ts';
import { onTable, placeAmong, refuseSdLoading } from './pricing.ts';
import { hasAggregateTerms, isLinear } from './programme.ts';
import { byStage, checkStages, type Placing } from './stages.ts';
import { type Inuring, isLayer, type LayerStep, type Step } from './steps.ts';
import type { Tables } from './tables.ts';
import { tailKept, termsOf, yearlyTermsOf } from './terms.ts';

const WHOLE_CLAIM: Piece[] = [{ from: 0, to: Infinity, slope: 1 }];

const asCovers = (pieces: readonly Piece[]) =>
  pieces.map(({ from, to, slope }) => ({ retention: from, limit: to - from, slope }));

/** What each kind of a line's claims puts in these stretches of a claim. */
function exposureOf(line: Line, pieces: readonly Piece[]) {
  const counted = countedParts(line).map((claims) => {
    const claim = piecewise(severityOf(claims.severity), pieces);
    return { claims, claim, pieces, cumulants: compoundCumulants(claims.frequency, claim) };
  });
  const amount = scaledCumulants(
    lognormalCumulants(line.attritional ?? { mean: 0, sd: 0 }),
    exposedShare(line, asCovers(pieces)),
  );
  return { counted, amount, all: addCumulants([amount, ...counted.map(({ cumulants }) => cumulants)]) };
}

/** Prices a per-claim layer exactly where it can, given the stretches of each line's gross claim that fall in it. */
function withExactValue(step: LayerStep, lines: Line[], pieces: Piece[][], tables: Tables): LayerStep {
  const exposures = lines.map((line, k) => exposureOf(line, pieces[k]));
  const whole = addCumulants(exposures.map(({ all }) => all));
  const counted = exposures.flatMap((exposure) => exposure.counted);
  const exact = (layer: LayerStep, mean: number, sd: number): LayerStep => ({
    ...layer,
    drawsRecoveries: false,
    sd,
    parts: layer.parts.map((part) => ({ ...part, recoveries: { mean: part.weight * mean, error: 0 } })),
  });
  if (hasAggregateTerms(step)) {
    const only = counted.find(({ cumulants }) => cumulants.mean >= (1 - 1e-9) * whole.mean);
    if (!only) return step;
    const table = tables.inPieces(only.claims, only.pieces);
    const { expectedReinstatements, mean, sd } = onTable(step, table, only.cumulants);
    return exact({ ...step, expectedReinstatements }, step.share * mean, sd);
  }
  const spared = counted.map(({ claims, claim }) =>
    chanceOfNone(claims.frequency, claim.survival(step.limit * (1 - 1e-9))),
  );
  const layer = { ...step, fullLossProbability: 1 - product(spared) };
  // The variance over several lines depends on the copula.
  return lines.length > 1 && step.loading?.onSd
    ? layer
    : exact(layer, step.share * whole.mean, Math.sqrt(whole.variance));
}

/** In proportion to these amounts, or else to the lines' premiums. */
function partsOf(places: number[], lines: readonly Line[], amounts: number[] = []): Step['parts'] {
  const basis = sum(amounts) > 0 ? amounts : places.map((l) => lines[l].premium);
  return places.map((line, k) => ({ line, weight: basis[k] / sum(basis) }));
}

function listClaimsFor({ treaty, lines: places }: Placing, lines: DrawnLine[]): void {
  for (const line of places.map((l) => lines[l])) {
    if (exposedShare(line, [{ retention: treaty.retention, limit: Infinity, slope: 1 }]) > 0)
      refuse(
        ['stage'],
        `a layer after aggregate terms needs single claims, and the attritional claims of ${line.name} are one amount: remove its claim size, and give its large claims`,
      );
    line.listedAbove = Math.min(line.listedAbove ?? Infinity, treaty.retention);
  }
  const count = sumBy(lines, (line) =>
    sumBy(countedParts(line), ({ frequency, severity }) =>
      line.listedAbove === undefined ? 0 : frequency.mean * severityOf(severity).survival(line.listedAbove),
    ),
  );
  if (count > MOST_A_YEAR)
    refuse(
      ['retention'],
      `a layer after aggregate terms needs every claim above this one by one: that makes ${amountText(count)} a year, and the limit is ${MOST_A_YEAR}`,
    );
}

/** Checks treaties that are tied together, and prices those with an exact value. The lines learn what to draw for them. */
export function inuringOf(placings: Placing[], lines: DrawnLine[], tables: Tables): Omit<Inuring, 'members'> {
  checkStages(placings, lines);
  /** What is left of each line's claim, until aggregate terms make that depend on the year's other claims. */
  const left: (Piece[] | undefined)[] = lines.map(() => WHOLE_CLAIM);
  const inLayers = new Map<Step, Piece[][]>();
  const earlier: Placing[] = [];
  const before = (l: number) => earlier.filter((other) => other.lines.includes(l)).map(({ treaty }) => treaty);
  let listsClaims = false;

  const stepOf = (placing: Placing): Step => {
    const { treaty, lines: places } = placing;
    const { profitCommission } = treaty;
    const own = places.map((l) => lines[l]);
    const common = {
      place: placings.indexOf(placing),
      profitCommission,
      flows: { premium: 0, commission: 0, recoveries: 0 },
    };
    if (treaty.type === 'quota-share') {
      const { type, commission, retention } = treaty;
      const premiumVaries = places
        .flatMap(before)
        .some((other) => 'reinstatements' in other && other.reinstatements?.some(Boolean));
      const isExact = !profitCommission && (commission.type === 'fixed' || (isLinear(commission) && !premiumVaries));
      return {
        ...common,
        type,
        commission,
        ceded: 1 - retention,
        parts: partsOf(places, lines),
        drawsCommission: !isExact,
      };
    }
    const terms = { ...termsOf(treaty, []), ...yearlyTermsOf(treaty), expectedReinstatements: 0, sd: 0 };
    const layer = {
      ...common,
      ...terms,
      type: treaty.type,
      drawsRecoveries: true,
      drawsCommission: Boolean(profitCommission),
    };
    if (treaty.type === 'per-event')
      return {
        ...layer,
        parts: partsOf(
          places,
          lines,
          own.map(({ events }) => events?.mean ?? 0),
        ),
      };
    let step: LayerStep = { ...layer, parts: partsOf(places, lines) };
    if (treaty.type === 'excess-of-loss') {
      const pieces = places.map((l) => piecesInLayer(left[l] ?? WHOLE_CLAIM, terms));
      step.parts = partsOf(
        places,
        lines,
        own.map((line, k) => exposureOf(line, pieces[k]).all.mean),
      );
      if (places.every((l) => left[l])) inLayers.set((step = withExactValue(step, own, pieces, tables)), pieces);
      else listsClaims = true;
    }
    if (step.drawsRecoveries && step.limit === Infinity && step.cap === Infinity)
      for (const part of step.parts)
        part.wild = lines[part.line].claims.variance === Infinity && tailKept(before(part.line)) > 0;
    if (step.loading?.onSd && (step.sd === Infinity || step.parts.some(({ wild }) => wild))) refuseSdLoading();
    return step;
  };

  const leftBy = (stage: Step[], l: number, subject: Piece[]): Piece[] | undefined => {
    const parts = [{ pieces: subject, weight: 1 }];
    for (const step of stage) {
      const k = step.parts.findIndex(({ line }) => line === l);
      if (k >= 0 && !isLayer(step)) parts.push({ pieces: subject, weight: -step.ceded });
      if (k < 0 || step.type !== 'excess-of-loss') continue;
      const pieces = inLayers.get(step)?.[k];
      if (!pieces || hasAggregateTerms(step)) return undefined;
      parts.push({ pieces, weight: -step.share });
    }
    return combinedPieces(parts);
  };

  const stages = byStage(placings).map((stage) => {
    const steps = stage.map((placing) => within([placing.t], () => stepOf(placing)));
    left.forEach((subject, l) => (left[l] = subject && leftBy(steps, l, subject)));
    earlier.push(...stage);
    return steps;
  });
  if (listsClaims) {
    for (const placing of placings)
      if (placing.treaty.type === 'excess-of-loss') within([placing.t], () => listClaimsFor(placing, lines));
  } else {
    for (const [{ parts }, pieces] of inLayers)
      parts.forEach((part, k) => {
        part.covers = asCovers(pieces[k]).map((cover) => ({
          cover: placeAmong(lines[part.line].covers, cover),
          slope: cover.slope,
        }));
      });
  }
  return { stages, listsClaims };
}
