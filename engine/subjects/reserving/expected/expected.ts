import { checkDistinct, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { Method } from '../schema.ts';
import { type Cover, onLevelFactors } from './on-level.ts';
import type { Derivation, ExpectedInput } from './schema.ts';

/** Below this share developed, an ultimate is more projection than fact. */
const MATURE = 0.5;

export interface ExpectedOrigin {
  origin: string;
  premium: number | null;
  onLevel: number;
  /** Of a mature origin. */
  ultimate?: number;
  /** To the youngest origin. */
  trendFactor?: number;
  /** Of a mature origin: its trended ultimate over its on-level premium. */
  trendedRatio?: number;
  /** On on-level premium, at this origin's own cost of claims. */
  lossRatio?: number;
}

/** The working behind the on-level factors and the expected loss ratios. */
export interface Expected {
  origins: ExpectedOrigin[];
  /** The derived one, at the youngest origin's cost and the latest rates. */
  lossRatio?: number;
}

interface Given extends ExpectedInput {
  triangle: Triangle;
  method?: Method;
  exposure?: Cover;
  blend?: { origin: number; ultimate?: number }[];
}

interface Ladders {
  paid: ChainLadder;
  incurred?: ChainLadder;
}

/** Each ladder that a mature origin's ultimate is read from, with the origin's place in it. */
function sourcesOf(
  { paid, incurred }: Ladders,
  origin: number,
  { basis = 'main' }: Derivation,
): [ChainLadder, number][] {
  if (basis === 'main') return [[paid, origin]];
  const label = paid.losses.labels[origin];
  const place = incurred?.losses.labels.indexOf(label) ?? -1;
  if (!incurred || place < 0) refuse(['derivedLossRatio', 'basis'], `needs incurred amounts for origin ${label}`);
  return basis === 'both'
    ? [
        [paid, origin],
        [incurred, place],
      ]
    : [[incurred, place]];
}

/** Friedland's expected claims technique: the mature origins' ratios are brought to one level, averaged, and taken back. */
function derived(
  derivation: Derivation,
  ladders: Ladders,
  origins: ExpectedOrigin[],
  blend: Given['blend'],
): Required<Expected> & { warnings: Warning[] } {
  const { trend = 0, average } = derivation;
  const place = ['derivedLossRatio', 'origins'];
  if (derivation.origins.length === 0) refuse(place, 'choose at least one origin');
  checkDistinct(
    derivation.origins.map(({ origin }) => `origin index ${origin}`),
    (k) => [...place, k, 'origin'],
  );
  const trendFactor = (i: number): number =>
    pow(1 + trend, ((origins.length - 1 - i) * ladders.paid.losses.originMonths) / 12);
  const mature = derivation.origins.map(({ origin: i }, k) => {
    const { origin, premium, onLevel } =
      origins[i] ?? refuse([...place, k, 'origin'], `there is no origin at index ${i}`);
    if (premium === null || premium <= 0) refuse([...place, k, 'origin'], `origin ${origin} needs a positive premium`);
    const typed = blend?.find((own) => own.origin === i)?.ultimate;
    const sources = sourcesOf(ladders, i, derivation);
    const ultimate = typed ?? mean(sources.map(([ladder, own]) => ladder.ultimates[own]));
    const isYoung = typed === undefined && sources.every(([ladder, own]) => ladder.toUltimate[own] > 1 / MATURE);
    const weight = average === 'simple' ? 1 : premium * onLevel;
    return { i, origin, ultimate, isYoung, weight, trendedRatio: (ultimate * trendFactor(i)) / (premium * onLevel) };
  });
  const lossRatio = sumBy(mature, (own) => own.weight * own.trendedRatio) / sumBy(mature, (own) => own.weight);
  if (!(lossRatio >= 0)) refuse(place, 'their ultimates give a negative loss ratio');
  const young = listText(mature.filter(({ isYoung }) => isYoung).map(({ origin }) => origin));
  const doubt = `The expected loss ratio rests on origin ${young}, under ${percentText(MATURE)} developed, so it repeats Chain-Ladder’s noise there.`;
  return {
    lossRatio,
    origins: origins.map((own, i) => {
      const { ultimate, trendedRatio } = mature.find((chosen) => chosen.i === i) ?? {};
      return { ...own, ultimate, trendFactor: trendFactor(i), trendedRatio, lossRatio: lossRatio / trendFactor(i) };
    }),
    warnings: young ? [checkThis(doubt)] : [],
  };
}

/** The method's settings, with the on-level factors and loss ratios that are worked out in the place of typed ones. */
export function workedMethod(
  { triangle, method = { name: 'chain-ladder' }, rateChanges, derivedLossRatio, exposure, blend }: Given,
  ladders: Ladders,
  premium: Row | undefined,
): { method: Method; expected?: Expected; warnings: Warning[] } {
  if (!rateChanges?.length && !derivedLossRatio) return { method, warnings: [] };
  if (rateChanges?.length && method.onLevel)
    refuse(['method', 'onLevel'], 'give either rate changes or typed on-level factors');
  if (derivedLossRatio && method.lossRatio !== undefined)
    refuse(['method', 'lossRatio'], 'is derived from mature origins: clear it, or stop deriving it');
  const { losses } = ladders.paid;
  const onLevel = rateChanges?.length
    ? onLevelFactors(rateChanges, losses, triangle.firstPeriod, exposure)
    : method.onLevel;
  const origins = losses.labels.map((origin, i) => ({
    origin,
    premium: premium?.[i] ?? null,
    onLevel: onLevel?.[i] ?? 1,
  }));
  if (!derivedLossRatio) return { method: { ...method, onLevel }, expected: { origins }, warnings: [] };
  const { warnings, ...expected } = derived(derivedLossRatio, ladders, origins, blend);
  const lossRatio = expected.origins.flatMap((own) => own.lossRatio ?? []);
  return { method: { ...method, onLevel, lossRatio }, expected, warnings };
}
