import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { largest } from '#engine/foundation/numerics/arrays.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import type { Catastrophe } from '../catastrophe/catastrophe.ts';
import type { Market } from '../market/market.ts';
import { type RegimeName, regimeOf, REGIMES, SHORT_NAMES } from '../regimes.ts';
import type { Formula } from '../standard-formula/formula.ts';
import type { FormulaInput } from '../standard-formula/schema.ts';
import { caveatsOf, type RatioBasis, ruleCaveats, withoutLayers } from './caveats.ts';
import { type Gap, gapsOf, missingParts, unexposedText } from './gaps.ts';
import { type RuleEffect, ruleEffects } from './other-rules.ts';
import { Assessment, type Position, rulesOf } from './position.ts';
import type { Valued } from './provisions.ts';
import type { Compared, SolvencyInput } from './schema.ts';
import { sensitivitiesOf, type Sensitivity } from './sensitivities.ts';

/** A position as it is stored. */
export interface Figures
  extends Omit<Formula, 'warnings'>, Pick<Position, 'balanceSheet' | 'relief' | 'counterparties'> {
  lines: (Valued & { name: string; segment: Segment; riskMargin: number })[];
  marginYears: Position['margin']['years'];
  market?: Omit<Market, 'warnings'>;
  catastrophe?: Omit<Catastrophe, 'warnings'>;
  charges: Omit<FormulaInput, 'counterparties' | 'provisions'>;
}

export interface Solvency extends Figures {
  valuationDate: string;
  isComplete: boolean;
  gaps: Gap[];
  caveats: RatioBasis['caveats'];
  comparison?: Figures & { effects: RuleEffect[] };
  sensitivities: Sensitivity[];
  /** For the next close to take as its prior. */
  basis: NonNullable<SolvencyInput['prior']>;
  warnings: Warning[];
}

function breachWarnings({ formula: { solvencyRatio } }: Position): Warning[] {
  return typeof solvencyRatio === 'number' && solvencyRatio < 1
    ? [
        checkThis(
          'Own funds do not cover the SCR. If the inputs are right, the supervisor must be told at once (Directive, Art. 138).',
          'Solvency ratio',
        ),
      ]
    : [];
}

const withoutWarnings = <T extends { warnings: Warning[] }>({ warnings, ...figures }: T): Omit<T, 'warnings'> =>
  figures;

function figuresOf({
  formula,
  provisions,
  margin,
  market,
  catastrophe,
  charges,
  balanceSheet,
  relief,
  counterparties,
}: Position): Figures {
  const { counterparties: exposures, provisions: summaries, ...given } = charges;
  return {
    ...withoutWarnings(formula),
    riskMargin: margin.riskMargin,
    lines: provisions.map(({ line, netFlows, runOff, ...valued }, k) => ({
      name: line.name,
      ...valued,
      riskMargin: margin.byLine[k],
    })),
    marginYears: margin.years,
    market: market && withoutWarnings(market),
    catastrophe: catastrophe && withoutWarnings(catastrophe),
    ...{ balanceSheet, relief, counterparties, charges: given },
  };
}

export function comparedOf(own: Figures): Compared {
  const { assets, investments, recoverables, bestEstimate, riskMargin } = own.balanceSheet;
  return {
    assets: investments === null ? null : assets - recoverables,
    ...{ recoverables, bestEstimate, riskMargin, ownFunds: own.ownFunds, market: own.charges.market },
    ...{
      default: own.counterpartyDefault.scr,
      nonLife: own.nonLife.scr,
      health: own.health.scr,
      operational: own.operational.scr,
    },
    ...{ tax: own.taxAdjustment ?? 0, scr: own.scr, mcr: own.mcr },
  };
}

const otherRegime = (regime: RegimeName): RegimeName | undefined =>
  regime === 'uk' ? undefined : regime === 'eu-2027' ? 'eu-2020' : 'eu-2027';

function inputWarnings(input: SolvencyInput, position: Position, gaps: Gap[], other?: RegimeName): Warning[] {
  const { provisions } = position;
  const missing = missingParts(gaps);
  const years = largest(provisions.map(({ netFlows }) => netFlows.length));
  const foreign = provisions.filter(
    ({ line: { book } }) =>
      book.currency &&
      !input.currency?.includes(book.currency) &&
      !input.curves?.some(({ currency }) => currency === book.currency),
  );
  const [uncovered, unexposed] = [withoutLayers(position), unexposedText(input, position)];
  return present([
    missing !== '' &&
      checkThis(`The ratios are incomplete. Still missing: ${missing}.`, 'Solvency ratio', 'MCR ratio', 'Under'),
    unexposed !== '' && checkThis(unexposed, 'Solvency ratio', 'SCR', 'Under'),
    years > input.spotRates.length &&
      noteThat(`The curve is extended from ${input.spotRates.length} to ${years} years at its last forward rate.`),
    foreign.length > 0 &&
      checkThis(
        `${listText(foreign.map(({ line }) => line.name))} is in another currency, but discounted on the reporting currency’s curve. Give its own among the other curves.`,
      ),
    uncovered.length > 0 &&
      [input.regime, other].includes('eu-2027') &&
      noteThat(
        `From 2027, the 80% factor on premium risk needs an excess of loss cover. It is not applied to ${listText(uncovered)} unless you tick “Has XL cover”.`,
      ),
    other === 'eu-2027' &&
      years > 20 &&
      noteThat('Both regimes use the one curve. From 2027, EIOPA’s will differ beyond 20 years.'),
  ]);
}

export function solvency(input: SolvencyInput): Solvency {
  const { valuationDate } = input.close;
  if (input.prior && input.prior.valuationDate >= valuationDate) refuse(['prior'], `must be before ${valuationDate}`);
  const { regime, warnings } = regimeOf({ regime: input.regime, valuationDate });
  const [assessment, rules] = [new Assessment(input), rulesOf(regime, valuationDate)];
  const stated = assessment.under(rules);
  const other = input.compareWith ?? otherRegime(regime.name);
  if (other && (other === 'uk') !== (regime.name === 'uk') && input.statutoryUnit !== undefined)
    refuse(['compareWith'], 'the two regimes fix their amounts in different currencies, and only one is given');
  const otherRules = other && other !== regime.name ? rulesOf(REGIMES[other]) : undefined;
  const compared = otherRules && assessment.under(otherRules, stated);
  const [figures, gaps] = [figuresOf(stated), gapsOf(input, stated)];
  const isComplete = gaps.every(({ state }) => state !== 'missing');
  const further = (compared?.warnings ?? []).filter(({ text }) => !stated.warnings.some((same) => same.text === text));
  return {
    valuationDate,
    ...figures,
    isComplete,
    gaps,
    caveats: [...caveatsOf(input, stated, rules), ...(compared ? ruleCaveats(input, compared, otherRules) : [])],
    comparison: compared && { ...figuresOf(compared), effects: ruleEffects(assessment, stated, rules, otherRules) },
    sensitivities: figures.ownFunds === null ? [] : sensitivitiesOf(input, stated, rules),
    basis: { valuationDate, regime: regime.name, isComplete, figures: comparedOf(figures) },
    warnings: [
      ...inputWarnings({ ...input, regime: regime.name }, stated, gaps, other),
      ...breachWarnings(stated),
      ...warnings,
      ...stated.warnings,
      ...ofPart(`Under ${other && SHORT_NAMES[other]}`, further).map((own) => ({
        ...own,
        about: own.level === 'check' ? ['Under'] : undefined,
      })),
    ],
  };
}
