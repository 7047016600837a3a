import { type Path, refuse } from '../documents/input-error.ts';
import { range, sumBy } from './arrays.ts';

export type Matrix = number[][];

export function uniformCorrelation(size: number, correlation: number): Matrix {
  return range(size).map((i) => range(size).map((j) => (i === j ? 1 : correlation)));
}

/** √(sᵀCs), the square-root aggregation of charges. */
export function aggregate(charges: readonly number[], correlation: Matrix): number {
  const square = sumBy(charges, (a, i) => sumBy(charges, (b, j) => a * b * correlation[i][j]));
  return Math.sqrt(Math.max(0, square));
}

/** The lower Cholesky factor, singular matrices included; null if the matrix is not positive semi-definite. */
export function cholesky(matrix: Matrix): Matrix | null {
  const lower = matrix.map((row) => row.map(() => 0));
  for (let j = 0; j < matrix.length; j++) {
    const rest = (i: number): number => matrix[i][j] - sumBy(range(j), (k) => lower[i][k] * lower[j][k]);
    const pivot = rest(j);
    if (pivot < -1e-9) return null;
    lower[j][j] = pivot > 1e-12 ? Math.sqrt(pivot) : 0;
    for (let i = j + 1; i < matrix.length; i++) {
      if (lower[j][j] > 0) lower[i][j] = rest(i) / lower[j][j];
      else if (Math.abs(rest(i)) > 1e-6) return null;
    }
  }
  return lower;
}

/** Refuses anything but a valid correlation matrix of this size, and gives its Cholesky factor. */
export function checkCorrelation(matrix: Matrix, size: number, path: Path): Matrix {
  if (matrix.length !== size || matrix.some((row) => row.length !== size)) {
    refuse(path, `the correlation matrix must have ${size} rows and ${size} columns`);
  }
  matrix.forEach((row, i) =>
    row.forEach((value, j) => {
      if (i === j && value !== 1) refuse([...path, i, j], 'the diagonal of a correlation matrix must be 1');
      if (Math.abs(value - matrix[j][i]) > 1e-9) {
        refuse([...path, i, j], `the correlation matrix is not symmetric: ${value} here, ${matrix[j][i]} opposite`);
      }
    }),
  );
  return (
    cholesky(matrix) ??
    refuse(
      path,
      'the correlation matrix is not positive semi-definite: no set of risks can have these correlations. Its form offers the nearest valid matrix',
    )
  );
}
