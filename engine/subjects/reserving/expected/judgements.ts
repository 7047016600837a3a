import type { Path } from '#engine/foundation/documents/input-error.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { shapeOf } from '#engine/foundation/triangle/shape.ts';
import type { ExpectedInput } from './schema.ts';

export function expectedJudgements(
  { rateChanges = [], derivedLossRatio: derived }: ExpectedInput,
  labels: string[],
): { text: string; reason?: string; paths: Path[] }[] {
  return present([
    ...rateChanges.map(({ date, change, comment }, k) => ({
      text: `Rate change of ${percentText(change)} from ${dateText(date)}`,
      reason: comment,
      paths: [['rateChanges', k]],
    })),
    derived && {
      text: `Expected loss ratio from ${listText(
        derived.origins.map(({ origin }) => labels[origin]),
        4,
      )}`,
      reason: derived.comment,
      paths: [['derivedLossRatio']],
    },
    derived?.trend
      ? {
          text: `Loss ratio trend of ${percentText(derived.trend)} a year`,
          reason: derived.comment,
          paths: [['derivedLossRatio', 'trend']],
        }
      : undefined,
  ]);
}

/** Rate changes keep their dates, and mature origins their labels. `tell` records what is not simply kept. */
export function carriedExpected(
  { rateChanges, derivedLossRatio: derived, triangle }: ExpectedInput & { triangle: Triangle },
  next: Triangle,
  tell: (place: string, outcome: 'changed' | 'lost', becomes: string) => void,
): ExpectedInput {
  if (!next.firstPeriod)
    rateChanges?.forEach((_, k) => tell(`rateChanges.${k}`, 'lost', 'The new triangle has no calendar'));
  const kept = { rateChanges: next.firstPeriod ? rateChanges : undefined };
  if (!derived) return kept;
  const [from, to] = [triangle, next].map((own) => shapeOf(own).labels);
  const labels = derived.origins.map(({ origin }) => from[origin]);
  const origins = labels.filter((label) => to.includes(label)).map((label) => ({ origin: to.indexOf(label) }));
  const gone = listText(labels.filter((label) => !to.includes(label)));
  if (origins.length === 0) {
    for (const place of ['derivedLossRatio', 'derivedLossRatio.trend'])
      tell(place, 'lost', `The new triangle lacks ${gone}`);
    return { ...kept, derivedLossRatio: undefined };
  }
  if (gone) tell('derivedLossRatio', 'changed', `Without ${gone}, which the new triangle lacks`);
  return { ...kept, derivedLossRatio: { ...derived, origins } };
}
