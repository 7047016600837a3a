import { checkMemory, valuesIn } from '#engine/foundation/documents/size.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { drawChunk, type Runner } from '#engine/foundation/simulation/runner.ts';
import { drawingBytes } from '#engine/foundation/simulation/simulate.ts';
import type { Years } from '#engine/foundation/simulation/years.ts';
import { CHUNK_SIZE, layoutOf, premiumModel, type PremiumParameters } from './model.ts';
import { type Book, planBook } from './plan.ts';

/** The same chunks on the same streams as a run draws. */
function* rowsOf(
  parameters: PremiumParameters,
  { simulations, seed }: Pick<Book, 'simulations' | 'seed'>,
  lead: number[],
): Generator<number[]> {
  const draw = premiumModel.prepare(parameters, Math.min(CHUNK_SIZE, simulations));
  const plan = { model: premiumModel.name, parameters, seed, simulations, chunkSize: CHUNK_SIZE };
  for (let chunk = 0; chunk * CHUNK_SIZE < simulations; chunk++) {
    const [series, size] = drawChunk(draw, plan, chunk);
    let next = 0;
    const { lines, totals } = layoutOf(parameters, () => series[next++]);
    const [gross, ...strategies] = totals;
    for (let year = 0; year < size; year++) {
      const row = [...lead, chunk * CHUNK_SIZE + year + 1];
      for (const [own] of lines) row.push(own.claims[year]);
      row.push(gross.claims[year], -gross.loss[year]);
      for (const { claims, loss } of strategies) row.push(gross.claims[year] - claims[year], claims[year], -loss[year]);
      yield row;
    }
  }
}

/** A portfolio's simulated years. Several books have the same lines and strategies, and `cases` tells them apart. */
export async function yearsOf(
  books: (() => Book)[],
  runner: Runner,
  cases?: { heading: string; values: number[] },
): Promise<Years> {
  const { lines, strategies = [], simulations, seed } = books[0]();
  const plans: PremiumParameters[] = [];
  for (const book of books) {
    const plan = await planBook(book(), false, runner);
    const others = 8 * (books.length - 1) * valuesIn(plan);
    const bytes = others + drawingBytes(premiumModel, plan, Math.min(CHUNK_SIZE, simulations));
    checkMemory(bytes, [], 'run it with fewer strategies or cases');
    plans.push(plan);
  }
  return {
    headings: present([
      cases?.heading,
      'Year',
      ...lines.map(({ name }) => `Gross claims: ${name}`),
      'Gross claims',
      'Gross underwriting result',
      ...strategies.flatMap(({ name }) => [
        `Ceded claims: ${name}`,
        `Net claims: ${name}`,
        `Underwriting result: ${name}`,
      ]),
    ]),
    count: books.length * simulations,
    *rows() {
      for (const [b, plan] of plans.entries())
        yield* rowsOf(plan, { simulations, seed }, cases ? [cases.values[b]] : []);
    },
  };
}
