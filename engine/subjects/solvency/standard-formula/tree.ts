import { present, waterfall } from '#engine/foundation/exhibits/build.ts';
import type { Chart } from '#engine/foundation/exhibits/exhibit.ts';
import { SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import { type Branch, entered, node, ratioLeaf } from '../branches.ts';
import type { Formula } from './formula.ts';
import type { PremiumReserve } from './premium-reserve.ts';
import type { FormulaInput } from './schema.ts';

/** The charge is set by `article`, and its volume and σ by the next two: from 115 for non-life, and 146 for health. */
function premiumReserveBranch({ scr, volume, sigma, segments }: PremiumReserve, article: number): Branch[] {
  const each = segments.map((own) =>
    node(
      SEGMENT_NAMES[own.segment],
      own.scr,
      '3 σ V, alone',
      node(
        'Volume',
        own.volume,
        '(premium + reserve) × (0.75 + 0.25 DIV)',
        node('Premium volume', own.premiumVolume, `Art. ${article + 1}(3)`),
        node('Reserve volume', own.reserveVolume, `Art. ${article + 1}(6)`),
        ratioLeaf('Geographical concentration, DIV', own.diversification, 'Annex III'),
      ),
      ratioLeaf('σ', own.sigma, 'Premium and reserve, correlated at 0.5'),
      ratioLeaf('Premium σ', own.premiumSigma, 'After the non-proportional factor'),
      ratioLeaf('Non-proportional factor', own.nonProportionalFactor, `Art. ${article + 2}(3)`),
      ratioLeaf('Reserve σ', own.reserveSigma, `Art. ${article + 2}(2)`),
    ),
  );
  return node(
    'Premium and reserve',
    scr,
    `3 σ V, Art. ${article}`,
    node('Volume', volume, 'Sum of the segments'),
    ratioLeaf('σ', sigma, 'Segments joined by their correlations'),
    ...each,
  );
}

/** Branches that take the place of entered charges. */
export type Computed = Partial<
  Record<'market' | 'catastrophe' | 'lapse' | 'healthLapse' | 'intangibles' | 'counterparties' | 'floor', Branch[]>
>;

export type TreeInput = Pick<
  FormulaInput,
  | 'catastrophe'
  | 'lapse'
  | 'healthLapse'
  | 'healthSimilarToLife'
  | 'healthCatastrophe'
  | 'overdueReceivables'
  | 'otherReceivables'
  | 'market'
  | 'life'
  | 'intangibles'
  | 'lossAbsorbency'
  | 'capitalAddOn'
  | 'absoluteFloor'
>;

/** The SCR and the MCR, each opening to the inputs of its formula. */
export function formulaTree(formula: Omit<Formula, 'warnings'>, input: TreeInput, computed: Computed = {}): Branch[] {
  const { nonLife, health, counterpartyDefault: credit, operational, minimum } = formula;
  const { typeOne } = credit;
  const basic = node(
    'Basic SCR',
    formula.bscr,
    'Directive, Annex IV',
    node(
      'Non-life underwriting',
      nonLife.scr,
      'Art. 114',
      premiumReserveBranch(nonLife.premiumReserve, 115),
      computed.catastrophe ?? entered('Catastrophe', input.catastrophe),
      computed.lapse ?? entered('Lapse', input.lapse),
    ),
    node(
      'Health underwriting',
      health.scr,
      'Art. 144',
      node(
        'Not similar to life',
        health.notSimilarToLife,
        'Art. 145',
        premiumReserveBranch(health.premiumReserve, 146),
        computed.healthLapse ?? entered('Lapse', input.healthLapse),
      ),
      entered('Similar to life', input.healthSimilarToLife),
      entered('Catastrophe', input.healthCatastrophe),
    ),
    node(
      'Counterparty default',
      credit.scr,
      'Art. 189: the types correlated at 0.75',
      node(
        'Type 1',
        typeOne.scr,
        `Art. 200: ${typeOne.multiplier ? `${typeOne.multiplier} standard deviations` : 'the whole loss'}`,
        node('Standard deviation', typeOne.sd, 'Art. 201'),
        node('Total loss given default', typeOne.totalLoss, 'Art. 192', computed.counterparties ?? []),
      ),
      node(
        'Type 2',
        credit.typeTwo,
        'Art. 202',
        node('Overdue receivables', input.overdueReceivables, 'Charged at 90%'),
        node('Other exposures', input.otherReceivables, 'Charged at 15%'),
      ),
    ),
    computed.market ?? entered('Market', input.market),
    entered('Life', input.life),
    computed.intangibles ?? entered('Intangible assets', input.intangibles),
    node('Diversification', -formula.diversification, 'Between the modules'),
  );
  const running = node(
    'Operational',
    operational.scr,
    'Art. 204: the larger part, at most 30% of the basic SCR',
    node('On premiums', operational.onPremiums, '3%, and again on growth above 20%'),
    node('On provisions', operational.onProvisions, '3%'),
  );
  return [
    ...node(
      'SCR',
      formula.scr,
      'Directive, Art. 103',
      basic,
      running,
      formula.taxAdjustment === undefined
        ? entered('Loss-absorbing adjustment', -input.lossAbsorbency)
        : node('Loss-absorbing adjustment', -formula.taxAdjustment, 'Deferred taxes, Art. 207'),
      input.capitalAddOn ? entered('Capital add-on', input.capitalAddOn) : [],
    ),
    ...node(
      'MCR',
      formula.mcr,
      'Art. 248',
      node('Linear', minimum.linear, 'Art. 250'),
      node('Floor', minimum.floor, '25% of the SCR'),
      node('Cap', minimum.cap, '45% of the SCR'),
      computed.floor ?? entered('Absolute floor', input.absoluteFloor ?? 0),
    ),
  ];
}

export function modulesChart(result: Omit<Formula, 'warnings'>, input: TreeInput): Chart {
  const steps = present<[string, number]>([
    ['Non-life', result.nonLife.scr],
    ['Health', result.health.scr],
    ['Default', result.counterpartyDefault.scr],
    ['Market', input.market],
    ['Life', input.life],
    ['Intangibles', input.intangibles],
    ['Diversification', -result.diversification],
    ['Operational', result.operational.scr],
    ['Adjustment', -(result.taxAdjustment ?? input.lossAbsorbency)],
    ['Add-on', input.capitalAddOn ?? 0],
  ]).filter(([, value]) => value !== 0);
  return waterfall('From the modules to the SCR', 'Capital', [...steps, ['SCR', result.scr, true]]);
}
