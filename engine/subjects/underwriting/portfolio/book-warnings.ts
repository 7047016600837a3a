import { checkThis, ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import type { Line } from '../lines/line.ts';
import { expectedNet, expectedPremium } from '../treaties/expected-net.ts';
import type { Programme } from '../treaties/programme.ts';
import type { PremiumParameters } from './model.ts';
import type { Book } from './plan.ts';

function programmeWarnings(line: Line, programme: Programme): Warning[] {
  const underpriced = [...programme.layers, ...programme.stopLosses].filter(
    (layer) =>
      !layer.loading && expectedPremium(layer) < 0.99 * layer.expectedLoss - 3 * (layer.expectedLossError ?? 0),
  );
  return present([
    expectedNet(line, programme).premium < 0 &&
      checkThis(`the reinsurance of ${line.name} costs more than its premium.`),
    ...underpriced.map((layer) =>
      checkThis(
        `the cover of ${line.name} above ${amountText(layer.retention)} is quoted at ${amountText(expectedPremium(layer))}, below its expected recoveries of ${amountText(layer.expectedLoss)}, so it seems to make money. The reinsurer sees the claims differently, or a figure is mistyped.`,
        'Expected result',
        'Profit given up',
        'Cost of relief',
      ),
    ),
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
      ofPart(
        name,
        lines.flatMap((line, l) => programmeWarnings(line, line.programmes[strategies[s + 1][l]])),
      ),
    ),
  ]);
}
