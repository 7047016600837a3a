import { chart, orReason, section, series, table } from '../exhibits/build.ts';
import type { Chart, Section, Series, Table } from '../exhibits/exhibit.ts';
import { amountText, percentText } from '../exhibits/format.ts';
import { largest } from '../numerics/arrays.ts';
import type { StrategyResult } from '../premium/premium-risk.ts';
import type { LayerResult, Position } from '../premium/results.ts';
import { densityChart, exceedanceChart } from '../simulation/exhibits.ts';
import type { Histogram } from '../simulation/sample.ts';

type Drawn = Pick<LayerResult, 'line' | 'retention' | 'limit' | 'share'>;

function layerName({ retention, limit, share }: Drawn): string {
  return `${share < 1 ? `${percentText(share)} of ` : ''}${limit === null ? 'unlimited' : amountText(limit)} xs ${amountText(retention)}`;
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
      ['Layer', 'text', (layer) => (layer.type === 'stop-loss' ? 'Stop loss ' : '') + layerName(layer)],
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
      note: 'Chances are for one year. A layer without an annual cap is exhausted when one claim goes through its top.',
    },
  );
}

export function comparisonSection(gross: Position, strategies: StrategyResult[], levels: number[]): Section {
  const all: (Position & Partial<StrategyResult>)[] = [gross, ...strategies];
  const curves = all.map(({ name, total }): [string, Histogram] => [name, total.histogram]);
  const at = percentText(levels[0]);
  return section(
    'Comparison',
    ...levels.flatMap((level, k) => [
      table(`Capital by strategy at ${percentText(level)}`, all, [
        ['Strategy', 'text', (s) => s.name],
        ['SCR', 'amount', (s) => s.total.scr[k]],
        ['Sampling error', 'amount', (s) => s.total.scrError[k]],
        ['SCR ratio', 'percent', (s) => s.total.scrRatio[k]],
        ['TVaR', 'amount', (s) => s.total.tvar[k]],
        ['Return on SCR', 'percent', (s) => orReason(s.total.returnOnCapital[k], 'no capital is needed')],
      ]),
      table(
        `Cost against relief at ${percentText(level)}`,
        all,
        [
          ['Strategy', 'text', (s) => s.name],
          ['Expected result', 'amount', (s) => s.total.expectedResult],
          ['Capital saved', 'amount', (s) => s.capitalSaved?.[k] ?? ''],
          ['Profit given up', 'amount', (s) => s.profitGivenUp ?? ''],
          [
            'Cost of relief',
            'percent',
            (s) => (s.costOfRelief ? orReason(s.costOfRelief[k], 'no capital is saved') : ''),
          ],
        ],
        {
          note: 'The cost of relief is profit given up over capital saved: a programme pays when it is below your cost of capital.',
        },
      ),
    ]),
    chart(
      `Risk against return at ${at}`,
      ['SCR', 'amount'],
      ['Expected result', 'amount'],
      all.map((s) =>
        series(
          s.name,
          'points',
          [s],
          ({ total }) => total.scr[0],
          ({ total }) => total.expectedResult,
        ),
      ),
    ),
    chart(
      `SCR and TVaR at ${at}`,
      ['Strategy', 'text'],
      ['Capital', 'amount'],
      [
        series(
          'SCR',
          'bar',
          all,
          (s) => s.name,
          (s) => s.total.scr[0],
        ),
        series(
          'TVaR',
          'bar',
          all,
          (s) => s.name,
          (s) => s.total.tvar[0],
        ),
      ],
    ),
    densityChart('Distribution of the total loss', 'Underwriting loss', curves),
    exceedanceChart('Exceedance of the total loss', 'Underwriting loss', curves),
  );
}
