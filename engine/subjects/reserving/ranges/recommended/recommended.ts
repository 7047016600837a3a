import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { type ColumnSpec, present, table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { addSeries, largest, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { byYear, cashFlows } from '../../emergence.ts';
import { CURVE_SCORES, type Evidence, type Forecast, shifted, type Spread } from '../forecast.ts';
import { type Estimate, estimatesOf } from './estimates.ts';
import { noiseOf } from './noise.ts';
import { amountAt, FITTED, type Shape, shapeOfEstimates, spreadOfShape } from './shape.ts';

/** The parts' means are moved to add up to the whole's. Each skews on its own, so they would miss it a little. */
function addingUp(parts: Spread[], whole: number): Spread[] {
  const [gap, size] = [whole - sumBy(parts, ({ mean }) => mean), sumBy(parts, ({ sd }) => sd)];
  return parts.map((part) => shifted(part, size > 0 ? (gap * part.sd) / size : 0));
}

function usablePremium({ premium, main }: Evidence): { premium?: number[]; warnings: Warning[] } {
  const lacking = main.losses.labels.filter((_, i) => !((premium?.[i] ?? 0) > 0));
  if (premium && lacking.length === 0) return { premium: premium as number[], warnings: [] };
  return {
    warnings: premium
      ? [noteThat(`Premiums are not used, since origin ${listText(lacking)} has no positive one.`)]
      : [],
  };
}

function estimatesTable(labels: string[], estimates: Estimate[]): Table {
  const rows = labels.map((origin, i) => ({ origin, reserves: estimates.map(({ reserves }) => reserves[i]) }));
  return table(
    'The estimates behind the range',
    rows,
    [
      ['Origin', 'text', ({ origin }) => origin],
      ...estimates.map(({ name }, k): ColumnSpec<(typeof rows)[number]> => [
        name,
        'amount',
        ({ reserves }) => reserves[k],
      ]),
    ],
    {
      total: { origin: 'Total', reserves: estimates.map(({ reserves }) => sum(reserves)) },
      note: 'Their mean is the median, and the range widens as they part.',
    },
  );
}

export function recommended(evidence: Evidence): Forecast {
  const { main, levels, incurred } = evidence;
  const { premium, warnings } = usablePremium(evidence);
  const [estimates, noise] = [estimatesOf(evidence, premium), noiseOf(main)];
  const shape = (amounts: number[], variance: number): Shape =>
    shapeOfEstimates(amounts, variance, incurred ? 1 : FITTED.paidOnly);
  const whole = shape(
    estimates.map(({ reserves }) => sum(reserves)),
    noise.total,
  );
  const byOrigin = noise.origins.map((variance, i) =>
    shape(
      estimates.map(({ reserves }) => reserves[i]),
      variance,
    ),
  );
  const flows = estimates.map(({ reserves }) => byYear(addSeries(cashFlows(main, reserves)), main.losses.stepMonths));
  const yearly = addSeries(flows).map((_, year) =>
    shape(
      flows.map((own) => own[year] ?? 0),
      noise.cashFlows[year] ?? 0,
    ),
  );
  const total = spreadOfShape(whole, levels);
  const origins = addingUp(
    byOrigin.map((own) => spreadOfShape(own, levels)),
    total.mean,
  );
  // As much of each error emerges in a year as does in Merz and Wüthrich's model. The mean stays.
  const inOneYear = (own: Shape, { mean }: Spread, part: number, all: number): Spread => {
    const spread = spreadOfShape({ ...own, scale: own.scale * Math.min(1, Math.sqrt(ratio(part, all) ?? 1)) }, levels);
    return shifted(spread, mean - spread.mean);
  };
  return {
    total,
    origins,
    curve: CURVE_SCORES.map((score) => amountAt(whole, score)),
    oneYear: {
      total: inOneYear(whole, total, noise.oneYear.total, noise.total),
      origins: byOrigin.map((own, i) => inOneYear(own, origins[i], noise.oneYear.origins[i], noise.origins[i])),
    },
    cashFlows: addingUp(
      yearly.map((own) => spreadOfShape(own, levels)),
      total.mean,
    ),
    working: [estimatesTable(main.losses.labels, estimates)],
    warnings: present([
      whole.scale > Math.abs(whole.median) / 2 &&
        whole.scale > 0.1 * largest(main.losses.origins.map(({ latest }) => Math.abs(latest))) &&
        checkThis(
          'The data says little of this reserve: its range reaches from under nil to about twice its size, or further. Join it to a larger book, or borrow a pattern.',
        ),
      ...warnings,
      ...noise.warnings,
    ]),
  };
}
