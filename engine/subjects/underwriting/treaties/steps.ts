import type { Layer, LayerOutcome } from './programme.ts';
import type { Commission, Treaty } from './schema.ts';

/** What is expected to pass between insurer and reinsurer in the year. */
export interface Flows {
  /** With the expected reinstatement premiums. */
  premium: number;
  /** With any profit commission. */
  commission: number;
  recoveries: number;
}

export interface Estimate {
  mean: number;
  error: number;
}

/** One line's part in a treaty. */
export interface Part {
  line: number;
  /** Its share of a layer's premium and of a profit commission. */
  weight: number;
  /** A per-claim layer's yearly total is these multiples of the line's covers, unless its claims are listed. */
  covers?: { cover: number; slope: number }[];
  /** Its recoveries have no variance, so their mean is found from what is kept. */
  wild?: boolean;
  /** Where they do not follow from the treaty's terms and the earlier stages. */
  recoveries?: Estimate;
  kept?: Estimate;
  commission?: Estimate;
}

interface Common {
  /** Its place among the treaties of its inuring order, as the document lists them. */
  place: number;
  parts: Part[];
  profitCommission?: Treaty['profitCommission'];
  /** Whether its expected commission is taken from the simulated years. */
  drawsCommission: boolean;
  flows: Flows;
}

export interface QuotaStep extends Common {
  type: 'quota-share';
  ceded: number;
  commission: Commission;
}

export interface LayerStep extends Common, Omit<Layer, 'cover'> {
  type: 'excess-of-loss' | 'per-event' | 'stop-loss';
  /** Whether its expected recoveries are taken from the simulated years. */
  drawsRecoveries: boolean;
  /** Of the whole layer's recoveries. */
  sd: number;
}

export type Step = QuotaStep | LayerStep;

/** Treaties that depend on each other, in the order in which they apply, on the lines that they tie together. */
export interface Inuring {
  /** Each line, and the place of this among its programmes. */
  members: { line: number; programme: number }[];
  stages: Step[][];
  /** Whether its per-claim layers take the claims one by one, as a layer must that follows aggregate terms. */
  listsClaims: boolean;
}

/** The series of one treaty. A layer's `reinstated` is a multiple of its premium, which may not be known yet. */
export interface StepOutcome<T> {
  layer?: LayerOutcome<T>;
  parts: { recoveries?: T; kept?: T; commission?: T }[];
}

export const isLayer = (step: Step): step is LayerStep => step.type !== 'quota-share';

/** One for each treaty, by stage. */
export function stepArrays<T>({ stages }: Inuring, next: () => T): StepOutcome<T>[] {
  return stages
    .flat()
    .map((step) => ({
      layer: isLayer(step) ? { ceded: next(), attached: next(), exhausted: next(), reinstated: next() } : undefined,
      parts: step.parts.map(({ wild }) => ({
        recoveries: isLayer(step) && step.drawsRecoveries ? next() : undefined,
        kept: wild ? next() : undefined,
        commission: step.drawsCommission ? next() : undefined,
      })),
    }));
}

/** In the order of `stepArrays`. */
export function stepSeries<T>({ layer, parts }: StepOutcome<T>): T[] {
  const ofLayer = layer ? [layer.ceded, layer.attached, layer.exhausted, layer.reinstated] : [];
  const ofParts = parts.flatMap(({ recoveries, kept, commission }) => [recoveries, kept, commission]);
  return [...ofLayer, ...ofParts.filter((series) => series !== undefined)];
}
