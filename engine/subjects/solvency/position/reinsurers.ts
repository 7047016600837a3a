import { checkSumsToOne, within } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { UNRATED } from '../constants.ts';
import { type Exposure, probabilityOf } from '../default/counterparties.ts';
import type { SolvencyInput } from './schema.ts';

/** A cover whose own relief is known has a `reliefShare` apart from its share of the recoverables. */
export type Panel = (NonNullable<SolvencyInput['reinsurers']>[number] & { reliefShare?: number })[];

/** Until they are named, they are one unrated company, which is the law's worst case. */
export function panelOf({ reinsurers }: Pick<SolvencyInput, 'reinsurers'>): Panel {
  if (!reinsurers?.length) return [{ name: 'Reinsurers not yet named', share: 1, probability: UNRATED.other }];
  checkSumsToOne(
    reinsurers.map(({ share }) => share),
    ['reinsurers'],
    'the reinsurers’ shares',
  );
  return reinsurers;
}

export function defaultProbabilityOf(panel: Panel): number {
  return sumBy(panel, (own, k) => own.share * within(['reinsurers', k], () => probabilityOf(own)));
}

/** Art. 107 shares the relief among the reinsurers as the recoverables are shared. */
export function exposuresTo(panel: Panel, recoverables: number, relief: number): Exposure[] {
  if (recoverables <= 0 && relief <= 0) return [];
  return panel.map(({ share, reliefShare = share, ...own }) => ({
    ...own,
    recoverables: share * Math.max(0, recoverables),
    riskMitigation: reliefShare * relief,
  }));
}
