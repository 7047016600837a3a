import { Matrix, pseudoInverse } from 'ml-matrix';
import { largest } from '#engine/foundation/numerics/arrays.ts';
import type { Increment } from './increment.ts';

/** The diagonal of the hat matrix of the model with a parameter for each origin and age (Pinheiro et al. 2003). */
export function leverages(cells: Increment[]): Map<Increment, number> {
  const offset = largest(cells.map(({ origin }) => origin)) + 1;
  const size = offset + largest(cells.map(({ age }) => age)) + 1;
  const unit = largest(cells.map(({ fitted }) => Math.abs(fitted)));
  const entries = ({ origin, age }: Increment): number[][] =>
    [origin, offset + age].flatMap((a) => [
      [a, origin],
      [a, offset + age],
    ]);
  const information = Matrix.zeros(size, size);
  for (const cell of cells) {
    for (const [a, b] of entries(cell)) information.set(a, b, information.get(a, b) + Math.abs(cell.fitted) / unit);
  }
  // One parameter is redundant; the threshold discards its direction.
  const inverse = pseudoInverse(information, 1e-11);
  return new Map(
    cells.map((cell) => [
      cell,
      (Math.abs(cell.fitted) / unit) * entries(cell).reduce((total, [a, b]) => total + inverse.get(a, b), 0),
    ]),
  );
}
