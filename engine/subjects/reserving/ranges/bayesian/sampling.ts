import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { clamp, largest, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import { ageMonths, type Shape } from '#engine/foundation/triangle/shape.ts';
import { CURVE_LEVELS, type Evidence, type Forecast, type Spread, spreadOfSample } from '../forecast.ts';
import { WARM_UP } from './chain.ts';
import { mixingOf } from './convergence.ts';
import { type Design, workOf } from './design.ts';
import { bayesianModel, layoutOf } from './model.ts';
import type { SetUp } from './set-up.ts';

const [FEWEST_CHAINS, LONGEST_CHAIN] = [4, 2500];
/** The thresholds of Vehtari and others (2021). */
const [LARGEST_R_HAT, LEAST_EFFECTIVE] = [1.01, 400];
/** Multiplications: about a minute of one core. */
const MOST_WORK = 3e10;
/** The draws of all parameters are kept, twice over, at 8 bytes each. */
const MOST_VALUES = 3e7;
/** A triangle that leaves room for fewer draws than this is too large. */
const FEWEST_DRAWS = 4000;

const chainsFor = (draws: number): number => Math.max(FEWEST_CHAINS, Math.ceil(draws / LONGEST_CHAIN));

function checkSize(design: Design, draws: number, { labels, width }: Shape): void {
  const room = Math.min(
    MOST_WORK / workOf(design) / (1 + WARM_UP / LONGEST_CHAIN),
    MOST_VALUES / layoutOf(design).count,
  );
  const size = `${labels.length} origins and ${width} ages`;
  if (room < FEWEST_DRAWS)
    refuse(['triangle'], `${size} are too many for this model to sample. Regroup the triangle into longer periods`);
  if (draws > room)
    refuse(
      ['simulations'],
      `with ${size}, this model has time and memory for ${amountText(Math.floor(room / 1000) * 1000)} draws. Use no more, or regroup the triangle into longer periods`,
    );
}

/** Each parameter's name and series. One that no amount bears on is left out. */
function namesOf({ design, levelNames }: SetUp, shape: Shape): [string, number][] {
  const { sides } = design;
  const layout = layoutOf(design);
  const seen = new Set(sides.flatMap(({ columns }) => columns.flat().map(({ level }) => level)));
  const columns = sides.flatMap(({ columns: own, anchored }, s) =>
    own.map(({ length }, age) => ({
      name: `${sides.length > 1 ? ['paid, ', 'incurred, '][s] : ''}${ageMonths(shape, age)} months`,
      isFitted: length > 0 && !(anchored && age === own.length - 1),
    })),
  );
  type Named = [string, number];
  return present<Named>([
    ['Log loss ratio ℓ', layout.levels],
    ...sides.map(({ kind }, s): Named => [
      kind === 'settling' ? 'Change of speed γ' : 'Correlation ρ',
      layout.coefficients + s,
    ]),
    ...levelNames.map((name, i): Named | false => i > 0 && seen.has(i) && [`Origin α, ${name}`, layout.levels + i]),
    ...columns.map(({ name, isFitted }, d): Named | false => isFitted && [`Age β, ${name}`, layout.betas + d]),
    ...columns.map(({ name }, d): Named => [`Noise σ, ${name}`, layout.sigmas + d]),
  ]);
}

/** Draws that follow one another are alike, which widens the sampling errors. */
function spreadOfChains(sample: Sample, levels: number[]): Spread {
  const spread = spreadOfSample(sample, levels);
  if (sample.sd === 0) return spread;
  const widening = Math.sqrt(sample.size / mixingOf(sample.chunks()).effectiveSample);
  return {
    ...spread,
    meanError: sample.meanError * widening,
    quantileErrors: spread.quantileErrors?.map((error) => error * widening),
  };
}

/** The standard deviation's own relative error is √((kurtosis − 1) / 4n). Past 7%, and a kurtosis of 20, it is no guide. */
function tailWarnings({ sd, kurtosis, size }: Sample): Warning[] {
  const isRuled = sd > 0 && (kurtosis ?? Infinity) > clamp(0.02 * size, 20, 400);
  const text =
    'A few extreme draws rule the mean and the standard deviation, which will change with the seed. Read the percentiles instead.';
  return isRuled ? [checkThis(text)] : [];
}

export async function sampled(setUp: SetUp, evidence: Evidence, runner: Runner): Promise<Forecast> {
  const [{ design }, { main, levels, simulations, seed }] = [setUp, evidence];
  checkSize(design, simulations, main.losses);
  const [layout, chains] = [layoutOf(design), chainsFor(simulations)];
  // The runner counts in values of a plain simulation. A small triangle is done before a thread would be up to speed.
  runner.expect((workOf(design) * (simulations + chains * WARM_UP)) / 150);
  const samples = await simulate(
    {
      model: bayesianModel,
      parameters: design,
      series: range(layout.count).map(() => ({ from: 0 })),
      simulations,
      seed,
      chunkSize: Math.ceil(simulations / chains),
    },
    runner,
  );
  if (samples.some(({ sd }) => !Number.isFinite(sd)))
    refuse(['triangle'], 'these amounts put no bound on the reserve under this model. Use another model');
  const parameters = namesOf(setUp, main.losses).map(([name, s]) => ({
    name,
    mean: samples[s].mean,
    sd: samples[s].sd,
    ...mixingOf(samples[s].chunks()),
  }));
  const leastEffectiveSample = smallest(parameters.map(({ effectiveSample }) => effectiveSample));
  const largestRHat = largest(parameters.map(({ rHat }) => rHat));
  const converged = largestRHat <= LARGEST_R_HAT && leastEffectiveSample >= LEAST_EFFECTIVE;
  // Long chains that stay far apart sit on different peaks, which more draws do not join.
  const advice =
    largestRHat > 1.2 && simulations >= FEWEST_DRAWS
      ? `They have settled on different fits${design.sides.length > 1 ? ', as when paid and incurred point to different ultimates' : ''}. Use another model.`
      : 'Use more simulations.';
  return {
    total: spreadOfChains(samples[0], levels),
    origins: design.targets.map((_, i) => spreadOfChains(samples[layout.origins + i], levels)),
    curve: CURVE_LEVELS.map((level) => samples[0].quantile(level)),
    parameters,
    convergence: { converged, chains, leastEffectiveSample, largestRHat },
    warnings: present([
      !converged &&
        checkThis(
          `The chains have not converged: the largest R-hat is ${largestRHat.toFixed(3)} and the least effective sample ${amountText(Math.floor(leastEffectiveSample))}, where at most ${LARGEST_R_HAT} and at least ${LEAST_EFFECTIVE} are wanted. ${advice}`,
        ),
      ...tailWarnings(samples[0]),
      ...setUp.warnings,
    ]),
  };
}
