import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { largest, range, smallest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, square } from '#engine/foundation/numerics/elementary.ts';
import { ageMonths, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../../chain-ladder.ts';
import type { Evidence, Forecast, Parameter } from '../forecast.ts';
import {
  cellsText,
  checkEnough,
  type Fitted,
  isChosen,
  monthsAt,
  observedOf,
  scaleOf,
  standingsOf,
} from '../likelihood/cells.ts';
import { forecastOf, type Payment } from '../likelihood/prediction.ts';
import { type CurveFit, fitCurve, type Level, type Span } from './fit.ts';
import { type Curve, type Growth, LOGLOGISTIC, type Pair, WEIBULL } from './growth.ts';
import { capeCod, ldf, type Levels, type Method } from './levels.ts';

// Clark (2003): a growth curve fitted to the increments, with the error of the estimate by the delta method.

/** Cash flows are listed for at most this long after the triangle's last age. */
const RUN_OFF_YEARS = 30;
/** Beyond these, a third and nine tenths of the ultimate come from the curve and not from the data. */
const [LARGE_TAIL, LARGEST_TAIL] = [1.5, 10];

interface CurvePayment extends Payment {
  level: Level;
  /** Of the mean, with its level following the curve. */
  slopes: Pair;
}

/** Up to the horizon, or until the youngest origin has a thousandth of its reserve left. */
function yearsListed(growth: Growth, youngest: number, lastAge: number, horizon: number): number {
  const end = Math.min(horizon, Math.max(lastAge, youngest) + 12 * RUN_OFF_YEARS);
  const little = 0.001 * growth(youngest, horizon).share;
  let years = 1;
  while (youngest + 12 * years < end && growth(youngest + 12 * years, horizon).share > little) years++;
  return years;
}

function paymentsOf(
  { losses }: ChainLadder,
  { groups, exposures }: Levels,
  { growth, levels }: CurveFit,
  horizon: number,
): { payments: CurvePayment[]; warnings: Warning[] } {
  const standings = standingsOf(losses);
  const youngest = smallest(groups.flatMap(({ origins }) => origins.map((i) => standings[i].now)));
  const years = yearsListed(growth, youngest, ageMonths(losses, losses.width - 1), horizon);
  const ofOrigin = (origin: number, level: Level): CurvePayment[] => {
    const [{ seen, now }, ultimate] = [standings[origin], level.value * exposures[origin]];
    const start = (year: number): number => (year === 0 ? seen : year === years ? horizon : now + 12 * year);
    return range(years)
      .filter((year) => start(year) < horizon)
      .map((year) => {
        const { share, slopes } = growth(start(year), Math.min(horizon, start(year + 1)));
        const slope = (k: number): number => ultimate * (slopes[k] + share * level.slopes[k]);
        return {
          origin,
          year,
          mean: ultimate * share,
          variance: ultimate * share,
          level,
          slopes: [slope(0), slope(1)],
        };
      });
  };
  return {
    payments: groups.flatMap(({ origins }, g) => origins.flatMap((origin) => ofOrigin(origin, levels[g]))),
    warnings: present([
      youngest + 12 * years < horizon &&
        noteThat(`The last cash flow, of year ${years}, also holds all that the curve pays in later years.`),
    ]),
  };
}

function tailWarnings({ losses, steps, tail }: ChainLadder, curve: Curve, growth: Growth, horizon: number): Warning[] {
  const lastAge = ageMonths(losses, losses.width - 1);
  const factor = growth(0, horizon).share / growth(0, lastAge).share;
  const implied = `${curve.name} curve gives a tail of ${amountText(factor)} after ${lastAge} months`;
  if (!(factor <= LARGEST_TAIL))
    refuse(['triangle'], `the ${implied}, which the data cannot support: set a nearer horizon, or use another model`);
  const chosen = listText(steps.flatMap((step, age) => (isChosen(step) ? stepName(losses, age) : [])));
  return present([
    factor > LARGE_TAIL
      ? checkThis(`The ${implied}, where there is no data to test it. Set a horizon at which development stops.`)
      : horizon > lastAge && noteThat(`The ${implied}.`),
    tail.factor !== 1 &&
      checkThis(
        `The selected tail of ${amountText(tail.factor)} is not used: the curve and its horizon take its place.`,
      ),
    chosen !== '' &&
      checkThis(
        `The factor selected for ${chosen} months is not used, since the curve is fitted to the data. To keep a selected reserve, centre the range on it.`,
      ),
  ]);
}

function parametersOf({ groups }: Levels, { point, levels, varianceOf }: CurveFit, scale: number): Parameter[] {
  const of = (name: string, mean: number, ofLogarithm: number): Parameter => ({
    name,
    mean,
    sd: mean * Math.sqrt(scale * ofLogarithm),
  });
  return [
    of('Shape ω', exp(point[0]), varianceOf([1, 0])),
    of('Scale θ, in months', exp(point[1]), varianceOf([0, 1])),
    ...levels.map(({ value, amount, slopes }, g) => of(groups[g].name, value, 1 / amount + varianceOf(slopes))),
  ];
}

function clark(evidence: Evidence, curve: Curve, method: Method): Forecast {
  const { main, horizonMonths: horizon = Infinity } = evidence;
  const { losses } = main;
  const oldest = largest(standingsOf(losses).map(({ seen }) => seen));
  if (horizon < oldest) refuse(['horizonMonths'], `must be at least ${Math.ceil(oldest)}, the triangle’s last age`);

  const observed = observedOf(main);
  const levels = method(evidence, observed.cells);
  const byOrigin = Map.groupBy(observed.cells, ({ origin }) => origin);
  const spansOf = (i: number): Span[] =>
    (byOrigin.get(i) ?? []).map((cell) => ({
      ...cell,
      from: monthsAt(losses, i, cell.after),
      to: monthsAt(losses, i, cell.age),
      exposure: levels.exposures[i],
    }));
  const groups = levels.groups.map(({ origins }) => origins.flatMap(spansOf));
  checkEnough(groups.flat().length, groups.length + 2);

  const fit = fitCurve(curve, groups, losses.originMonths);
  const cells = groups.flatMap((spans, g) =>
    spans.map((span): Fitted => {
      const fitted = fit.levels[g].value * span.exposure * fit.growth(span.from, span.to).share;
      return { ...span, fitted, misfit: span.actual === 0 ? fitted : square(span.actual - fitted) / fitted };
    }),
  );
  const scale = scaleOf(losses, cells, groups.length + 2);
  const { payments, warnings } = paymentsOf(main, levels, fit, horizon);
  const noted = (test: (cell: Fitted) => boolean, what: string): Warning[] =>
    cells.some(test) ? [noteThat(`The increment of ${cellsText(losses, cells.filter(test))} ${what}.`)] : [];
  return forecastOf(evidence, {
    ...scale,
    cells,
    payments,
    // With its levels profiled out, the inverse information falls into a term for each level and one for the curve.
    estimationVariance: (part) =>
      sumBy(
        [...Map.groupBy(part, ({ level }) => level)],
        ([{ amount }, own]) => square(sumBy(own, ({ mean }) => mean)) / amount,
      ) + fit.varianceOf([sumBy(part, ({ slopes }) => slopes[0]), sumBy(part, ({ slopes }) => slopes[1])]),
    pattern: range(losses.width).map((age) => fit.growth(0, ageMonths(losses, age)).share),
    parameters: parametersOf(levels, fit, scale.scale),
    warnings: [
      ...observed.warnings,
      ...levels.warnings,
      ...noted(({ age, after }) => after < age - 1, 'follows missing cells, and is fitted over their ages too'),
      ...noted(({ actual }) => actual < 0, 'is negative. It stays in the fit, though the curve only rises'),
      ...scale.warnings,
      ...tailWarnings(main, curve, fit.growth, horizon),
      ...warnings,
    ],
  });
}

export const clarkLoglogistic = (evidence: Evidence): Forecast => clark(evidence, LOGLOGISTIC, ldf);
export const clarkWeibull = (evidence: Evidence): Forecast => clark(evidence, WEIBULL, ldf);
export const capeCodLoglogistic = (evidence: Evidence): Forecast => clark(evidence, LOGLOGISTIC, capeCod);
export const capeCodWeibull = (evidence: Evidence): Forecast => clark(evidence, WEIBULL, capeCod);
