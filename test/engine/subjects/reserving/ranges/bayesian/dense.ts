import { total } from '#test/support.ts';

/** Gauss-Jordan elimination: the solution, and the log determinant. */
function solved(matrix, vector) {
  const rows = matrix.map((row, i) => [...row, vector[i]]);
  let logDeterminant = 0;
  rows.forEach((_, i) => {
    const pivot = rows[i][i];
    logDeterminant += Math.log(pivot);
    rows[i] = rows[i].map((value) => value / pivot);
    rows.forEach((row, j) => j === i || (rows[j] = row.map((value, k) => value - row[i] * rows[i][k])));
  });
  return { solution: rows.map((row) => row.at(-1)), logDeterminant };
}

/** The model as one multivariate normal over all its cells, from its definition. */
export function dense({ sides, levels, spacing }, { variances, gamma, rho }) {
  let columns = 0;
  const cells = sides.flatMap(({ columns: own, kind, anchored }) =>
    own.flatMap((inColumn, age) => {
      const column = columns++;
      const loading = (origin) =>
        anchored && age === own.length - 1 ? 0 : kind === 'settling' ? (1 - gamma) ** (origin * spacing) : 1;
      return inColumn.map((cell, k) => ({
        ...cell,
        column,
        loading: loading(cell.origin),
        carried: kind === 'correlated' && inColumn[k - 1]?.origin === cell.origin - 1 ? rho : 0,
      }));
    }),
  );
  const ofLevels = (a, b) => 10 + (a === b && a > 0 ? 10 : 0);
  const ofNoise = (a, b) => {
    if (a.origin === b.origin) return 1 + a.carried ** 2;
    return Math.abs(a.origin - b.origin) === 1 ? (a.origin > b.origin ? a : b).carried : 0;
  };
  const covariance = cells.map((a) =>
    cells.map(
      (b) =>
        ofLevels(a.level, b.level) +
        (a.column === b.column ? 10 * a.loading * b.loading + variances[a.column] * ofNoise(a, b) : 0),
    ),
  );
  const centred = cells.map(({ log }) => log + 0.4);
  const { solution, logDeterminant } = solved(covariance, centred);
  const weighted = (weight) => total(cells.map((cell, k) => weight(cell, k) * solution[k]));
  return {
    likelihood: -0.5 * (logDeterminant + weighted((_, k) => centred[k])),
    levels: Array.from({ length: levels }, (_, i) => -0.4 + weighted(({ level }) => ofLevels(i, level))),
    ages: Array.from({ length: columns }, (_, d) =>
      weighted(({ column, loading }) => (column === d ? 10 * loading : 0)),
    ),
  };
}

/** Rows of logarithms, with null for a gap. */
export const sideOf = (rows, kind, anchored) => ({
  kind,
  anchored,
  columns: rows[0].map((_, age) =>
    rows.flatMap((row, origin) => (typeof row[age] === 'number' ? { origin, level: origin, log: row[age] } : [])),
  ),
});
