import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { severityOf } from '../claims/distributions.ts';
import { expenseCumulants, type Line } from '../lines/line.ts';
import { exposedShare } from '../lines/own-claims.ts';
import { expectedNet, expectedPremium } from '../treaties/expected-net.ts';
import type { StopLoss } from '../treaties/programme.ts';
import { reinstatementDoubt } from '../treaties/reinstatements.ts';
import { isLayer, type LayerStep, type Part, type Step } from '../treaties/steps.ts';
import type { LinePlan } from './gross-years.ts';
import type { PremiumParameters } from './model.ts';
import type { Book } from './plan.ts';

/** A reinsurer whose expected claims and commission exceed its premium by more than this would hardly write the treaty. */
const MOST_GENEROUS = 1.1;

function priceDoubt(layer: StopLoss): string | false {
  const { loading, share, limit, expectedLoss, expectedLossError = 0 } = layer;
  const cost = expectedPremium(layer);
  const price = `costs ${amountText(cost)}${cost === layer.premium ? '' : ' with its expected reinstatements'}`;
  if (loading) return false;
  if (cost < 0.99 * expectedLoss - 3 * expectedLossError)
    return `${price}, below its expected recoveries of ${amountText(expectedLoss)}, so it seems to make money. The reinsurer sees the claims differently, or a figure is mistyped.`;
  return (
    layer.premium > share * limit &&
    cost > 2 * expectedLoss &&
    `${price}, more than its limit, for expected recoveries of ${amountText(expectedLoss)}. Retention and limit are amounts, not ratios.`
  );
}

function coverDoubt(name: string, layer: StopLoss & { reinstatements?: number[] }): string | false {
  const doubt = reinstatementDoubt(layer.reinstatements) || priceDoubt(layer);
  return doubt && `the cover of ${name} above ${amountText(layer.retention)} ${doubt}`;
}

const namesOf = (lines: readonly Line[]): string => listText(lines.map(({ name }) => name));

function quotaDoubt(lines: Line[], cededRatio: number): string | false {
  const costs = sumBy(lines, (line) => line.claims.mean + expenseCumulants(line).mean);
  return (
    cededRatio > MOST_GENEROUS * Math.max(1, costs / sumBy(lines, ({ premium }) => premium)) &&
    `the quota share of ${namesOf(lines)} returns ${percentText(cededRatio)} of its premium in claims and commission, so it seems to make money.`
  );
}

/** Where a per-claim layer reaches claims whose sizes are not drawn. */
function reachDoubt(line: LinePlan, step: LayerStep, part: Part): string | false {
  const { name, attritional, large } = line;
  if (!attritional?.mean) return false;
  const cover = `the cover of ${name} above ${amountText(step.retention)}`;
  const covers = part.covers?.map(({ cover: c, slope }) => ({ ...line.covers[c], slope })) ?? [];
  if (attritional.severity)
    return (
      step.share * attritional.mean * exposedShare(line, covers) > 0.05 * part.weight * step.expectedLoss &&
      `${cover} takes a fixed share of the attritional amount, so its recoveries vary too little. Give the claims that reach it as large claims.`
    );
  const smallestLarge = large ? severityOf(large.severity).inverseSurvival(1 - 1e-9) : 0;
  return (
    (covers[0] ?? step).retention < 0.95 * smallestLarge &&
    `${cover} starts below the smallest large claim, ${amountText(smallestLarge)}. Smaller claims have no sizes here, so it recovers nothing on them.`
  );
}

function stepDoubts(step: Step, all: LinePlan[]): (string | false)[] {
  const lines = step.parts.map(({ line }) => all[line]);
  const { premium, commission, recoveries } = step.flows;
  if (!isLayer(step)) return [premium > 0 && quotaDoubt(lines, (recoveries + commission) / premium)];
  const reaches = step.type === 'excess-of-loss' ? step.parts.map((part, k) => reachDoubt(lines[k], step, part)) : [];
  return [coverDoubt(namesOf(lines), step), ...reaches];
}

function programmeDoubts({ lines, inurings }: PremiumParameters, l: number, p: number): string[] {
  const [line, programme] = [lines[l], lines[l].programmes[p]];
  const { quotaShare, layers, stopLosses, inured } = programme;
  const inuring = inured && inurings[inured.inuring];
  return present([
    expectedNet(line, programme).premium < 0 && `the reinsurance of ${line.name} costs more than its premium.`,
    quotaShare &&
      quotaShare.retention < 1 &&
      quotaDoubt([line], line.claims.mean / line.premium + quotaShare.expectedRate),
    ...[...layers, ...stopLosses].map((layer) => coverDoubt(line.name, layer)),
    ...(inuring?.members[0].line === l ? inuring.stages.flat().flatMap((step) => stepDoubts(step, lines)) : []),
  ]);
}

/** What any analysis of a portfolio has to say of its lines and prices. */
export function bookWarnings(parameters: PremiumParameters, book: Pick<Book, 'strategies'>): Warning[] {
  const { lines, strategies } = parameters;
  const wild = lines.filter(({ claims }) => claims.variance === Infinity).map(({ name }) => name);
  return present([
    wild.length > 0 &&
      checkThis(
        `The variance of claims does not exist for ${listText(wild)}, so simulated means, TVaR and their sampling errors are unreliable. Quantiles are not affected; a policy limit gives it one.`,
        'TVaR',
        'Simulated mean',
      ),
    ...(book.strategies ?? []).flatMap(({ name }, s) =>
      lines
        .flatMap((_, l) => programmeDoubts(parameters, l, strategies[s + 1][l]))
        .map((doubt) => checkThis(`${name}: ${doubt}`, name)),
    ),
  ]);
}
