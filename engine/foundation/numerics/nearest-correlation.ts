import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

const DECIMALS = 1e4;

/** The nearest correlation matrix by alternating projections (Higham 2002), to four decimals. */
export function nearestCorrelation(given: number[][]): number[][] {
  const size = given.length;
  // Rounding moves an eigenvalue by at most size / (2 × DECIMALS), so this floor keeps the rounded matrix valid.
  const floor = size / DECIMALS;
  const start = new Matrix(given);
  let current = Matrix.add(start, start.transpose()).div(2);
  let correction = Matrix.zeros(size, size);
  for (let step = 0; step < 2000; step++) {
    const shifted = Matrix.sub(current, correction);
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(shifted, { assumeSymmetric: true });
    const spectrum = Matrix.diag(realEigenvalues.map((value) => Math.max(value, floor)));
    current = eigenvectorMatrix.mmul(spectrum).mmul(eigenvectorMatrix.transpose());
    correction = Matrix.sub(current, shifted);
    const gap = Math.max(...current.diag().map((value) => Math.abs(value - 1)));
    for (let i = 0; i < size; i++) current.set(i, i, 1);
    if (gap < 1e-9) break;
  }
  return given.map((row, i) =>
    row.map((_, j) => Math.round(current.get(Math.max(i, j), Math.min(i, j)) * DECIMALS) / DECIMALS),
  );
}
