import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { clamp, finiteOrNull } from '#engine/foundation/numerics/arrays.ts';
import { cube, pow, square } from '#engine/foundation/numerics/elementary.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import { framesOf, tallyChunk } from '#engine/foundation/simulation/tally.ts';
import { prepareYears } from '../claims/claim-bands.ts';
import { centralMoments, quantileOf, type QuantileTable } from '../claims/compound.ts';
import { compoundCumulants, type Cumulants, type Frequency, scaledCumulants } from '../claims/cumulants.ts';
import { severityOf } from '../claims/distributions.ts';
import type { Severity } from '../claims/severity.ts';
import { type CountedLine, isCounted } from '../lines/line.ts';
import { retainedClaim } from '../treaties/claim-parts.ts';
import type { Tables } from '../treaties/tables.ts';
import type { LineOutcome } from './results.ts';
import type { Portfolio } from './schema.ts';

/** A line's FFT distribution and its simulated claims, each beside something that owes nothing to it. */
export interface Check {
  line: string;
  strategy: string;
  method: 'FFT inversion' | 'Joint draw';
  mean: { exact: number; fft: number; simulated: number };
  sd: { exact: number | null; fft: number; simulated: number };
  /** `independent` is from years drawn without the FFT, where the run's own were drawn from it. */
  quantiles: { fft: number; simulated: number; error: number; independent?: number; independentError?: number }[];
  /** Where they part by more than sampling explains. */
  faults: string[];
}

/** Enough to place the body and the 99.5% quantile, in a few milliseconds. */
const INDEPENDENT_YEARS = 8192;
const BODY_LEVELS = [0.1, 0.5, 0.9];

interface TableMoments {
  mean: number;
  sd: number;
  skewness: number;
  kurtosis: number;
}

function momentsOfTable(table: QuantileTable): TableMoments {
  const [mean, variance, third, fourth] = centralMoments(table);
  const sd = Math.sqrt(variance);
  return { mean, sd, skewness: sd ? third / cube(sd) : 0, kurtosis: sd ? fourth / square(variance) : 0 };
}

function fault(what: string, found: number, reference: number, source: string, allowance: number): string | false {
  return (
    Math.abs(found - reference) > allowance &&
    `${what} is ${amountText(found)} against ${amountText(reference)} ${source}`
  );
}

/** Against the closed form. The table ends at one year in a billion, so the rarer claims are left out of that too. */
function tableFaults(fft: TableMoments, frequency: Frequency, claim: Severity, kept: number): string[] {
  const cap = claim.inverseSurvival(Math.min(1, 1e-9 / frequency.mean));
  const rarer = Math.min(claim.survival(cap), 1e-9 / frequency.mean);
  const upToCap = { ...claim, limitedMoment: (k: number): number => claim.limitedMoment(k, cap) - rarer * pow(cap, k) };
  const { mean, variance, third } = scaledCumulants(compoundCumulants(frequency, upToCap), kept);
  const sd = Math.sqrt(variance);
  const skewness = sd ? third / cube(sd) : 0;
  return present([
    fault('the FFT mean', fft.mean, mean, 'exactly', 0.002 * mean + 0.001 * sd),
    fault('the FFT standard deviation', fft.sd, sd, 'exactly', 0.03 * sd),
    fault('the FFT skewness', fft.skewness, skewness, 'exactly', 0.03 + 0.15 * skewness),
  ]);
}

/** A sample's standard deviation settles only as fast as its fourth moment allows. */
function momentFaults(sample: Sample, exact: Cumulants, { kurtosis }: TableMoments): string[] {
  const sd = Math.sqrt(exact.variance);
  return present([
    fault(
      'the simulated mean',
      sample.mean,
      exact.mean,
      'exactly',
      (5 * sd) / Math.sqrt(sample.size) + 1e-4 * exact.mean,
    ),
    fault(
      'the simulated standard deviation',
      sample.sd,
      sd,
      'exactly',
      sd * (0.05 + 5 * Math.sqrt(kurtosis / sample.size)),
    ),
  ]);
}

/** The FFT's quantile must lie between the order statistics four sampling errors either side, which holds at a mass point too. */
function quantileFaults(sample: Sample, table: QuantileTable, levels: number[], drawn: string): string[] {
  const slack = 0.01 * (quantileOf(table, 0.995) - quantileOf(table, 0.005));
  return levels.flatMap((level) => {
    if ((1 - level) * sample.size < 20) return [];
    const reach = 4 * Math.sqrt((level * (1 - level)) / sample.size);
    const fft = quantileOf(table, level);
    const nearest = clamp(fft, sample.quantile(level - reach), sample.quantile(level + reach));
    if (Math.abs(nearest - fft) <= slack + 1e-9 * fft) return [];
    return `the ${drawn} ${percentText(level)} quantile is ${amountText(sample.quantile(level))} against ${amountText(fft)} by FFT`;
  });
}

/** Gross years from the claims themselves, on a stream that the run does not use. */
function independentYears({ name, frequency, severity }: CountedLine, seed: number, simulations: number): Sample {
  const size = Math.min(INDEPENDENT_YEARS, simulations);
  const years = new Float64Array(size);
  prepareYears(frequency, severityOf(severity), [])(new Random(seed, 'self-check', name), size, years, []);
  const [frame] = framesOf([years], size, [{ from: 0 }]);
  return new Sample(frame, tallyChunk([years], size, [frame]), size);
}

export function checkOf(
  strategy: string,
  { line, programme, exact, outcome }: LineOutcome,
  { levels, seed }: Portfolio,
  tables: Tables,
): Check | undefined {
  const { claims } = exact;
  if (!claims || !isCounted(line) || !line.table) return undefined;
  const { layers, quotaShare } = programme;
  const kept = quotaShare?.retention ?? 1;
  const table = (layers.length ? tables.retained(line, layers) : line.table).map((total) => total * kept);
  const fft = momentsOfTable(table);
  const sample = outcome.claims;
  const independent =
    line.covers.length || line.listedAbove !== undefined ? undefined : independentYears(line, seed, sample.size);
  return {
    line: line.name,
    strategy,
    method: independent ? 'FFT inversion' : 'Joint draw',
    mean: { exact: claims.mean, fft: fft.mean, simulated: sample.mean },
    sd: { exact: finiteOrNull(Math.sqrt(claims.variance)), fft: fft.sd, simulated: sample.sd },
    quantiles: levels.map((level) => ({
      fft: quantileOf(table, level),
      simulated: sample.quantile(level),
      error: sample.quantileError(level),
      independent: independent?.quantile(level),
      independentError: independent?.quantileError(level),
    })),
    faults: [
      ...tableFaults(fft, line.frequency, retainedClaim(severityOf(line.severity), layers), kept),
      ...(claims.variance < Infinity ? momentFaults(sample, claims, fft) : []),
      ...quantileFaults(sample, table, levels, 'simulated'),
      ...(independent ? quantileFaults(independent, table, [...BODY_LEVELS, ...levels], 'independently drawn') : []),
    ],
  };
}
