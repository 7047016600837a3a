import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { largest, product, range } from '#engine/foundation/numerics/arrays.ts';
import { hasShortDiagonal } from '#engine/foundation/triangle/losses.ts';
import { ageMonths, cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../../chain-ladder.ts';

// How a triangle and the actuary's selections are put to a model of the logarithms of cumulative amounts.

export type Stretch = { age: number; amount: number }[];

export interface Reading {
  /** By origin: its positive amounts since its last excluded link ratio, then each earlier stretch between two. */
  rows: Stretch[][];
  /** The last age to which the data show development. The model stops there. */
  lastAge: number;
  warnings: Warning[];
}

function stretchesOf({ losses, steps, cumulativeFactors }: ChainLadder, i: number): Stretch[] {
  const { row, age: latest } = losses.origins[i];
  const stretches: Stretch[] = [[]];
  row.forEach((given, age) => {
    const amount = (given ?? 0) * (age === latest ? cumulativeFactors[i][0] : 1);
    if (given !== null && given > 0 && amount > 0) stretches[0].push({ age, amount });
    if (steps[age]?.pairs.some(({ origin, state }) => origin === i && state === 'excluded')) stretches.unshift([]);
  });
  return stretches;
}

function readingNotes({ losses, steps }: ChainLadder): Warning[] {
  const cellsWhere = (test: (amount: number | null) => boolean): string[] =>
    losses.origins.flatMap(({ row }, i) =>
      row.flatMap((amount, age) => (test(amount) ? cellName(losses, i, age) : [])),
    );
  const [gaps, unlogged] = [cellsWhere((amount) => amount === null), cellsWhere((amount) => (amount ?? 1) <= 0)];
  const states = new Set(steps.flatMap(({ pairs }) => pairs.map(({ state }) => state)));
  return present([
    unlogged.length > 0 &&
      noteThat(`Amounts of zero or less have no logarithm, and are left out of the model: ${listText(unlogged, 4)}.`),
    gaps.length > 0 && noteThat(`The model is fitted without the missing amounts: ${listText(gaps, 4)}.`),
    states.has('excluded') &&
      noteThat(
        'An origin’s amounts before an excluded link ratio get a level of their own, so that ratio is not fitted.',
      ),
    (states.has('outside') || states.has('high') || steps.some(({ power }) => power !== 1)) &&
      noteThat(
        'The model weighs the amounts itself: the choice of average, of latest periods and of high and low is not used.',
      ),
    (states.has('above') || states.has('below')) &&
      noteThat('The model does not use the bounds on link ratios: those outside them are fitted too.'),
    hasShortDiagonal(losses) &&
      noteThat(
        'The short last diagonal is completed by the pattern before the model is fitted. That step adds no uncertainty.',
      ),
  ]);
}

export function readingOf(ladder: ChainLadder): Reading {
  const { origins } = ladder.losses;
  const whole = origins.map((_, i) => stretchesOf(ladder, i));
  const reached = whole.flatMap((stretches, i) =>
    stretches.flatMap((stretch) =>
      stretch.slice(1).flatMap(({ age }) => (age === origins[i].age && origins[i].elapsed < 1 ? [] : age)),
    ),
  );
  if (reached.length === 0)
    refuse(['triangle'], 'this model needs an origin with positive amounts at two ages, and their link ratio in use');
  const lastAge = largest(reached);
  const rows = whole.map((stretches) =>
    stretches
      .map((stretch) => stretch.filter(({ age }) => age <= lastAge))
      // A lone amount with a level of its own says nothing.
      .filter((stretch, k) => k === 0 || stretch.length > 1),
  );
  return { rows, lastAge, warnings: readingNotes(ladder) };
}

/** For each age, what the selections multiply the model's amount at its last age by, for an origin now at that age. */
export function selectionsOf(
  { losses, steps, factors, tail }: ChainLadder,
  lastAge: number,
): { multipliers: number[]; warnings: Warning[] } {
  const chosen = range(lastAge).filter((age) => steps[age].source !== 'estimated' && steps[age].source !== 'assumed');
  const changes = range(lastAge).map((age) => {
    if (!chosen.includes(age)) return 1;
    const { factor, estimate } = steps[age];
    if (estimate !== null && estimate > 0 && factor > 0) return factor / estimate;
    return refuse(
      ['development'],
      `this model takes a selected factor as a multiple of the estimated one, and at ${stepName(losses, age)} months they are not both positive. Remove the selection, or use another model`,
    );
  });
  const beyond = product(factors.slice(lastAge)) * tail.factor;
  if (!(beyond > 0))
    refuse(['development'], `this model needs positive factors after ${ageMonths(losses, lastAge)} months`);
  const names = chosen.map((age) => stepName(losses, age));
  return {
    multipliers: range(lastAge).map((age) => product(changes.slice(age)) * beyond),
    warnings: present([
      names.length > 0 &&
        noteThat(
          `For ${listText(names)} months, the ultimates drawn are multiplied by the selected factor over the estimated one.`,
        ),
      (beyond !== 1 || lastAge < steps.length) &&
        (Math.abs(beyond - 1) > 0.05 ? checkThis : noteThat)(
          `The model stops at ${ageMonths(losses, lastAge)} months. Later development is the selected factor of ${beyond.toFixed(4)}, tail included, and is taken as certain.`,
        ),
    ]),
  };
}
