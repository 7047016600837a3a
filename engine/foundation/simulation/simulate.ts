import { checkMemory, MEMORY_LIMIT, valuesIn } from '../documents/size.ts';
import { checkThis, type Warning } from '../documents/warning.ts';
import { amountText, percentText } from '../exhibits/format.ts';
import { sumBy } from '../numerics/arrays.ts';
import type { Model } from './model.ts';
import { drawChunk, type Runner } from './runner.ts';
import { Sample } from './sample.ts';
import { framesOf, keptShare, tallyChunk, type Wanted } from './tally.ts';

/** What a thread takes before it holds anything. */
const IDLE_THREAD = 40e6;

export interface Simulation<Parameters> {
  model: Model<Parameters>;
  parameters: Parameters;
  /** One entry for each series that the model draws. */
  series: Wanted[];
  simulations: number;
  seed: number;
  /** Part of the model's definition: changing it changes which random numbers each year gets. */
  chunkSize: number;
}

function counted({ simulations, chunkSize }: Simulation<unknown>, { leading = chunkSize }: Wanted): number {
  return (
    Math.floor(simulations / chunkSize) * Math.min(leading, chunkSize) + Math.min(leading, simulations % chunkSize)
  );
}

/** The bytes that each thread holds in order to draw: the parameters as sent and as read, and a chunk's working arrays. */
export function drawingBytes<P>(model: Model<P>, parameters: P, capacity: number, series = 0): number {
  return 8 * (2 * valuesIn(parameters) + capacity * Math.max(series, model.held?.(parameters, capacity) ?? 0));
}

/** How many threads there is room for, beside what the chunks keep. Refuses if there is none for one. */
function threadsFor<P>(simulation: Simulation<P>, drawing: number, share: (s: number) => number): number {
  const { series, simulations, chunkSize } = simulation;
  const perTally = 400;
  const kept = sumBy(series, (own, s) => share(s) * counted(simulation, own) * 8 * (2 + (own.parts?.length ?? 0)));
  const bytes = kept + series.length * perTally * (simulations / chunkSize) + drawing;
  const remedy =
    drawing > MEMORY_LIMIT
      ? `use far fewer than ${amountText(Math.min(chunkSize, simulations))} simulations, or fewer lines, events or cases`
      : 'use fewer simulations, higher confidence levels or fewer cases';
  checkMemory(bytes, ['simulations'], remedy);
  return 1 + Math.floor((MEMORY_LIMIT - bytes) / (IDLE_THREAD + drawing));
}

/** Runs a model in fixed chunks, each on its own streams, and merges them in order. */
export async function simulate<P>(simulation: Simulation<P>, runner: Runner): Promise<Sample[]> {
  const { model, parameters, series, simulations, seed, chunkSize } = simulation;
  const capacity = Math.min(chunkSize, simulations);
  const drawing = drawingBytes(model, parameters, capacity, series.length);
  const room = threadsFor(simulation, drawing, (s) =>
    series[s].from === undefined ? 0 : keptShare(series[s].from, capacity),
  );
  runner.expect(simulations * series.length);
  const outline = { model: model.name, parameters, seed, simulations, chunkSize, threads: room };
  const count = Math.ceil(simulations / chunkSize);
  runner.begin(outline, count);
  const draw = model.prepare(parameters, capacity);
  const [first, size] = drawChunk(draw, outline, 0);
  const frames = framesOf(first, size, series);
  const opening = tallyChunk(first, size, frames);
  // Ties at the floor are all kept, so the first chunk can show a need that the levels alone did not.
  const threads = threadsFor(
    simulation,
    drawing,
    (s) => (opening[s].kept?.length ?? 0) / (1 + frames[s].parts.length) / size,
  );
  const rest = await runner.tally({ ...outline, frames, threads }, count, (chunk) =>
    tallyChunk(...drawChunk(draw, outline, chunk), frames),
  );
  const chunks = [opening, ...rest];
  return frames.map(
    (frame, s) =>
      new Sample(
        frame,
        chunks.map((tallies) => tallies[s]),
        counted(simulation, frame),
      ),
  );
}

export function thinTailWarnings(levels: readonly number[], simulations: number): Warning[] {
  return levels
    .filter((level) => (1 - level) * simulations < 49.999)
    .map((level) =>
      checkThis(
        `Fewer than 50 of the ${amountText(simulations)} simulations lie beyond ${percentText(level)}, so figures at that level and their sampling errors are unreliable.`,
      ),
    );
}

export function arrays(count: number, capacity: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(capacity));
}

/** into += weight × values */
export function accumulate(into: Float64Array, values: Float64Array, size: number, weight = 1): void {
  for (let i = 0; i < size; i++) into[i] += weight * values[i];
}

function addPair(
  into: Float64Array,
  from: Float64Array,
  first: Float64Array,
  second: Float64Array,
  size: number,
): void {
  for (let i = 0; i < size; i++) into[i] = from[i] + first[i] + second[i];
}

/** into = the sum of the parts, in their order. Two at a time, since the work is mostly waiting for memory. */
export function sumInto(into: Float64Array, parts: Float64Array[], size: number): void {
  if (parts.length < 3) into.set(parts[0].subarray(0, size));
  for (let k = 1; k + 1 < parts.length; k += 2) addPair(into, k === 1 ? parts[0] : into, parts[k], parts[k + 1], size);
  if (parts.length % 2 === 0) accumulate(into, parts[parts.length - 1], size);
}

export function scale(values: Float64Array, size: number, factor: number): void {
  for (let i = 0; i < size; i++) values[i] *= factor;
}

export function shift(values: Float64Array, size: number, amount: number): void {
  for (let i = 0; i < size; i++) values[i] += amount;
}
