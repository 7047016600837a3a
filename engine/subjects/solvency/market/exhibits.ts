import { chart, type ColumnSpec, present, series, table, waterfall } from '#engine/foundation/exhibits/build.ts';
import type { Exhibit } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Branch, entered, node } from '../branches.ts';
import { type Risk, RISKS } from './aggregation.ts';
import { CLASSES, type EquityType } from './classes.ts';
import type { Cost } from './costliest.ts';
import { netLoss } from './interest.ts';
import type { Market } from './market.ts';
import { PROPERTY_SHOCK } from './rules.ts';
import type { Direction } from './shocked-rates.ts';

type Figures = Omit<Market, 'warnings'>;

const RISK_NAMES: Record<Risk, string> = {
  interest: 'Interest rates',
  equity: 'Equity',
  property: 'Property',
  spread: 'Spread',
  concentration: 'Concentration',
  currency: 'Currency',
};
export const SCENARIOS: Record<Direction, string> = { up: 'Rates rise', down: 'Rates fall' };
const EQUITY_NAMES: [EquityType, string][] = [
  ['type1', 'Type 1'],
  ['type2', 'Type 2'],
  ['infrastructure', 'Infrastructure'],
  ['infrastructureCorporate', 'Infrastructure corporate'],
];

/** The same rows under every regime, so that two can stand side by side. */
export function marketBranches(result: Figures): Branch[] {
  const { interest, equity, spread, concentration, currency } = result;
  const scenario = (way: Direction): Branch[] =>
    node(SCENARIOS[way], interest[way], way === interest.direction ? 'Binds' : 'Does not bind');
  const adjustment =
    equity.symmetricAdjustment === null
      ? ''
      : `, with a symmetric adjustment of ${percentText(equity.symmetricAdjustment)}`;
  return node(
    'Market',
    result.scr,
    `Art. 164, with the correlations for a ${interest.direction === 'up' ? 'rise' : 'fall'} in rates`,
    node(
      RISK_NAMES.interest,
      interest.scr,
      'Art. 165–167, on assets and liabilities',
      scenario('up'),
      scenario('down'),
    ),
    node(
      RISK_NAMES.equity,
      equity.scr,
      `Art. 168–172${adjustment}`,
      ...EQUITY_NAMES.filter(([type]) => equity[type].value > 0).map(([type, name]) =>
        node(name, equity[type].loss, `${percentText(equity[type].loss / equity[type].value)} of their value`),
      ),
    ),
    node(RISK_NAMES.property, result.property.scr, `Art. 174: ${percentText(PROPERTY_SHOCK)} of its value`),
    node(
      RISK_NAMES.spread,
      spread.scr,
      'Art. 175–180',
      ...(spread.entered
        ? [
            node('Bonds, loans and deposits', spread.bonds, 'Art. 176 and 180'),
            entered('Securitisations and credit derivatives', spread.entered),
          ]
        : []),
    ),
    node(RISK_NAMES.concentration, concentration.scr, 'Art. 182–187'),
    node(
      RISK_NAMES.currency,
      currency.scr,
      'Art. 188',
      ...currency.currencies.map((own) =>
        node(
          own.currency,
          own.charge,
          `${percentText(own.shock)} of net ${own.assets < own.liabilities ? 'liabilities' : 'assets'}`,
        ),
      ),
    ),
    node('Diversification', 0 - result.diversification, 'Art. 164'),
  );
}

function costExhibits({ costliest: { holdings, issuers }, scr }: Figures): Exhibit[] {
  if (holdings.length === 0) return [];
  const columns: ColumnSpec<Cost>[] = [
    ['Value', 'amount', (own) => own.value],
    ['Contribution', 'amount', (own) => own.contribution],
    ['Of its value', 'percent', (own) => ratio(own.contribution, own.value)],
    ['Of market risk', 'percent', (own) => ratio(own.contribution, scr)],
  ];
  const note =
    'Contributions are after diversification. With those of the liabilities and any entered charge, all of them add up to market risk.';
  return [
    table(
      'Holdings that cost the most',
      holdings,
      [['Holding', 'text', (own) => own.name], ['Class', 'text', (own) => CLASSES[own.class].label], ...columns],
      { note },
    ),
    table('Issuers that cost the most', issuers, [['Issuer', 'text', (own) => own.name], ...columns]),
  ];
}

function interestExhibits({ interest: { currencies, curve } }: Figures): Exhibit[] {
  if (!sumBy(currencies, (own) => own.assets + Math.abs(own.liabilities))) return [];
  const ways = ['up', 'down'] as const;
  const line = (name: string, mark: 'line' | 'dashed', rates: number[]): ReturnType<typeof series> =>
    series(
      name,
      mark,
      rates,
      (_, k) => k + 1,
      (rate) => rate,
    );
  return [
    table(
      'Loss from interest rates',
      currencies.flatMap((own) => ways.map((way) => ({ ...own, way, loss: own[way] }))),
      [
        ['Scenario', 'text', ({ currency, way }) => SCENARIOS[way] + (currencies.length > 1 ? `, ${currency}` : '')],
        ['Assets', 'amount', (own) => own.assets],
        ['Liabilities', 'amount', (own) => own.liabilities],
        ['Loss on assets', 'amount', ({ loss }) => loss.assets],
        ['Loss on liabilities', 'amount', ({ loss }) => loss.liabilities],
        ['Net loss', 'amount', ({ loss }) => netLoss(loss)],
      ],
      { note: 'A gain is negative. One currency’s gain does not offset another’s loss.' },
    ),
    chart(
      'Spot rates and their shocks',
      ['Years', 'count'],
      ['Rate', 'percent'],
      [line('Today', 'line', curve.base), ...ways.map((way) => line(SCENARIOS[way], 'dashed', curve[way]))],
    ),
  ];
}

export function marketExhibits(result: Figures): Exhibit[] {
  const { names, count, assets } = result.concentration;
  const steps = RISKS.map((risk): [string, number] => [RISK_NAMES[risk], result[risk].scr]);
  return present<Exhibit>([
    waterfall('From the six risks to market risk', 'Capital', [
      ...steps,
      ['Diversification', 0 - result.diversification],
      ['Market', result.scr, true],
    ]),
    ...costExhibits(result),
    ...interestExhibits(result),
    count > 0 &&
      table(
        'Concentrations',
        names,
        [
          ['Name', 'text', ({ name, group }) => (group === 'covered' ? `${name}, covered bonds` : name)],
          ['Exposure', 'amount', (own) => own.exposure],
          ['Step', 'count', (own) => own.step ?? ''],
          ['Of assets', 'percent', (own) => own.exposure / assets],
          ['Threshold', 'percent', (own) => own.threshold],
          ['Factor', 'percent', (own) => own.factor],
          ['Charge', 'amount', (own) => own.charge],
        ],
        {
          note: `Assets are all holdings but cash.${count > names.length ? ` These are the largest of ${count} charges.` : ''}`,
        },
      ),
  ]);
}
