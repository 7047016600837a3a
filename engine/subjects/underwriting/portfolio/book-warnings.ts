import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { expenseCumulants, type Line } from '../lines/line.ts';
import { expectedNet, expectedPremium } from '../treaties/expected-net.ts';
import type { Layer, Programme, StopLoss } from '../treaties/programme.ts';
import type { PremiumParameters } from './model.ts';
import type { Book } from './plan.ts';

/** A reinsurer whose expected claims and commission exceed its premium by more than this would hardly write the treaty. */
const MOST_GENEROUS = 1.1;

function priceDoubt(layer: Layer | StopLoss): string | false {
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

function programmeDoubts(line: Line, programme: Programme): string[] {
  const { quotaShare, layers, stopLosses } = programme;
  const cededRatio =
    quotaShare && quotaShare.retention < 1 ? line.claims.mean / line.premium + quotaShare.expectedRate : 0;
  const ownRatio = (line.claims.mean + expenseCumulants(line).mean) / line.premium;
  return present([
    expectedNet(line, programme).premium < 0 && `the reinsurance of ${line.name} costs more than its premium.`,
    cededRatio > MOST_GENEROUS * Math.max(1, ownRatio) &&
      `the quota share of ${line.name} returns ${percentText(cededRatio)} of its premium in claims and commission, so it seems to make money.`,
    ...[...layers, ...stopLosses].map((layer) => {
      const doubt = priceDoubt(layer);
      return doubt && `the cover of ${line.name} above ${amountText(layer.retention)} ${doubt}`;
    }),
  ]);
}

/** What any analysis of a portfolio has to say of its lines and prices. */
export function bookWarnings({ lines, strategies }: PremiumParameters, book: Pick<Book, 'strategies'>): Warning[] {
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
        .flatMap((line, l) => programmeDoubts(line, line.programmes[strategies[s + 1][l]]))
        .map((doubt) => checkThis(`${name}: ${doubt}`, name)),
    ),
  ]);
}
