import { checkDistinct, refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkMemory } from '#engine/foundation/documents/size.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import type { Value } from '#engine/foundation/exhibits/exhibit.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { checkCorrelation, type Matrix, uniformCorrelation } from '#engine/foundation/numerics/correlation.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import { segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { close } from '../close/close.ts';
import { levelCell } from '../reserving/ranges/analysis/exhibits.ts';
import { amountOnCurve, CURVE_LEVELS } from '../reserving/ranges/forecast.ts';
import { type LineRange, lineRangeOf } from './lines.ts';
import { type JoinedLine, marginModel } from './model.ts';
import type { MarginInput } from './schema.ts';

export const MARGIN_LEVELS = [0.05, 0.25, 0.5, 0.65, 0.75, 0.85, 0.9, 0.95, 0.995];
const CHUNK_SIZE = 8192;
/** Annex IV's least correlation between two non-life segments. */
const UNPLACED = 0.25;
/** Each pair of lines has its correlation in a matrix, its factor, the result and a table, and in the text of each. */
const BYTES_A_PAIR = 300;

export interface Joined {
  reserve: number;
  sd: number;
  margin: number;
  marginError: number;
  /** In the proportion of the reserve's own discount, where the close has a curve. */
  discountedMargin?: number;
  /** Of the reserve, at `MARGIN_LEVELS`. */
  quantiles: number[];
  curve: number[];
}

export interface Margin {
  valuationDate: string;
  lines: (Omit<LineRange, keyof JoinedLine | 'warnings' | 'hasOneYear'> & {
    alone: number;
    margin: number;
    netMargin: number;
  })[];
  gross: Joined;
  net: Joined;
  correlation: Matrix;
  /** That the reserve and the margin held are enough. */
  heldLevel?: Value;
  /** Of the net reserve, for the plan. */
  oneYearCv?: number;
  warnings: Warning[];
}

export function checkMargin({ close: { lines }, lines: own = [], correlation }: MarginInput): void {
  checkMemory(BYTES_A_PAIR * lines.length * lines.length, ['close', 'lines'], 'join some of the lines');
  checkDistinct(
    own.map(({ name }) => name),
    (k) => ['lines', k, 'name'],
  );
  own.forEach(({ name, model, cv }, k) => {
    if (!lines.some((line) => line.name === name)) refuse(['lines', k, 'name'], `the close has no line “${name}”`);
    if (model && cv !== undefined) refuse(['lines', k, 'cv'], 'give a model or a CV, not both');
  });
  if (correlation) checkCorrelation(correlation, lines.length, ['correlation']);
}

/** By each line's covariance with the total, since a skewed line's own margin may be nil at a low level. */
function allocated(total: number, sds: number[], correlation: Matrix): number[] {
  const weights = sds.map((sd, l) => sd * sumBy(sds, (other, k) => correlation[l][k] * other));
  return weights.map((own) => total * (ratio(own, sum(weights)) ?? 1 / weights.length));
}

export async function reserveMargin(input: MarginInput, runner: Runner): Promise<Margin> {
  checkMargin(input);
  const { confidence, simulations, seed, heldMargin } = input;
  if (input.currency && input.close.currency && input.currency !== input.close.currency)
    refuse(['currency'], `must be the close’s, ${input.close.currency}`);
  const closed = within(['close'], () => close(input.close, false));
  const ranges: LineRange[] = [];
  for (const l of range(input.close.lines.length)) ranges.push(await lineRangeOf(input, closed, l, runner));
  const segments = ranges.flatMap((_, l) => closed.lines[l].segment ?? []);
  const isPlaced = segments.length === ranges.length;
  const correlation =
    input.correlation ?? (isPlaced ? segmentCorrelation(segments) : uniformCorrelation(ranges.length, UNPLACED));
  const parameters = {
    lines: ranges.map(({ curve, net, oneYear }) => ({ curve, net, oneYear })),
    factor: checkCorrelation(correlation, ranges.length, ['correlation']),
  };
  const samples = await simulate(
    {
      model: marginModel,
      parameters,
      series: [{ from: 0 }, { from: 0 }, {}],
      simulations,
      seed,
      chunkSize: CHUNK_SIZE,
    },
    runner,
  );
  const joined = (side: 'gross' | 'net', departure: Sample): Joined => {
    const [{ reserve }, margin] = [closed.total[side], departure.quantile(confidence)];
    const at = (level: number): number => reserve + departure.quantile(level);
    const discount = ratio(closed.discounted?.[side] ?? null, reserve);
    return {
      reserve,
      sd: departure.sd,
      margin,
      marginError: departure.quantileError(confidence),
      discountedMargin: discount === null ? undefined : discount * margin,
      quantiles: MARGIN_LEVELS.map(at),
      curve: CURVE_LEVELS.map(at),
    };
  };
  const [gross, net] = [joined('gross', samples[0]), joined('net', samples[1])];
  const alone = ranges.map(({ curve }) => amountOnCurve(curve, normalQuantile(confidence)));
  const [margins, netMargins] = [
    allocated(
      gross.margin,
      ranges.map(({ sd }) => sd),
      correlation,
    ),
    allocated(
      net.margin,
      ranges.map((own) => own.sd * own.net),
      correlation,
    ),
  ];
  const named = (test: (line: LineRange, l: number) => unknown): string =>
    listText(ranges.filter(test).map(({ name }) => name));
  const astray = named(({ selectedLevel: level }) =>
    typeof level === 'number' ? level < 0.05 || level > 0.95 : level,
  );
  const [untimed, layered] = [
    named(({ hasOneYear, sd }) => !hasOneYear && sd > 0),
    named((_, l) => input.close.lines[l].ceded?.triangle),
  ];
  return {
    valuationDate: closed.valuationDate,
    lines: ranges.map(({ curve, net: kept, oneYear, warnings, hasOneYear, ...line }, l) => ({
      ...line,
      alone: alone[l],
      margin: margins[l],
      netMargin: netMargins[l],
    })),
    gross,
    net,
    correlation,
    heldLevel: heldMargin === undefined ? undefined : levelCell(net.curve, net.reserve + heldMargin),
    oneYearCv: net.reserve > 0 ? samples[2].sd / net.reserve : undefined,
    warnings: present([
      astray !== '' &&
        checkThis(
          `The selected reserve of ${astray} is outside its model’s own 90% range. Centring moves the range to it, so the margin does not allow for that gap.`,
        ),
      ...ranges.flatMap(({ warnings }) => warnings),
      !input.correlation &&
        ranges.length > 1 &&
        noteThat(
          isPlaced
            ? 'No correlations are given, so those of Solvency II’s segments are used.'
            : `No correlations are given and not every line has a segment, so ${UNPLACED} is used between all.`,
        ),
      layered !== '' &&
        noteThat(
          `The net range of ${layered} is the gross one in proportion to the reserves, although a layer would cut its upper end by more.`,
        ),
      untimed !== '' &&
        noteThat(`The model of ${untimed} has no one-year view, so its whole error counts in the first year.`),
      ...thinTailWarnings([confidence], simulations),
    ]),
  };
}
