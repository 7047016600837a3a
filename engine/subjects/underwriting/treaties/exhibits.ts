import { chart, orReason, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Chart, Series, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { largest } from '#engine/foundation/numerics/arrays.ts';
import type { LayerResult } from './layer-results.ts';
import type { Treaty } from './schema.ts';

type Drawn = Pick<LayerResult, 'line' | 'retention' | 'limit' | 'share'>;

function layerName({ retention, limit, share }: Omit<Drawn, 'line'>): string {
  return `${share < 1 ? `${percentText(share)} of ` : ''}${limit === null ? 'unlimited' : amountText(limit)} xs ${amountText(retention)}`;
}

const PREFIXES = { 'excess-of-loss': '', 'per-event': 'Per event ', 'stop-loss': 'Stop loss ' };

/** As on its slip, after its lines. */
export function treatyName(treaty: Treaty): string {
  const lines = treaty.line ?? treaty.lines?.join(' + ') ?? 'All lines';
  if (treaty.type === 'quota-share') return `${lines}: Quota share ${percentText(1 - treaty.retention)}`;
  const { type, retention, limit = null, share = 1 } = treaty;
  return `${lines}: ${PREFIXES[type]}${layerName({ retention, limit, share })}`;
}

export function towerChart(layers: Drawn[]): Chart | undefined {
  if (layers.length === 0) return undefined;
  const top = 1.4 * largest(layers.map(({ retention, limit }) => retention + (limit ?? 0))) || 1;
  const towers = [...Map.groupBy(layers, (layer) => layer.line)].map(([line, own]) => ({
    line,
    own: own.toSorted((a, b) => a.retention - b.retention),
  }));
  const storeys = Array.from({ length: largest(towers.map(({ own }) => own.length)) }, (_, k): Series => {
    const built = towers.filter(({ own }) => own[k]);
    return series(
      `Layer ${k + 1}`,
      'bar',
      built,
      ({ line }) => line,
      ({ own }) => (own[k].limit === null ? top : own[k].retention + own[k].limit),
      {
        base: built.map(({ own }) => own[k].retention),
        labels: built.map(({ own }) => layerName(own[k])),
        colour: k % 7,
      },
    );
  });
  const retained = series(
    'Retained',
    'bar',
    towers,
    ({ line }) => line,
    ({ own }) => own[0].retention,
    { colour: 7, base: towers.map(() => 0) },
  );
  const note = layers.some(({ limit }) => limit === null)
    ? 'An unlimited layer is drawn to the top of the chart.'
    : undefined;
  return chart('Per-claim tower', ['Line', 'text'], ['Claim size', 'amount'], [retained, ...storeys], {
    stacked: true,
    note,
  });
}

export function layerTable(layers: LayerResult[]): Table {
  return table(
    'Layers',
    layers,
    [
      ['Line', 'text', (layer) => layer.line],
      ['Layer', 'text', (layer) => PREFIXES[layer.type] + layerName(layer)],
      ['Premium', 'amount', (layer) => layer.premium],
      layers.some((layer) => layer.reinstatementPremium) && [
        'Expected reinstatements',
        'amount',
        (layer) => layer.reinstatementPremium,
      ],
      ['Expected loss', 'amount', (layer) => layer.expectedLoss],
      ['Rate on line', 'percent', (layer) => orReason(layer.rateOnLine, 'the layer is unlimited')],
      ['Attaches', 'percent', (layer) => layer.attachmentProbability],
      ['Exhausts', 'percent', (layer) => orReason(layer.exhaustionProbability, 'the layer is unlimited')],
    ],
    {
      note: 'Amounts are after any index clause. Chances are for one year. A layer without an annual cap is exhausted when one claim or event goes through its top or, under an aggregate deductible, when it has paid one whole limit.',
    },
  );
}
