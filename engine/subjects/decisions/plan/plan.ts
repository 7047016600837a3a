import { checkDistinct, refuse, relocated, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import type { Wanted } from '#engine/foundation/simulation/tally.ts';
import { provisionalText, type RatioBasis } from '../../solvency/position/caveats.ts';
import { positionOf, type Stated } from '../../solvency/position/linked.ts';
import { Assessment, rulesOf } from '../../solvency/position/position.ts';
import type { SolvencyInput } from '../../solvency/position/schema.ts';
import { REGIMES, SHORT_NAMES } from '../../solvency/regimes.ts';
import { CHUNK_SIZE } from '../../underwriting/portfolio/model.ts';
import { planBook } from '../../underwriting/portfolio/plan.ts';
import { premiumRisk } from '../../underwriting/portfolio/premium-risk.ts';
import { expectedLosses } from '../../underwriting/portfolio/totals.ts';
import { bearersOf, scenariosText } from '../reinsurance/bearers.ts';
import { coverWarnings } from '../reinsurance/cover-warnings.ts';
import { checkDecision, expenseWarnings } from '../reinsurance/decision.ts';
import { businessOf, outlookOf, renewedLines } from '../reinsurance/renewal.ts';
import { GROSS, portfolioOf, programmeIndex } from '../reinsurance/schema.ts';
import { type Assumptions, assumptionsOf, volatilityWarnings } from './assumptions.ts';
import { lossTo } from './funds.ts';
import { planModel, type PlanParameters, planSeries, type YearSeries } from './model.ts';
import { Projector, type Setting, sizesOf, type YearEnd } from './path.ts';
import type { PlanInput, Stress } from './schema.ts';

export const PLAN_LEVELS = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];

export interface PlanYear extends Omit<YearEnd, 'funds' | 'requirement'> {
  solvencyRatio: number;
  /** The sudden loss, before tax, that takes the ratio to the target, and to 100%. */
  lossToTarget: number;
  lossToBreach: number;
  /** Simulated, at `PLAN_LEVELS`. The close has none. */
  range?: { ownFunds: number[]; ratio: number[]; belowTarget: number; everBelowTarget: number; everBreached: number };
}

export interface Plan extends RatioBasis {
  valuationDate: string;
  programme: string;
  simulations: number;
  assumptions: Assumptions;
  /** From the close. */
  years: PlanYear[];
  stresses: { name: string; ratios: number[]; ownFunds: number[] }[];
  /** The first year's 1-in-200 departure from the plan, from each source alone. */
  sources: { underwriting: number; reserves: number; markets: number };
  warnings: Warning[];
}

/** The programme's place, counted from gross. */
export function checkPlan({ reinsurance, programme, changes = [], years }: PlanInput): number {
  within(['reinsurance'], () => checkDecision(reinsurance));
  if (!reinsurance.solvency)
    refuse(['reinsurance'], 'has no solvency position to start from: link one under its “Decision”');
  checkDistinct(
    changes.map(({ year }) => `Year ${year}`),
    (k) => ['changes', k, 'year'],
  );
  changes.forEach(({ year, growth }, k) => {
    if (year > years) refuse(['changes', k, 'year'], `is beyond the horizon of ${years} years`);
    if (year === 1 && growth !== undefined)
      refuse(['changes', k, 'growth'], 'the first year’s premiums are the lines’ own: change them there');
  });
  const name = programme ?? reinsurance.chosen ?? reinsurance.expiring;
  if (name === undefined && reinsurance.strategies?.length)
    refuse(['programme'], 'choose one, here or under Reinsurance; “Gross” for none');
  return programmeIndex(reinsurance, name ?? GROSS, ['programme']);
}

function yearOf({ funds, requirement, ...end }: YearEnd, target: number, drawn?: YearSeries<Sample>): PlanYear {
  const quantiles = (sample: Sample): number[] => PLAN_LEVELS.map((level) => sample.quantile(level));
  return {
    ...end,
    solvencyRatio: end.ownFunds / end.scr,
    lossToTarget: lossTo(target, funds, requirement),
    lossToBreach: lossTo(1, funds, requirement),
    range: drawn && {
      ownFunds: quantiles(drawn.ownFunds),
      ratio: quantiles(drawn.ratio),
      belowTarget: drawn.belowTarget.mean,
      everBelowTarget: drawn.everBelowTarget.mean,
      everBreached: drawn.everBreached.mean,
    },
  };
}

const changeOfRules = (years: PlanYear[]): PlanYear | undefined =>
  years.find(({ regime }) => regime !== years[0].regime);

function laterCaveats({ input, position }: Stated, years: PlanYear[]): string[] {
  const change = changeOfRules(years);
  if (!change) return [];
  const rules = rulesOf(REGIMES[change.regime], change.date);
  return [
    `From ${dateText(change.date)} the plan follows the ${SHORT_NAMES[change.regime]}.`,
    provisionalText(input, new Assessment(input).under(rules, position), rules),
  ].filter(Boolean);
}

/** The position gives these covers' terms but no price for most, so the plan cannot charge for them. */
function keptCoverText({ reinsurance }: PlanInput, stated: Stated): string[] {
  const kept = bearersOf(reinsurance, stated).filter(({ isKept, line }) => isKept && line !== undefined);
  return kept.length
    ? [
        `The plan’s SCR has the catastrophe covers for ${scenariosText(kept)}, but its results have neither their recoveries nor, unless it is among “Other expenses”, their cost.`,
      ]
    : [];
}

function planWarnings(
  { reinsurance, targetRatio }: PlanInput,
  { stated, business }: Setting,
  years: PlanYear[],
): Warning[] {
  const closed = stated.position.provisions.filter(
    ({ line }) => line.nextYear > 0 && !business.some(({ name }) => name === line.name),
  );
  const change = changeOfRules(years);
  const short = years.slice(1).find(({ solvencyRatio }) => solvencyRatio < targetRatio - 1e-9);
  return present([
    ...stated.warnings,
    ...expenseWarnings(reinsurance).map(({ text }) => checkThis(text)),
    closed.length > 0 &&
      checkThis(
        `The portfolio leaves out ${listText(closed.map(({ line }) => line.name))}, so the plan writes no more of it, and runs its claims off.`,
      ),
    years.some(({ investments }) => investments < 0) &&
      checkThis('The plan runs out of investments, so its later years cannot be relied on.'),
    short && noteThat(`The plan itself is under the target at ${dateText(short.date)}.`),
    change &&
      noteThat(`From ${dateText(change.date)} the SCR and the risk margin follow the ${SHORT_NAMES[change.regime]}.`),
    Boolean(stated.input.adverseDevelopmentCovers?.length) &&
      noteThat('The factor for an adverse development cover is applied at the close only.'),
  ]);
}

export async function capitalPlan(input: PlanInput, runner: Runner): Promise<Plan> {
  const [index, { reinsurance, targetRatio }] = [checkPlan(input), input];
  const { simulations, seed, solvency } = reinsurance;
  const stated = positionOf(solvency as SolvencyInput, input.currency ?? reinsurance.currency, [
    'reinsurance',
    'solvency',
  ]);
  if (stated.position.formula.ownFunds === null)
    refuse(['reinsurance'], 'its solvency position has no assets yet: import the holdings there');
  within(['reinsurance'], () => renewedLines(reinsurance, stated));
  const assumptions = assumptionsOf(input, stated);
  const policy = {
    taxRate: assumptions.taxRate,
    payout: input.payout,
    floor: input.holdsTarget ? targetRatio : undefined,
  };
  const portfolio = portfolioOf(reinsurance);
  runner.stages(2);
  const [risk, whole] = await Promise.resolve()
    .then(async () => [await premiumRisk(portfolio, runner), await planBook(portfolio, true, runner)] as const)
    .catch((error) => Promise.reject(relocated(error, ['reinsurance'])));
  const setting = {
    plan: input,
    stated,
    business: businessOf(risk, reinsurance, index),
    outlook: outlookOf(risk, reinsurance, stated, index),
    assumptions,
    policy,
  };
  const projector = new Projector(setting);
  const ends = projector.path();
  const expectedLoss = expectedLosses(whole)[index];
  const parameters: PlanParameters = {
    book: { ...whole, strategies: [whole.strategies[index]] },
    dividends: range(input.years).map((t) => input.changes?.find(({ year }) => year === t + 1)?.dividend),
    sizes: sizesOf(input),
    reserveCorrelation: input.reserveCorrelation,
    ...{ expectedLoss, ends, assumptions, policy, targetRatio },
  };
  const series: Wanted[] = [];
  planSeries(input.years, (name) =>
    series.push(name === 'source' ? { from: 0.5 } : name === 'ownFunds' || name === 'ratio' ? { from: 0 } : {}),
  );
  const samples = await simulate(
    { model: planModel, parameters, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  ).catch((error) => Promise.reject(relocated(error, ['reinsurance'])));
  let next = 0;
  const drawn = planSeries(input.years, () => samples[next++]);
  const badYear = (years: number): number => drawn.sources.underwriting.quantile(1 - 1 / years) - expectedLoss;
  const stressed = ({ name, returnPeriod, loss = 0, ...shock }: Stress): Plan['stresses'][number] => {
    const path = projector.path({ ...shock, loss: loss + (returnPeriod ? badYear(returnPeriod) : 0) }).slice(1);
    return {
      name,
      ratios: path.map(({ ownFunds, scr }) => ownFunds / scr),
      ownFunds: path.map(({ ownFunds }) => ownFunds),
    };
  };
  const years = ends.map((end, t) => yearOf(end, targetRatio, drawn.years[t - 1]));
  const stresses = input.stresses.map(stressed);
  const programme = [risk.gross, ...risk.strategies][index].name;
  const welcome = input.stresses.filter(({ rates }, k) => !rates && stresses[k].ownFunds[0] > years[1].ownFunds);
  return {
    valuationDate: ends[0].date,
    regime: stated.rules.regime.name,
    caveats: [...stated.caveats, ...keptCoverText(input, stated), ...laterCaveats(stated, years)],
    programme,
    simulations,
    assumptions,
    years,
    stresses,
    sources: {
      underwriting: badYear(200),
      reserves: drawn.sources.reserves.quantile(0.995),
      markets: drawn.sources.markets.quantile(0.995),
    },
    warnings: [
      ...planWarnings(input, setting, years),
      ...coverWarnings(reinsurance, stated, programme),
      ...keptCoverText(input, stated).map((text) =>
        input.otherExpenses ? noteThat(text) : checkThis(text, 'Solvency ratio'),
      ),
      ...volatilityWarnings(input, assumptions),
      ...welcome.map(({ name }) =>
        checkThis(`The stress “${name}” raises own funds. A fall of equities needs a minus sign.`, name),
      ),
      ...thinTailWarnings([0.995], simulations),
    ],
  };
}
