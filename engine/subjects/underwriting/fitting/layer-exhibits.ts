import { chart, type ColumnSpec, orReason, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { range, ratio } from '#engine/foundation/numerics/arrays.ts';
import type { PricedLayer } from './burning-cost.ts';
import { type Fit, titleOf } from './sizes.ts';

const priceCell = (price: number | null): Cell => orReason(price, 'the mean claim does not exist');

function byYear(layers: PricedLayer[]): Exhibit[] {
  const years = layers[0].years.map(({ year }) => String(year));
  if (years.length === 0) return [];
  const columns = layers.map((layer): ColumnSpec<number> => [
    layer.name,
    'amount',
    (y) => layer.years[y]?.loss ?? layer.burningCost,
  ]);
  return [
    table(
      'Layer losses by year',
      range(years.length),
      [['Year', 'text', (y) => years[y] ?? 'Burning cost'], ...columns],
      {
        total: years.length,
        note: 'At next year’s prices and exposure. The burning cost weights the years by their exposure.',
      },
    ),
    chart(
      'Layer losses by year, against the model’s price',
      ['Year', 'text'],
      ['Loss', 'amount'],
      layers.flatMap((layer, colour) => [
        series(layer.name, 'bar', years, String, (_, y) => layer.years[y].loss, { colour }),
        layer.modelPrice !== null &&
          series(`${layer.name}, model`, 'dashed', years, String, () => layer.modelPrice, { colour, quiet: true }),
      ]),
      { note: 'A dashed line is the model’s price of the layer of its colour.' },
    ),
  ];
}

export function layerSection(layers: PricedLayer[], fits: Fit[]): Section {
  if (layers.length === 0) return section('Layers');
  return section(
    'Layers',
    table(
      'Layer prices',
      layers,
      [
        ['Layer', 'text', (layer) => layer.name],
        ['Claims', 'count', (layer) => layer.claims],
        ['Burning cost', 'amount', (layer) => layer.burningCost],
        [
          'Standard error',
          'amount',
          (layer) => (layer.claims ? layer.standardError : orReason(null, 'no claim reached the layer')),
        ],
        ['Model’s price', 'amount', (layer) => priceCell(layer.modelPrice)],
        ['Loss on line', 'percent', (layer) => (layer.limit === undefined ? '' : ratio(layer.modelPrice, layer.limit))],
      ],
      {
        note: `Expected losses of a year, before any loading. The model is the best fit, ${titleOf(fits[0].severity)}; the loss on line is its price over the limit.`,
      },
    ),
    table('The model’s price under each fit', fits, [
      ['Distribution', 'text', (fit) => titleOf(fit.severity)],
      ...layers.map((layer): ColumnSpec<Fit> => [layer.name, 'amount', (_, k) => priceCell(layer.modelPrices[k])]),
    ]),
    ...byYear(layers),
  );
}
